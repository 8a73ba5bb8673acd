import { CubesError } from "@cubes/lazy";
import type { Cube } from "../cube/cube.js";
import type { Parameter, ParameterDetails } from "./parameter.js";

const mustBe = (wanted: string) => new CubesError("bad-option", `It must be ${wanted}`);
const itemsOf = (list: string) => list.split(",").map((item) => item.trim());

/** Reads a finite number. A decimal comma is refused, with the advice. */
export function readNumber(typed: string): number {
  if (/^-?\d*,\d+$/.test(typed)) throw mustBe(`one number, such as ${typed.replace(",", ".")}`);
  if (typed.trim() === "" || !Number.isFinite(Number(typed))) throw mustBe("a number");
  return Number(typed);
}

/** Reads numbers with commas between them. */
export const readNumbers = (typed: string): number[] => itemsOf(typed).map(readNumber);

/** A parameter with one value, which `read` makes of its text. */
export const custom = <Value>(
  description: string,
  read: (typed: string) => Value,
  details?: ParameterDetails,
): Parameter<Value> => ({ kind: "value", description, placeholder: "value", ...details, read: ([one]) => read(one) });

/** Any text. */
export const text = (description: string, details?: ParameterDetails): Parameter<string> =>
  custom(description, String, { placeholder: "text", ...details });

/** One finite number. */
export const number = (description: string, details?: ParameterDetails): Parameter<number> =>
  custom(description, readNumber, { placeholder: "number", ...details });

/** Numbers with commas between them. */
export const numbers = (description: string, details?: ParameterDetails): Parameter<number[]> =>
  custom(description, readNumbers, { placeholder: "numbers", ...details });

/** Text that may be given several times. */
export const texts = (description: string, details?: ParameterDetails): Parameter<string[]> => ({
  ...text(description, details),
  isRepeatable: true,
  read: (all) => [...all],
});

/** Names, such as those of coordinates, with commas between them or given one by one. */
export const names = (description: string, details?: ParameterDetails): Parameter<string[]> => ({
  ...texts(description, { placeholder: "names", ...details }),
  read: (all) => all.flatMap(itemsOf),
});

/** On or off. */
export function toggle(description: string, details?: ParameterDetails): Parameter<boolean> {
  const read = ([typed]: readonly string[]) => {
    if (!/^(true|false)$/i.test(typed)) throw mustBe("true or false");
    return typed.toLowerCase() === "true";
  };
  return { kind: "toggle", description, ...details, read };
}

/** One of some words, whatever its capitals and hyphens. */
export function choice<const Word extends string>(
  description: string,
  choices: readonly Word[],
  details?: ParameterDetails,
): Parameter<Word> {
  const plainly = (word: string) => word.toLowerCase().replace(/[\s_-]/g, "");
  const read = (typed: string) => {
    const found = choices.find((word) => plainly(word) === plainly(typed));
    if (found === undefined) throw mustBe(`one of ${choices.join(", ")}`);
    return found;
  };
  return { ...custom(description, read, { placeholder: "choice", ...details }), choices };
}

const DURATION_WORDS = new Map(
  Object.entries({ year: "P1Y", month: "P1M", week: "P7D", day: "P1D", hour: "PT1H", minute: "PT1M" }),
);

/** An ISO 8601 duration, or a word for one, such as "month". Other words are left for the operation to judge. */
export const duration = (description: string, details?: ParameterDetails): Parameter<string> =>
  custom(description, (typed) => DURATION_WORDS.get(typed) ?? typed, { placeholder: "duration", ...details });

/** A box on the globe. An east below the west crosses the date line. */
export function region(description: string): Parameter<[west: number, east: number, south: number, north: number]> {
  const read = (typed: string): [number, number, number, number] => {
    const [west, east, south, north, ...more] = readNumbers(typed);
    if (more.length === 0 && south <= north && south >= -90 && north <= 90) return [west, east, south, north];
    throw mustBe("west,east,south,north in degrees, such as -20,40,30,70");
  };
  return custom(description, read, { placeholder: "w,e,s,n" });
}

function readSettings<Value>(entries: readonly string[], read: (typed: string) => Value, form: string) {
  const found = new Map<string, Value>();
  for (const entry of entries) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(entry) ?? [];
    if (name === undefined) throw mustBe(`of the form ${form}`);
    if (found.has(name.trim())) throw new CubesError("bad-option", `It is given twice for ${name}`);
    found.set(name.trim(), read(value));
  }
  return Object.fromEntries(found);
}

/**
 * Values by name, as in `latitude=51,longitude=0`, which may also be given one by one. A comma ends a value only where
 * a name and `=` follow, and never with `whole`.
 */
export function settings<Value>(
  description: string,
  read: (typed: string) => Value,
  { whole = false, ...details }: ParameterDetails & { readonly example?: string; readonly whole?: boolean } = {},
): Parameter<Record<string, Value>> {
  const { placeholder = "name=value", example } = details;
  const form = example ? `${placeholder}, such as ${example}` : placeholder;
  const split = (typed: string) => (whole ? typed : typed.split(/,(?=[^,=]+=)/));
  return {
    ...texts(description, { ...details, placeholder }),
    read: (all) => readSettings(all.flatMap(split), read, form),
  };
}

/** Numbers, true, false, lists and objects are written as in JSON. Anything else is text, in which `\t` is a tab. */
export function anything(description: string, details?: ParameterDetails): Parameter {
  const read = (typed: string): unknown => {
    try {
      return JSON.parse(typed) ?? typed;
    } catch {
      return typed === "\\t" ? "\t" : typed;
    }
  };
  return custom(description, read, details);
}

/** Cubes, or where they are: a path, pattern or URL, and perhaps `#` and the name of one. */
export type CubeSource = string | readonly Cube[];

/** A further input. */
export const cubes = (description: string, details?: ParameterDetails): Parameter<CubeSource> => ({
  ...text(description, { placeholder: "file", ...details }),
  kind: "cubes",
});

/** Further inputs, each with a name. */
export const namedCubes = (description: string): Parameter<Record<string, CubeSource>> => ({
  ...settings(description, String, { placeholder: "name=file", example: "obs=era5.nc", whole: true }),
  kind: "namedCubes",
});
