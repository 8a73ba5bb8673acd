import { defineOperator, parseRecipe, RecipeError } from "@cubes/recipes";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mistakesOf } from "./helpers.js";

const afterReading = (step) => mistakesOf(`steps:\n  - operator: read.read_cubes\n  - {${step}}`);

describe("checking a recipe", () => {
  it("lists every mistake with its line and the nearest name", () => {
    const text = `titel: Rain
steps:
  - operator: read.read_cubs
  - operator: collapse.collapse
    cordinate: time
    method: MEEN
  - operator: filters.filter_cubes
    constraint:
      operater: constraints.generate_var_constraint
      varname: $VARNAME
  - operator: regrid_onto_cube
`;
    expect(mistakesOf(text, { variables: { VARNAM: "rain" } })).toEqual([
      '1: a recipe has no key "titel"; the nearest is "title"',
      '3: there is no operator "read.read_cubs"; the nearest is "read.read_cubes"',
      '5: collapse.collapse has no parameter "cordinate"; the nearest is "coordinate"',
      expect.stringMatching(/^6: method cannot be "MEEN": expected one of MEAN, MAX.*; the nearest is "MEAN"$/),
      '9: a step needs "operator", not "operater"',
      "10: $VARNAME has no value: give --VARNAME=… (the nearest that was given is VARNAM)",
      '11: there is no operator "regrid_onto_cube"; the nearest is "regrid.regrid_onto_cube"',
    ]);
    expect(() => parseRecipe(text, { file: "rain.yaml" })).toThrow(/^rain\.yaml:1:1: .*\nrain\.yaml:3:15: /);
  });

  it.each([
    ["operator: collapse.collapse, method: MEAN", 'needs "coordinate"'],
    ["operator: collapse.collapse, coordinate: time, method: PERCENTILE", "needs additional_percent"],
    ["operator: collapse.collapse, coordinate: time, method: PERCENTILE, additional_percent: 101", "from 0 to 100"],
    ["operator: collapse.collapse, coordinate: time, method: MAX, weights: area", "weights"],
    ["operator: collapse.collapse, coordinate: [], method: MAX", "name of a coordinate"],
    ["operator: aggregate.time_aggregate, method: SUM, interval_iso: 6h", "ISO 8601 duration"],
    ["operator: aggregate.time_aggregate, method: SUM, interval_iso: PT0H", "ISO 8601 duration"],
    ["operator: filters.filter_cubes, constraint: 5", "from a nested operator"],
    ["operator: filters.filter_cubes, constraint: ", "needs a value"],
    ["operator: filters.filter_cubes, constraint: {operator: read.read_cubes}", "read.read_cubes gives cubes"],
    ["operator: filters.filter_multiple_cubes", "at least one constraint"],
    ["operator: constraints.generate_stash_constraint, stash: 3236", "STASH code"],
    ["operator: constraints.generate_time_constraint, time_start: 01/02/2024", "ISO 8601 date"],
    ["operator: constraints.generate_time_constraint, time_start: 2024-13-01", "ISO 8601 date"],
    ["operator: constraints.generate_time_constraint, time_start: 2024-02-01, time_end: 2024-01-01", "before"],
    ["operator: constraints.generate_area_constraint, lat_start: 1", "or none"],
    ["operator: transect.calc_transect, startcoords: [1], endcoords: [1, 2]", "a latitude and a longitude"],
    ["operator: regrid.regrid_onto_xyspacing, xspacing: 0, yspacing: 1, method: Linear", "above 0"],
    ["operator: regrid.regrid_to_single_point, lat_pt: .nan, lon_pt: 1", "must be a number"],
    ["operator: misc.addition, addend_1: 1, addend_2: 2", "must be a cube"],
    ["operator: write.write_cube_to_nc, overwrite: perhaps", "True or False"],
    ["operator: read.read_cubes, loadpath: a, file_paths: b", "given twice"],
    ["operator: read.read_cubes, subarea_type: gridcells", "go together"],
    ["operator: write.write_cube_to_nc, __proto__: 1", 'no parameter "__proto__"'],
    ["operator: write.write_cube_to_nc, constructor: 1", 'no parameter "constructor"'],
  ])("refuses {%s}", (step, message) => {
    expect(afterReading(step)).toEqual([expect.stringContaining(message)]);
  });

  it("follows what each step is fed", () => {
    expect(mistakesOf("steps: [operator: write.write_cube_to_nc]")[0]).toContain("no step comes before it");
    const chain =
      "{operator: constraints.combine_constraints}, {operator: misc.noop}, {operator: plot.plot_line_series}";
    expect(mistakesOf(`steps: [${chain}]`)[0]).toContain("the step before gives a constraint");
    expect(mistakesOf("steps: [operator: read.read_cube]", { inputs: [] })[0]).toContain("nothing to read");
  });

  it.each([
    ["", "a recipe is a mapping"],
    ["title: x", 'needs "steps"'],
    ["steps: []", 'needs "steps"'],
    ["steps: [read.read_cubes]", "must start with"],
    ["parallel: [operator: misc.noop]", "early form"],
    ["version: 2\nsteps: 1", "version 1 only"],
    ["steps: [operator: misc.noop]\nsteps: []", '2: "steps" is given twice'],
    ["steps: [operator: misc.noop]\n---\nsteps: []", "second document"],
    ["steps:\n\t- operator: misc.noop", "2: invalid YAML"],
    ["title:\u00a0a\nsteps: []", "no-break space"],
    ["```yaml\nsteps: []\n```", "remove the ```"],
    ["title: a: b", "quote text"],
    ["title: *.nc", "quote text that starts with *"],
  ])("refuses the form of %j", (text, message) => {
    expect(mistakesOf(text).join()).toContain(message);
  });

  it("warns of what has no effect", () => {
    const step = "{operator: collapse.collapse, coordinate: time, method: MEAN, additional_percent: 90}";
    const { warnings } = parseRecipe(`steps:\n- operator: read.read_cube\n- ${step}`, {
      inputs: "a",
      variables: { X: 1 },
    });
    expect(warnings).toEqual([
      "recipe:3:3: collapse.collapse: additional_percent has no effect on MEAN",
      "recipe: the recipe does not use the variable X",
    ]);
  });

  it("takes anchors, merges and keys of the user's own", () => {
    const text = `version: 1
name: Old style
x-mean: &mean {operator: collapse.collapse, method: MEAN, coordinate: time}
steps: [{operator: read.read_cube}, *mean, {<<: *mean, coordinate: height}]`;
    expect(parseRecipe(text, { inputs: "a" }).title).toBe("Old style");
  });

  it("refuses a badly defined operator", () => {
    const check = (operator) => () =>
      parseRecipe("steps: [operator: misc.noop]", { operators: [defineOperator(operator)] });
    expect(check({ name: "plain", parameters: {}, run() {} })).toThrow("module.function");
    expect(check({ name: "a.b", parameters: { x: "string" }, run() {} })).toThrow('kind "string"');
  });

  it("answers any damage with a recipe or its mistakes", () => {
    const text =
      "title: &t $A\nsteps:\n  - operator: read.read_cubes\n  - operator: misc.noop\n    x: [1, {a: *t}, 'b']\n";
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(..."\n :-[]{}&*!?|>'\"$#%,<")), {
      maxLength: 4,
    });
    fc.assert(
      fc.property(edits, (cuts) => {
        const damaged = cuts.reduce((all, [at, gone, put]) => all.slice(0, at) + put + all.slice(at + gone), text);
        for (const mistake of mistakesOf(damaged, { variables: { A: 1 } })) expect(mistake).toMatch(/^[1-9]\d*: \S/);
      }),
      { numRuns: 500 },
    );
  });
});

describe("a hostile recipe", () => {
  it.each(["!!python/object/apply:os.system [ls]", "!!js/function 'function () {}'", "!include other.yaml"])(
    "cannot use the tag %s",
    (value) =>
      expect(afterReading(`operator: misc.noop, x: ${value}`)).toEqual([expect.stringContaining("plain data")]),
  );

  it.each(["constructor", "__proto__.toString", "process.exit", "read.read_cube.constructor"])(
    "cannot call %s",
    (name) => {
      expect(afterReading(`operator: ${name}`)).toEqual([expect.stringContaining("there is no operator")]);
    },
  );

  it("cannot swell or recur through aliases", () => {
    const layers = (count, width) =>
      Array.from({ length: count }, (_, i) => `x-${i + 1}: &a${i + 1} [${Array(width).fill(`*a${i}`)}]`).join("\n");
    expect(mistakesOf(`x-0: &a0 x\n${layers(30, 9)}`)[0]).toContain("too large");
    expect(mistakesOf(`x-0: &a0 ${"x".repeat(500_000)}\n${layers(1, 100)}`)[0]).toContain("too large");
    expect(mistakesOf(`x-0: &a0 x\n${layers(100, 1)}`)[0]).toContain("nested more than");
    expect(mistakesOf("steps: [&a {operator: misc.noop, x: *a}]")[0]).toContain("no anchor &a is complete");
    expect(() => parseRecipe(`steps: ${"[".repeat(20_000)}`)).toThrow(RecipeError);
    expect(mistakesOf("#".repeat(1_000_001))[0]).toContain("too large");
  });
});

describe("the encoding of a recipe", () => {
  const text = "title: Température 🌡\ndescription: |\n  One\n  two\nsteps:\n  - operator: misc.noop\n";
  const utf32 = (source) => Buffer.from(Uint32Array.from(source, (letter) => letter.codePointAt(0)).buffer);
  const encoders = {
    "UTF-8": (source) => Buffer.from(source),
    "UTF-16LE": (source) => Buffer.from(source, "utf16le"),
    "UTF-16BE": (source) => Buffer.from(source, "utf16le").swap16(),
    "UTF-32LE": utf32,
    "UTF-32BE": (source) => utf32(source).swap32(),
  };

  it.each(Object.keys(encoders))("may be %s, with any mark and line ends", (name) => {
    for (const mark of ["", "\uFEFF"]) {
      for (const end of ["\n", "\r\n", "\r"]) {
        const encode = (source) => encoders[name](mark + source.replaceAll("\n", end));
        expect(parseRecipe(encode(text))).toMatchObject({ title: "Température 🌡", description: "One\ntwo" });
        expect(mistakesOf(encode(text.replace("noop", "nop")))[0]).toMatch(/^6: /);
      }
    }
  });

  it("is not guessed when it is a code page", () => {
    expect(mistakesOf(Buffer.from("# a\ntitle: Température", "latin1"))).toEqual([
      expect.stringMatching(/^2: .*UTF-8/),
    ]);
  });
});
