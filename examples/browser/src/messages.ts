// What the page and its worker say to each other. Cubes stay in the worker; only plain data crosses.
import type { ProjectionName } from "@cubes/plot";

export interface Listing {
  readonly cubes: readonly { readonly name: string; readonly detail: string }[];
  /** What could not be made into cubes. */
  readonly problems: readonly string[];
}

/** A dimension that the picture has no room for. */
export interface Slider {
  readonly dim: number;
  readonly name: string;
  readonly length: number;
  /** One for each position, or none if the dimension has no coordinate to give them. */
  readonly labels: readonly string[];
}

export interface Description {
  readonly summary: string;
  readonly sliders: readonly Slider[];
  readonly isMap: boolean;
}

export interface Choice {
  readonly cube: number;
  /** By dimension. Those without a position are drawn whole. */
  readonly positions: ReadonlyMap<number, number>;
  readonly projection: ProjectionName | undefined;
}

export interface Picture {
  readonly title: string;
  /** A single value has none. */
  readonly svg: string | undefined;
  readonly facts: readonly (readonly [name: string, value: string])[];
}

export interface Calls {
  open: { input: readonly File[]; output: Listing };
  describe: { input: number; output: Description };
  draw: { input: Choice; output: Picture };
}

export type Call = keyof Calls;

export interface Question<C extends Call = Call> {
  readonly id: number;
  readonly call: C;
  readonly input: Calls[C]["input"];
}

export type Answer = { readonly id: number } & (
  | { readonly output: Calls[Call]["output"] }
  | { readonly error: string }
);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
