import * as cf from "@cubes/cf";
import { saveDatasetBytes } from "@cubes/netcdf";
import { expect, it } from "vitest";

const helpers = { ...cf, saveDatasetBytes };
const names = Object.keys(helpers).filter((name) => /(?<!create)dataset|append|^(set|remove|rename|find)/i.test(name));

it.each(names)("%s says what it needs", async (name) => {
  for (const given of [undefined, {}, 42, [42]]) {
    await expect((async () => helpers[name](given))()).rejects.toMatchObject({ name: "CubesError" });
  }
});
