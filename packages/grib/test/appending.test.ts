import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, registerFormat, save } from "@cubes/core";
import { grib, readMessages, saveMessages } from "@cubes/grib";
import { expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";

registerFormat(grib);
const folder = scratchFolder();
const sample = join(folder, "sample.grib2");

describeWith(["python:eccodes", "grib_count"], "appending", () => {
  it("lands appends made at once, and refuses a file that is cut anywhere in its last message", async () => {
    python(
      `import eccodes
with open(input, "wb") as f: eccodes.codes_write(eccodes.codes_grib_new_from_samples("regular_ll_pl_grib2"), f)`,
      sample,
    );
    const [cubes, whole, path] = [await load(sample), readFileSync(sample), join(folder, "a.grib2")];
    const appends = [
      () => save(cubes, path, { append: true }),
      () => saveMessages(readMessages(sample), path, { append: true }),
    ];
    await Promise.all([...appends, ...appends].map((append) => append()));
    expect(run("grib_count", [path]).trim()).toBe("4");

    for (let kept = 1; kept < whole.length; kept += kept < 20 ? 1 : 7) {
      const cut = Buffer.concat([whole, whole.subarray(0, kept)]);
      writeFileSync(path, cut);
      for (const append of appends) await expect(append()).rejects.toThrow(`${path}: cannot append: it ends in`);
      expect(readFileSync(path).equals(cut)).toBe(true);
    }
  });
});
