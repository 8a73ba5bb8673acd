// Importing this module adds the matcher `toMatchCml` to vitest's `expect`.
import { CubesError } from "@cubes/lazy";
import { expect } from "vitest";
import { updateRequested } from "#files";
import { type AssertCmlOptions, assertCml, CmlMismatchError } from "./assert/assert-cml.js";
import type { Cubes } from "./snapshot/document.js";

declare module "vitest" {
  interface Matchers<T> {
    /**
     * Holds a cube or a list of cubes to the snapshot `__cml__/NAME.cml` beside the test file. Await it. As with
     * vitest's own snapshots, a new one is recorded unless this is CI, and `vitest -u` records those that differ.
     */
    toMatchCml(name: string, options?: AssertCmlOptions): Promise<T>;
  }
}

expect.extend({
  async toMatchCml(cubes: Cubes, name: string, options: AssertCmlOptions = {}) {
    if (this.isNot) throw new CubesError("bad-option", "toMatchCml cannot be used with not");
    if (typeof name !== "string" || !/^[^/\\:]+$/.test(name)) {
      throw new CubesError("bad-option", "toMatchCml needs a name for the snapshot, without slashes or colons");
    }
    const folder = (this.testPath ?? "").replace(/[^/\\]*$/, "");
    const mode = this.snapshotState.snapshotUpdateState;
    const { update = mode === "all" || updateRequested() || (mode === "new" && "new") } = options;
    try {
      await assertCml(cubes, `${folder}__cml__/${name}.cml`, { ...options, update });
      return { pass: true, message: () => "" };
    } catch (error) {
      if (!(error instanceof CmlMismatchError)) throw error;
      return { pass: false, message: () => `${error.message}\nIf the change is meant, run vitest -u.` };
    }
  },
});
