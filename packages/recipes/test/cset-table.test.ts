// Holds the operators to the list of those that CSET's recipes use.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWith } from "../../../tools/testing/index.js";
import { mistakesOf } from "./helpers.js";

/** Each is used by one recipe, and needs what the library lacks. */
const LEFT_OUT = ["ageofair.compute_ageofair", "feature.track"];

describeWith(["shared"], "CSET's operators", () => {
  it("are known, with every argument that its recipes give them", () => {
    const [, ...rows] = readFileSync(dataPath("../../tables/cset-operators.tsv"), "utf8").trim().split("\n");
    const unknown = rows.flatMap((row) => {
      const [operator, , used = ""] = row.split("\t");
      const args = Object.fromEntries(used.split(" ").flatMap((name) => (name ? [[name, 1]] : [])));
      const mistakes = mistakesOf(JSON.stringify({ steps: [{ operator, ...args }] }));
      if (mistakes.some((mistake) => mistake.includes("there is no operator"))) return operator;
      return mistakes.filter((mistake) => mistake.includes("has no parameter"));
    });
    expect(rows.length).toBeGreaterThan(70);
    expect(unknown).toEqual(LEFT_OUT);
    expect(rows.filter((row) => LEFT_OUT.includes(row.split("\t")[0]) && row.split("\t")[1] !== "1")).toEqual([]);
  });
});
