import { assertFormatContract } from "@cubes/cml-testing";
import { pp } from "@cubes/pp";
import { it } from "vitest";
import { ppFile, RMDI } from "./build.js";

it("keeps the contract of a format", async () => {
  const fields = [1, 2, 3].map((n) => ({ lbvc: 8, blev: 100 * n, values: [n, 2, 3, 4, 5, RMDI] }));
  await assertFormatContract(pp, { samples: [ppFile(fields)] });
});
