import { checkDataset, cubesToDataset } from "@cubes/cf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { group, interpret } from "./helpers.js";

const lengths = { a: 2, b: 3, c: 1 };
const name = fc.constantFrom("a", "b", "c", "d", "e", "gone");
const list = fc.array(name, { maxLength: 3 }).map((names) => names.join(" "));
const keyed = (...keys) =>
  fc
    .array(fc.tuple(fc.constantFrom(...keys), name), { maxLength: 3 })
    .map((pairs) => pairs.map((pair) => pair.join(": ")).join(" "));
const odd = fc.constantFrom("", "x", 0, -1, 1, Number.NaN, Int8Array.of(), Int8Array.of(1, 0), ["a", "b"]);

const choices = {
  coordinates: list,
  bounds: name,
  climatology: name,
  ancillary_variables: list,
  cell_measures: keyed("area", "volume", "mass"),
  formula_terms: keyed("a", "b", "orog", "p0", "ps"),
  grid_mapping: fc.oneof(name, keyed("a", "d")),
  grid_mapping_name: fc.constantFrom("latitude_longitude", "mercator"),
  standard_name: fc.constantFrom(
    "longitude",
    "atmosphere_hybrid_height_coordinate",
    "atmosphere_hybrid_sigma_pressure_coordinate",
  ),
  units: fc.constantFrom("m", "Pa", "degrees_east", "days since 2000-01-01"),
  compress: list,
  sample_dimension: name,
  instance_dimension: name,
  mesh: name,
  location: fc.constantFrom("node", "face"),
  cf_role: fc.constant("mesh_topology"),
  node_coordinates: list,
  face_node_connectivity: name,
  scale_factor: odd,
  _FillValue: odd,
  valid_range: odd,
  _Encoding: odd,
};
const attribute = fc.oneof(
  ...Object.entries(choices).map(([key, value]) =>
    fc.tuple(fc.constant(key), fc.oneof({ arbitrary: value, weight: 8 }, odd)),
  ),
);
const variable = fc
  .tuple(fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 2 }), fc.nat(5), fc.array(attribute, { maxLength: 4 }))
  .map(([dims, kind, entries]) => {
    const size = dims.reduce((product, dim) => product * lengths[dim], 1);
    return [
      dims.join(" "),
      kind === 0 ? "x".repeat(size) : Int32Array.from({ length: size }, (_, i) => i % 3),
      Object.fromEntries(entries),
    ];
  });

it("makes cubes and problems of any tangle of references, and can encode those cubes", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ a: variable, b: variable, c: variable, d: variable, e: variable }),
      async (variables) => {
        const { cubes } = await interpret(group(lengths, variables));
        for (const cube of cubes) expect((await cube.values()).shape).toEqual(cube.shape);
        checkDataset(await cubesToDataset(cubes));
      },
    ),
    { numRuns: 300 },
  ));
