import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { condaProgram, dataPath, describeWith, sharedPath } from "../testing/index.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const TIME_LIMIT = 20 * 60_000;

describeWith(["shared", "conda:iris"], "interchange", () => {
  it(
    "Iris and xarray read what we save as they read the original",
    async () => {
      const args = [sharedPath("conformance/interchange.py"), dataPath()];
      const options = { cwd: root, maxBuffer: 1 << 26, timeout: TIME_LIMIT };
      const { error, stdout } = await new Promise((resolve) => {
        execFile(condaProgram("iris", "python"), args, options, (error, stdout) => resolve({ error, stdout }));
      });
      // A failure has a line of its own before the count.
      expect(stdout, error?.message).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
      expect(error).toBeNull();
    },
    TIME_LIMIT,
  );
});
