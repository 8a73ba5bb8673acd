// Random cubes and arguments go through Cubes and through Iris. Set SEED to explore other cases.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python } from "../testing/index.js";
import { differencesIn, tryCase } from "./cases.js";
import { onPurpose } from "./on-purpose.js";
import { operations } from "./operations.js";

const CASES_EACH = 150;
const firstSeed = 10_000 * Number(process.env.SEED ?? 1);

const code = `sys.dont_write_bytecode = True
sys.path.insert(0, input["folder"])
from iris_operations import outcome_of
print(json.dumps([outcome_of(case) for case in input["cases"]]))`;

describeWith(["conda:iris"], "Cubes against Iris", () => {
  let results = [];
  beforeAll(async () => {
    const cases = [];
    for (const operation of Object.keys(operations)) {
      for (let i = 0; i < CASES_EACH; i++) cases.push(await tryCase(operation, firstSeed + cases.length));
    }
    const folder = fileURLToPath(new URL(".", import.meta.url));
    const questions = cases.map(({ operation, input, given }) => ({ operation, input, given }));
    const outcomes = python(code, { folder, cases: questions }, { environment: "iris" });
    results = cases.map((found, i) => ({
      found,
      iris: outcomes[i].cube,
      differences: differencesIn(found, outcomes[i]),
    }));
  }, 600_000);

  it.each(Object.keys(operations))("%s differs only on purpose", (operation) => {
    const compared = results.filter(({ found, iris }) => found.operation === operation && iris);
    expect(compared.length).toBeGreaterThan(CASES_EACH / 2);
    const surprises = compared.flatMap(({ found, iris, differences }) => {
      const first = differences.find((own) => !onPurpose.some(({ explains }) => explains(own, found, iris)));
      const { grid: _grid, other: _other, ...given } = found.given;
      return first ? [JSON.stringify({ seed: found.seed, dtype: found.input.data.dtype, given, ...first })] : [];
    });
    expect(surprises).toEqual([]);
  });

  it("allows only differences that are documented, and that occur", () => {
    const page = readFileSync(new URL("../../docs/differences-from-iris.md", import.meta.url), "utf8");
    const occurs = ({ explains }) =>
      results.some(({ found, iris, differences }) => differences.some((own) => explains(own, found, iris)));
    // Not all need occur under another seed.
    const stale = onPurpose.filter(
      (own) => !page.replace(/\s+/g, " ").includes(own.entry) || (!process.env.SEED && !own.isRare && !occurs(own)),
    );
    expect(stale.map(({ entry }) => entry)).toEqual([]);
  });
});
