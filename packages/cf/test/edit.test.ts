import * as cf from "@cubes/cf";
import { ndarray } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { group, interpret, listOf } from "./helpers.js";

const inner = group(
  { y: 1 },
  { u: ["x", [5, 6], { coordinates: "h", cell_measures: "area: ../a" }] },
  { name: "g" },
  { x: 2 },
);
const dataset = group(
  { x: 2, nv: 2 },
  {
    x: ["x", [1, 2], { bounds: "xb" }],
    xb: ["x nv", [0, 1, 1, 2]],
    h: ["", [2]],
    a: ["x", [7, 8]],
    t: [
      "x",
      [3, 4],
      { coordinates: "h", cell_methods: "x: mean (comment: x: h) h: point", ancillary_variables: "/g/u" },
    ],
  },
  { groups: [inner] },
);
const attributesOf = (edited, path) => cf.findVariable(edited, path).attributes;

describe("editing datasets", () => {
  it("follows a renamed variable in every attribute, and shares the data", () => {
    const edited = cf.renameVariable(cf.renameVariable(dataset, "h", "height"), "a", "area");
    expect(attributesOf(edited, "t")).toMatchObject({
      coordinates: "height",
      cell_methods: "x: mean (comment: x: h) height: point",
    });
    expect(attributesOf(edited, "g/u")).toEqual({ coordinates: "height", cell_measures: "area: area" });
    expect(cf.findVariable(edited, "area").data).toBe(cf.findVariable(dataset, "a").data);
    expect(attributesOf(dataset, "t").coordinates).toBe("h");
  });

  it("renames a dimension with its coordinate, using a path where the name is shadowed", async () => {
    const edited = cf.renameDimension(dataset, "x", "y");
    cf.checkDataset(edited);
    expect(cf.findVariable(edited, "g/u").dimensions).toEqual(["/y"]);
    const { cube } = await interpret(edited);
    expect(cube.dimCoords[0].varName).toBe("y");
    expect(cube.cellMethods[0].coordNames).toEqual(["y"]);
  });

  it("keeps a reference from being captured by a new name", () => {
    expect(attributesOf(cf.renameVariable(dataset, "g/u", "h"), "g/h").coordinates).toBe("/h");
  });

  it("follows a renamed group", () => {
    expect(attributesOf(cf.renameGroup(dataset, "g", "run"), "t").ancillary_variables).toBe("/run/u");
  });

  it("sets, renames and removes attributes of any name", () => {
    let edited = cf.setAttributes(dataset, "g/u", { ["__proto__"]: "p", coordinates: undefined });
    edited = cf.renameAttribute(edited, "g/u", "cell_measures", "was");
    expect(Object.entries(attributesOf(edited, "g/u"))).toEqual([
      ["was", "area: ../a"],
      ["__proto__", "p"],
    ]);
    expect(cf.findGroup(cf.setAttributes(dataset, "g", { title: "T" }), "g").attributes).toEqual({ title: "T" });
    expect(cf.setAttributes(dataset, "/", { title: "T" }).attributes).toEqual({ title: "T" });
  });

  it("adds and removes parts", () => {
    const variable = { name: "v", dimensions: ["z"], dtype: "float64", attributes: {}, data: ndarray([1]) };
    const grown = cf.setVariable(
      cf.setDimension(cf.setGroup(dataset, cf.createDataset({ name: "k" }), "g"), { name: "z", length: 1 }, "g"),
      variable,
      "g/k",
    );
    cf.checkDataset(grown);
    expect(() => cf.removeDimension(grown, "g/z")).toThrow(/used by the variable "v"/);
    expect(cf.removeGroup(cf.removeDimension(cf.removeVariable(grown, "g/k/v"), "g/z"), "g/k")).toEqual(dataset);
  });

  it("indexes every variable along a dimension", async () => {
    const edited = cf.indexDataset(dataset, { x: [1], nv: 0 });
    cf.checkDataset(edited);
    expect(await listOf(cf.findVariable(edited, "g/u").data)).toEqual([6]);
    expect(cf.findVariable(edited, "xb").dimensions).toEqual(["x"]);
    expect(edited.dimensions).toEqual([{ name: "x", length: 1 }]);
  });

  it("refuses what would break the dataset", () => {
    expect(() => cf.renameVariable(dataset, "h", "t")).toThrow(/has a "t" already/);
    expect(() => cf.renameVariable(dataset, "h", "a b")).toThrow(/list of words/);
    expect(() => cf.renameVariable(dataset, "h", "a/b")).toThrow(/not a legal name/);
    expect(() => cf.setAttributes(dataset, "nothing", {})).toThrow(/no variable or group "nothing"/);
    expect(() => cf.checkDataset(cf.setDimension(dataset, { name: "x", length: 3 }))).toThrow(
      /"\/x" has data of shape \(2\), but its dimensions give \(3\)/,
    );
  });
});
