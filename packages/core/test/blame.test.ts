import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Cube, FormatRegistry, load, save } from "@cubes/core";
import { bytesSource, compute, defineRecordDecoder, recordArray } from "@cubes/lazy";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { toy, toyBytes } from "./support/toy-format.js";

const folder = scratchFolder();
const file = toyBytes([{ name: "a", values: [1] }]);

function loadWith(changes, options = {}) {
  const registry = new FormatRegistry();
  registry.register({ ...toy, ...changes });
  return load(file, undefined, { registry, ...options });
}

it.each(["sniff", "load"])("lays a slip in a plugin's %s at its door", async (name) => {
  const failure = { code: "plugin-failed", message: expect.stringContaining('the format "toy" failed') };
  await expect(loadWith({ [name]: (given) => given.no.such })).rejects.toMatchObject(failure);
});

it.each([{ memory: "lots" }, { workers: 1e6 }, { signal: {} }])("does not blame the file for %o", async (options) => {
  await expect(loadWith({}, options)).rejects.toMatchObject({ code: "bad-option", file: undefined });
});

it("ends a load or save at an abort, even if the format takes no notice", async () => {
  const stuck = (stop) => () => new Promise(() => stop.abort(new Error("enough")));
  const [loading, saving] = [new AbortController(), new AbortController()];
  await expect(loadWith({ load: stuck(loading) }, { signal: loading.signal })).rejects.toThrow("enough");
  const options = { format: { ...toy, save: stuck(saving) }, signal: saving.signal };
  await expect(save(new Cube({ data: [1] }), join(folder, "a"), options)).rejects.toThrow("enough");
  expect(readdirSync(folder)).toEqual([]);
});

it("lays a slip in a plugin's decoder at its door", async () => {
  const decoder = defineRecordDecoder({ module: "toy", name: "slip", url: import.meta.url }, (given) => given.no.such);
  const record = { ranges: [{ source: bytesSource(file).ref, offset: 0, length: 1 }] };
  await expect(
    compute(recordArray(decoder, { ...record, params: null }, { dtype: "uint8", shape: [1] })),
  ).rejects.toMatchObject({
    code: "plugin-failed",
    message: expect.stringContaining('the decoder "slip" of toy failed'),
  });
});
