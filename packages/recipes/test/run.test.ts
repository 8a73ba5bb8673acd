import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { loadCube } from "@cubes/core";
import { defineOperator, loadRecipe, parseRecipe, registerOperator, runRecipe } from "@cubes/recipes";
import { describe, expect, it } from "vitest";
import * as z from "zod/mini";
import { scratchFolder } from "../../../tools/testing/index.js";
import { axis, cubeOf, get, hours, latitudes, longitudes, mistakesOf, registry, runner, valuesOf } from "./helpers.js";

const run = runner();
const root = scratchFolder();
const series = cubeOf([hours(0, 1)], (t) => 280 + t);
const cubes = { series };
const write = (args = {}) => ({ operator: "write.write_cube_to_nc", ...args });
const namesOf = ({ files }) => files.map((file) => basename(file));
const titled = (title, steps, more = {}) => JSON.stringify({ title, ...more, steps });

describe("the output folder", () => {
  it("has files named for the title, which are replaced only on request", async () => {
    const recipe = titled("1.5m Température, mean", [
      get("series"),
      write(),
      write(),
      write({ filename: "sub/a.nc", overwrite: true }),
    ]);
    const first = await run(recipe, { cubes });
    expect(namesOf(first)).toEqual(["1.5m_température_mean.nc", "1.5m_température_mean-2.nc", "a.nc"]);
    const second = await run(recipe, { cubes: { series: series.with({ data: [1, 2] }) }, output: first.output });
    expect(namesOf(second)).toEqual(["1.5m_température_mean-3.nc", "1.5m_température_mean-4.nc", "a.nc"]);
    expect(await valuesOf(await loadCube(first.files[0], undefined, { registry }))).toEqual([280, 281]);
    expect(await valuesOf(await loadCube(first.files[2], undefined, { registry }))).toEqual([1, 2]);
  });

  it.each(["../a", "/tmp/a", "a/../../b", "C:a", "..\\a", "a\nb", "a/", "x".repeat(300)])(
    "cannot be left by the name %j",
    (name) => {
      const text = "steps: [{operator: read.read_cube}, {operator: write.write_cube_to_nc, filename: $NAME}]";
      expect(mistakesOf(text, { variables: { NAME: name } })).toEqual([expect.stringContaining("filename cannot be")]);
    },
  );

  it("cannot be left by a title, a link or a user's operator", async () => {
    for (const [title, name] of [
      ["../../up", "up.nc"],
      ["..", "untitled.nc"],
      ["雨".repeat(300), `${"雨".repeat(66)}.nc`],
    ]) {
      const { output, files } = await run(titled(title, [get("series"), write()]), { cubes });
      expect(files).toEqual([join(output, name)]);
    }
    const [output, elsewhere] = ["linked", "elsewhere"].map((name) => mkdirSync(join(root, name), { recursive: true }));
    symlinkSync(elsewhere, join(output, "sub"));
    symlinkSync(join(elsewhere, "a.nc"), join(output, "a.nc"));
    for (const filename of ["sub/deeper/a", "a"]) {
      await expect(run([get("series"), write({ filename, overwrite: true })], { cubes, output })).rejects.toThrow(
        "through a link",
      );
    }
    expect(readdirSync(elsewhere)).toEqual([]);
    const stray = defineOperator({
      name: "a.b",
      parameters: {},
      run: (_, context) => context.output("../x", async () => {}),
    });
    await expect(run([{ operator: "a.b" }], { operators: [stray] })).rejects.toThrow("within the output folder");
  });

  it("keeps a page that is not a recipe's", async () => {
    const output = mkdirSync(join(root, "site"), { recursive: true });
    writeFileSync(join(output, "index.html"), "mine");
    await expect(run([{ operator: "misc.noop" }], { output })).rejects.toThrow("did not make this page");
    expect(readFileSync(join(output, "index.html"), "utf8")).toBe("mine");
  });
});

describe("the index page", () => {
  it("shows Markdown, and keeps everything else as text", async () => {
    const evil = '</title><script>alert("x")</script>';
    const description = `**Bold** [docs](https://example.org/a) [no](javascript:alert(1)) ![no](https://example.org/b.png) ${evil}`;
    const steps = [
      get("series"),
      write({ filename: 'javascript:"><b>#?%' }),
      { operator: "plot.plot_line_series", filename: '"><b>' },
    ];
    const { index } = await run(titled("$T", steps, { description, category: evil }), {
      cubes,
      variables: { T: evil, U: evil },
    });
    const html = readFileSync(index, "utf8");
    expect(html).toContain('<strong>Bold</strong> <a href="https://example.org/a">docs</a>');
    expect(html).toContain("<title>&lt;/title&gt;&lt;script&gt;");
    expect(html).toContain('href="./javascript%3A%22%3E%3Cb%3E%23%3F%25.nc"');
    expect(html).not.toMatch(/<script|<b>|href="javascript|src="http/);
  });

  it("tells of a failure, at the line of the innermost step", async () => {
    const text = `steps:
  - {operator: test.get, key: series}
  - operator: write.write_cube_to_nc
  - operator: misc.addition
    addend_2:
      operator: collapse.collapse
      coordinate: height
      method: MEAN`;
    const output = join(root, "failed");
    const error = await run(text, { cubes, output }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "step-failed", cause: { code: "no-coord" }, mistakes: [{ line: 6 }] });
    expect(readFileSync(join(output, "index.html"), "utf8")).toMatch(
      /This run failed.*recipe:6:7: collapse.*untitled\.nc/s,
    );
  });
});

describe("plots", () => {
  const members = axis("realization", "1", [1, 2]);
  const grid = [latitudes(50, 52, 54), longitudes(-4, -2, 0)];
  const ensemble = cubeOf([members, hours(0, 1), ...grid], (r, t, y, x) => r + t + y + x);
  const profiles = cubeOf([hours(0, 1), axis("air_pressure", "hPa", [1000, 500])], (t, p) => t + p / 10);
  const plot = (cube, name, args = {}) =>
    run(titled("My plot", [get("cube"), { operator: `plot.${name}`, ...args }]), { cubes: { cube } });
  const drawn = async (...[cube, name, args]) =>
    readFileSync((await plot(cube, name, { ...args, filename: "a.svg" })).files.at(-1), "utf8");

  it("make a slider and a picture for each time", async () => {
    const made = await plot(ensemble, "spatial_contour_plot");
    expect([made.result, namesOf(made)]).toEqual([ensemble, ["my_plot.html", "my_plot_1.png", "my_plot_2.png"]]);
    expect(readFileSync(made.files[1]).subarray(1, 4).toString()).toBe("PNG");
    expect(readFileSync(made.files[0], "utf8")).toContain('type="range" min="0" max="1"');
    expect(readFileSync(made.index, "utf8")).toContain('<iframe src="./my_plot.html"');
  });

  it("draw what their parameters ask for", async () => {
    expect(await drawn(ensemble, "spatial_pcolormesh_plot")).toMatch(
      /(?=.*My plot)(?=.*(Member|Realization) 2)(?=.*01:00)/is,
    );
    expect(await drawn(profiles, "plot_vertical_line_series", { series_coordinate: "pressure" })).toContain(
      "Air pressure",
    );
    const stamps = await drawn(ensemble, "plot_histogram_series");
    const single = await drawn(ensemble, "plot_histogram_series", { single_plot: true, histtype: "stepfilled" });
    expect([stamps, single].map((svg) => [/Probability density/.test(svg), /fill-opacity/.test(svg)])).toEqual([
      [true, false],
      [true, true],
    ]);
    const models = ["UM", "LFRic"].map((model_name) => series.with({ attributes: { model_name } }));
    expect(await drawn(models, "plot_line_series")).toContain(">LFRic<");
    const scatter = (one_to_one) =>
      drawn(series, "scatter_plot", { cube_y: { operator: "misc.addition", addend_2: 1 }, one_to_one });
    expect([await scatter(true), await scatter(false)].map((svg) => svg.includes("stroke-dasharray"))).toEqual([
      true,
      false,
    ]);
    await expect(plot(ensemble, "spatial_contour_plot", { sequence_coordinate: "tim" })).rejects.toThrow(
      'the nearest is "time"',
    );
  });

  it("never replace each other", async () => {
    const line = { operator: "plot.plot_line_series", filename: "a.svg" };
    expect(namesOf(await run([get("series"), line, line], { cubes }))).toEqual(["a.svg", "a-2.svg"]);
  });
});

describe("users' operators", () => {
  it("are checked and run like the others", async () => {
    registerOperator(
      defineOperator({
        name: "units.convert",
        parameters: { cube: "cube", units: z._default(z.enum(["degC", "degF"]), "degC") },
        run: async ({ cube, units }) => cube.convertUnits(units),
      }),
    );
    const { result } = await run([get("series"), { operator: "units.convert" }], { cubes });
    expect((await valuesOf(result))[0]).toBeCloseTo(6.85, 10);
    expect(mistakesOf("steps: [{operator: read.read_cube}, {operator: units.convert, units: m}]")[0]).toContain(
      'units cannot be "m"',
    );
  });

  it("may work out a plain argument, which is checked when it is known", async () => {
    const pick = defineOperator({ name: "my.pick", parameters: { word: "text" }, run: ({ word }) => word });
    const collapse = (word) => [
      get("series"),
      { operator: "collapse.collapse", coordinate: "time", method: { operator: "my.pick", word } },
    ];
    expect(await valuesOf((await run(collapse("MAX"), { cubes, operators: [pick] })).result)).toEqual([281]);
    await expect(run(collapse("PERCENTILE"), { cubes, operators: [pick] })).rejects.toThrow("needs additional_percent");
  });
});

describe("a run", () => {
  const recipe = parseRecipe("steps: [operator: misc.noop]");

  it("refuses bad options before it makes anything", async () => {
    const output = join(root, "never");
    await expect(runRecipe(recipe, { output, wrokers: 1 })).rejects.toThrow('no option "wrokers"');
    await expect(runRecipe(recipe, { output, workers: 0 })).rejects.toThrow("workers must be");
    await expect(loadRecipe(join(root, "absent.yaml"))).rejects.toThrow("absent.yaml: there is no such file");
    expect(existsSync(output)).toBe(false);
  });

  it("stops between steps when it is aborted", async () => {
    const controller = new AbortController();
    const stop = defineOperator({ name: "a.stop", parameters: {}, run: () => controller.abort() });
    const steps = [{ operator: "a.stop" }, get("series")];
    await expect(run(steps, { cubes, operators: [stop], signal: controller.signal })).rejects.toMatchObject({
      name: "AbortError",
    });
  });
});
