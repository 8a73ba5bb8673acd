/** @module-tag release */
// The packages as npm would hold them, installed with npm far from the checkout.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { beforeAll, describe, expect, it } from "vitest";
import { run, scratchFolder } from "../testing/index.js";
import { entryPointsOf, listPackages } from "../workspace/packages.js";
import { root } from "../workspace/pnpm.js";
import { checkCommands } from "./check-commands.js";
import { CUBE_CODE, createConsumer } from "./consumer.js";

const scratch = scratchFolder();
const packages = listPackages();
const tarballOf = (wanted) => {
  const { name, manifest } = packages.find(({ name }) => name === wanted);
  return join(scratch, `cubes-${name}-${manifest.version}.tgz`);
};

function consumerOf(names) {
  const consumer = createConsumer(join(scratch, `with-${names.length}`));
  beforeAll(() => void consumer.install(...names.map(tarballOf)), 600_000);
  return consumer;
}

beforeAll(() => void run(process.execPath, [join(root, "tools/release/pack.js"), scratch]));

it.each(packages.map(({ name }) => name))("%s packs what users need and no more", async (name) => {
  const paths = run("tar", ["-tzf", tarballOf(name)])
    .trim()
    .split("\n");
  const outsideCode = paths.filter(
    (path) => !/^package\/(dist|bin)\/.*\.(c?js|js\.cache|d\.ts)$|CHANGELOG|LICENSES/.test(path),
  );
  const expected = ["LICENSE", "README.md", ...(name === "cli" ? ["bin/package.json"] : []), "package.json"];
  expect(outsideCode.sort()).toEqual(expected.map((path) => `package/${path}`));
  expect(paths.filter((path) => /\btest\//.test(path) || /\.test\./.test(path))).toEqual([]);
  const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: "warning" });
  expect(messages).toEqual([]);
  expect(JSON.stringify(pkg)).not.toContain("workspace:");
});

describe("core and pp alone", () => {
  const consumer = consumerOf(["lazy", "core", "pp"]);

  it("bring no other format, and no HDF5", () => {
    expect(readdirSync(join(consumer.folder, "node_modules/@cubes"))).toEqual(["core", "lazy", "pp"]);
    expect(readFileSync(join(consumer.folder, "package-lock.json"), "utf8")).not.toContain("h5wasm");
  });

  it("save, load and reduce, with WebAssembly on threads", () => {
    consumer.compile(`${CUBE_CODE}
      import { loadCube, registerFormat, save } from "@cubes/core";
      import { compute, reduce, threadExecutor } from "@cubes/lazy";
      import { pp } from "@cubes/pp";

      registerFormat(pp);
      await save(cube, "in.pp");
      const { data } = await loadCube("in.pp", "air_temperature");
      const mean = await compute(reduce(data, "mean"), { executor: threadExecutor({ workers: 2 }) });
      console.log(String(mean.values));
      // @ts-expect-error The types are real ones.
      export const wrong = () => save(cube, 1);`);
    expect(consumer.watch("node", ["main.js"])).toEqual({ output: "286.25\n", wasmOnThreads: 1 });
  });
});

describe("core, netcdf and analysis", () => {
  const consumer = consumerOf(["lazy", "core", "cf", "netcdf", "analysis"]);

  it("compress, regrid and collapse, with WebAssembly on threads", () => {
    consumer.compile(`${CUBE_CODE}
      import { collapse, globalGrid, mean, median, regrid } from "@cubes/analysis";
      import { loadCube, registerFormat, save } from "@cubes/core";
      import { threadExecutor } from "@cubes/lazy";
      import { netcdf } from "@cubes/netcdf";

      const executor = threadExecutor({ workers: 2 });
      registerFormat(netcdf);
      await save(cube, "in.nc", { format: netcdf, deflate: 1, shuffle: true, executor });
      const middle = collapse(await loadCube("in.nc"), "time", median());
      const coarse = regrid(middle, globalGrid(30, { coordSystem: sphere.coordSystem }), { scheme: "areaWeighted" });
      const result = collapse(coarse, ["latitude", "longitude"], mean({ weights: "area" }));
      console.log(Number((await result.values({ executor })).values[0]).toFixed(3));`);
    const { output, wasmOnThreads } = consumer.watch("node", ["main.js"]);
    expect(output).toBe("286.250\n");
    // Those of lazy, netcdf and analysis.
    expect(wasmOnThreads).toBe(3);
  });
});

describe("the command", () => {
  const consumer = consumerOf(packages.map(({ name }) => name));

  checkCommands(consumer);

  it.each([{ module: "nodenext" }, { module: "preserve", moduleResolution: "bundler" }])(
    "brings libraries whose every entry point compiles and loads, with module $module",
    (resolution) => {
      const specifiers = packages.flatMap(entryPointsOf).map(({ specifier }) => specifier);
      // This one needs its optional peer.
      const standalone = specifiers.filter((specifier) => !specifier.endsWith("/vitest"));
      consumer.compile(
        standalone.map((name, index) => `export * as entry${index} from "${name}";`).join("\n"),
        resolution,
      );
      expect(consumer.exec("node", ["main.js"])).toBe("");
      expect(existsSync(join(consumer.folder, "node_modules/vitest"))).toBe(false);
    },
  );
});
