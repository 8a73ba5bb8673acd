import { assertFormatContract } from "@cubes/cml-testing";
import { fieldsFile, pp } from "@cubes/pp";
import { it } from "vitest";
import { ffFile, ppFile, RMDI } from "./build.js";

const fields = [1, 2, 3].map((n) => ({ lbvc: 8, blev: 100 * n, values: [n, 2, 3, 4, 5, RMDI] }));

it("PP keeps the contract of a format", () => assertFormatContract(pp, { samples: [ppFile(fields)] }));

it("FieldsFiles keep it too", () =>
  assertFormatContract(fieldsFile, {
    samples: [ffFile(fields), ffFile(fields, { little: true })],
    beforeSave: (cube) => cube.with({ attributes: { ...cube.attributes, grid_staggering: 3 } }),
  }));
