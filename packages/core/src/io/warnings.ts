import { CubesError } from "@cubes/lazy";
import { withoutSecrets } from "@cubes/lazy/plugin";

export interface WarningOptions {
  /** Receives warnings in place of `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** A function that gives each distinct warning once. */
export function warnerOf({ onWarning = (message) => console.warn(`Cubes: ${message}`) }: WarningOptions) {
  if (typeof onWarning !== "function") throw new CubesError("bad-option", "onWarning must be a function");
  const given = new Set<string>();
  return (message: string): void => {
    if (!given.has(message)) onWarning(withoutSecrets(message));
    given.add(message);
  };
}
