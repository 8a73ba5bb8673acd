import type { WarningOptions } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import type { Rule } from "./engine/rule.js";

/**
 * What a point outside the source becomes: an extension of the nearest two points (or a copy of the nearest one), a
 * missing value, an unmasked NaN, or an error. `"nanmask"` is the same as `"mask"`, and `"linear"` as `"extrapolate"`.
 */
export type Extrapolation = "extrapolate" | "linear" | "mask" | "nanmask" | "nan" | "error";

export interface InterpolationOptions extends WarningOptions {
  /** `"linear"` by default. */
  readonly scheme?: "linear" | "nearest" | undefined;
  readonly extrapolation?: Extrapolation | undefined;
}

/** Checked options, with the defaults filled in. */
export interface Method {
  readonly scheme: "linear" | "nearest";
  readonly outside: "extrapolate" | "mask" | "nan" | "error";
  /** Present if extrapolation is only the default, and so must not go far in silence. */
  readonly warn?: ((message: string) => void) | undefined;
}

export function checkChoice<Choice extends string>(name: string, value: Choice, choices: readonly string[]): Choice {
  if (choices.includes(value)) return value;
  throw new CubesError("bad-option", `There is no ${name} "${String(value)}"; choose from ${choices.join(", ")}`);
}

export function methodOf(options: InterpolationOptions, usual: Extrapolation): Method {
  const { scheme = "linear", extrapolation = usual } = options;
  checkChoice("scheme", scheme, ["linear", "nearest"]);
  checkChoice("extrapolation", extrapolation, ["extrapolate", "linear", "mask", "nanmask", "nan", "error"]);
  if (options.extrapolation === undefined && usual === "extrapolate") {
    const { onWarning = (message) => console.warn(`Cubes: ${message}`) } = options;
    return { scheme, outside: usual, warn: onWarning };
  }
  if (extrapolation === "linear") return { scheme, outside: "extrapolate" };
  return { scheme, outside: extrapolation === "nanmask" ? "mask" : extrapolation };
}

export const ruleOf = ({ scheme, outside }: Method): Rule => ({
  kind: scheme === "linear" ? "sum" : "pick",
  nanOutside: outside === "nan",
});
