// Cubes outlive their load and move between formats, so what any registry has heard holds for all. The two that it
// starts with are promised by `ignoreAttributes`, even for cubes that were made by hand with no format registered.
const names = new Set(["STASH", "GRIB_PARAM"]);

export function declareIdentifying(attributes: readonly string[]): void {
  for (const name of attributes) names.add(name);
}

/** The attributes that say what a quantity is, as formats have declared them. Another quantity must not keep them. */
export const identifyingAttributes = (): string[] => [...names];
