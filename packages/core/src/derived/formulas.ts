// Appendix D of the CF conventions. Workers import this file, so it keeps clear of the rest of the model.

export interface Formula {
  readonly standardName: string;
  /** The terms, in the order that `evaluate` takes them. */
  readonly terms: readonly string[];
  /** The terms that are in the result's units. The first that is present sets them. */
  readonly dimensional: readonly string[];
  /** The terms that vary with the level. Only their bounds bound the result. */
  readonly vertical: readonly string[];
  /** The term that counts how many of the first levels follow the first of two rules. */
  readonly levelCount?: string;
  readonly positive?: "up";
  /** A term that is left out is 0, except that `levelCount` arrives as 1 for the first rule and 0 for the second. */
  readonly evaluate: (terms: Float64Array) => number;
}

const ocean = { standardName: "sea_surface_height_above_reference_ellipsoid", positive: "up" } as const;
const generic = {
  ...ocean,
  terms: ["s", "C", "eta", "depth", "depth_c"],
  dimensional: ["eta", "depth", "depth_c"],
  vertical: ["s", "C"],
};

export const formulas = {
  atmosphere_ln_pressure_coordinate: {
    standardName: "air_pressure",
    terms: ["p0", "lev"],
    dimensional: ["p0"],
    vertical: ["lev"],
    evaluate: (t) => t[0] * Math.exp(-t[1]),
  },
  atmosphere_sigma_coordinate: {
    standardName: "air_pressure",
    terms: ["sigma", "ps", "ptop"],
    dimensional: ["ptop", "ps"],
    vertical: ["sigma"],
    evaluate: (t) => t[2] + t[0] * (t[1] - t[2]),
  },
  atmosphere_hybrid_sigma_pressure_coordinate: {
    standardName: "air_pressure",
    terms: ["ap", "a", "p0", "b", "ps"],
    dimensional: ["ap", "p0", "ps"],
    vertical: ["ap", "a", "b"],
    evaluate: (t) => t[0] + t[1] * t[2] + t[3] * t[4],
  },
  atmosphere_hybrid_height_coordinate: {
    standardName: "altitude",
    terms: ["a", "b", "orog"],
    dimensional: ["a", "orog"],
    vertical: ["a", "b"],
    positive: "up",
    evaluate: (t) => t[0] + t[1] * t[2],
  },
  atmosphere_sleve_coordinate: {
    standardName: "altitude",
    terms: ["a", "ztop", "b1", "zsurf1", "b2", "zsurf2"],
    dimensional: ["ztop", "zsurf1", "zsurf2"],
    vertical: ["a", "b1", "b2"],
    positive: "up",
    evaluate: (t) => t[0] * t[1] + t[2] * t[3] + t[4] * t[5],
  },
  ocean_sigma_coordinate: {
    ...ocean,
    terms: ["sigma", "eta", "depth"],
    dimensional: ["eta", "depth"],
    vertical: ["sigma"],
    evaluate: (t) => t[1] + t[0] * (t[2] + t[1]),
  },
  ocean_s_coordinate: {
    ...ocean,
    terms: ["s", "eta", "depth", "a", "b", "depth_c"],
    dimensional: ["eta", "depth", "depth_c"],
    vertical: ["s"],
    evaluate(t) {
      const [s, eta, depth, a, b, critical] = [t[0], t[1], t[2], t[3], t[4], t[5]];
      const surface = Math.sinh(a * s) / Math.sinh(a);
      const bottom = Math.tanh(a * (s + 0.5)) / (2 * Math.tanh(0.5 * a)) - 0.5;
      // Both tend to s as a tends to 0.
      const stretch = a === 0 ? s : (1 - b) * surface + b * bottom;
      return eta * (1 + s) + critical * s + (depth - critical) * stretch;
    },
  },
  ocean_s_coordinate_g1: {
    ...generic,
    evaluate(t) {
      const [s, stretch, eta, depth, critical] = [t[0], t[1], t[2], t[3], t[4]];
      const resting = critical * s + (depth - critical) * stretch;
      return resting + eta * (1 + resting / depth);
    },
  },
  ocean_s_coordinate_g2: {
    ...generic,
    evaluate(t) {
      const [s, stretch, eta, depth, critical] = [t[0], t[1], t[2], t[3], t[4]];
      return eta + ((eta + depth) * (critical * s + depth * stretch)) / (critical + depth);
    },
  },
  ocean_sigma_z_coordinate: {
    ...ocean,
    terms: ["sigma", "eta", "depth", "depth_c", "zlev", "nsigma"],
    dimensional: ["zlev", "eta", "depth", "depth_c"],
    vertical: ["sigma", "zlev"],
    levelCount: "nsigma",
    evaluate: (t) => (t[5] ? t[1] + t[0] * (Math.min(t[3], t[2]) + t[1]) : t[4]),
  },
  ocean_double_sigma_coordinate: {
    ...ocean,
    terms: ["sigma", "depth", "z1", "z2", "a", "href", "k_c"],
    dimensional: ["depth", "z1", "z2", "a", "href"],
    vertical: ["sigma"],
    levelCount: "k_c",
    evaluate(t) {
      const [sigma, depth, z1, z2, a, href] = [t[0], t[1], t[2], t[3], t[4], t[5]];
      const swing = z1 === z2 ? 0 : 0.5 * (z1 - z2) * Math.tanh(((2 * a) / (z1 - z2)) * (depth - href));
      const f = 0.5 * (z1 + z2) + swing;
      return t[6] ? sigma * f : f + (sigma - 1) * (depth - f);
    },
  },
} satisfies Record<string, Formula>;

/** The standard name of a CF parametric vertical coordinate. */
export type FormulaName = keyof typeof formulas;

/** The names of a formula's terms as CF spells them, or nothing if `name` is not a parametric vertical coordinate. */
export const formulaTerms = (name: string): readonly string[] | undefined =>
  Object.hasOwn(formulas, name) ? formulas[name as FormulaName].terms : undefined;
