import { defineOperator, parseRecipe } from "@cubes/recipes";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { literalOf } from "../src/recipe/literals.js";
import { mistakesOf, runner } from "./helpers.js";

const run = runner();
const echo = defineOperator({ name: "test.echo", parameters: { text: "text?", any: "any?" }, run: (args) => args });
const echoed = async (args, variables) =>
  (await run(`steps:\n- operator: test.echo\n  ${args}`, { variables, operators: [echo] })).result;
const titleOf = (title, variables) => parseRecipe(`title: ${title}\nsteps: [operator: misc.noop]`, { variables }).title;

describe("variables", () => {
  it.each([
    ["850", 850],
    ["-1.5e3", -1500],
    ["None", null],
    ["True", true],
    ["[]", []],
    ["[850, 500]", [850, 500]],
    ["(51.5, -0.1)", [51.5, -0.1]],
    ["850,500", [850, 500]],
    ["['a, b', \"c\",]", ["a, b", "c"]],
    ["'850'", "850"],
    ["rain, snow", "rain, snow"],
    ["[a]*[b]", "[a]*[b]"],
    ["2024-01-01", "2024-01-01"],
    ["", ""],
  ])("read %s as CSET's command line does", (text, value) => expect(literalOf(text)).toEqual(value));

  it("read any list of numbers", () => {
    const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0));
    fc.assert(fc.property(numbers, (list) => void expect(literalOf(`[${list.join(", ")}]`)).toEqual(list)));
  });

  it("keep their type alone, and their spelling in text", async () => {
    expect(await echoed("any: $V\n  text: $V", { V: "1.10" })).toEqual({ any: 1.1, text: "1.10" });
    expect(await echoed("any: [$V, v$V]\n  text: 007", { V: "2" })).toEqual({ any: [2, "v2"], text: "007" });
    expect(await echoed("text: $V", { V: "None" })).toEqual({});
  });

  it("end where their names do", () => {
    expect(titleOf(`$A $AB $A_plot $AhPa \${A}B $$A $5 $a`, { A: "1", AB: "2" })).toBe("1 2 1_plot 1hPa 1B $A $5 $a");
    expect(() => titleOf("$LAT_END", { LAT: "1" })).toThrow("$LAT_END has no value");
  });

  it("may be unset in a description, which can hold a formula", () => {
    expect(mistakesOf("description: $T_d$ is the dew point\nsteps: [operator: misc.noop]")).toEqual([]);
  });

  it("are never read as YAML, or as more variables", async () => {
    for (const V of ["x\n- operator: misc.noop", "{operator: read.read_cubes}", "$W $& *a #", "a: b"]) {
      expect(await echoed("any: $V\n  text: <$V>", { V, W: "w" })).toEqual({ any: V, text: `<${V}>` });
    }
    expect(() => titleOf("$V", { V: { operator: "misc.noop" } })).toThrow("must be text");
    expect(() => titleOf("x", { lower: 1 })).toThrow("capitals");
  });
});
