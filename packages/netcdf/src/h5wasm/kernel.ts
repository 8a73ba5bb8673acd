// The lazy array of a variable that h5wasm reads. Workers import this, so it must not import @cubes/core or @cubes/cf.
import { CubesError } from "@cubes/lazy";
import { defineKernel } from "@cubes/lazy/plugin";
import type { NamedFilter } from "./library.js";
import type { ShownFile } from "./local-files.js";
import type { ReadablePart } from "./values.js";

export interface Needs {
  /** The file itself, and then any that hold the variable's values. */
  readonly files: readonly ShownFile[];
  readonly filters: readonly NamedFilter[];
}

interface Params extends Needs {
  readonly path: string;
  readonly part: ReadablePart;
}

export const libraryKernel = defineKernel<Params>(
  { module: "@cubes/netcdf", name: "h5wasm", url: import.meta.url },
  {
    async read({ params: { files, filters, path, part } }, box, context) {
      // A read fails if a file has changed since it was loaded, or this worker may not open it.
      for (const { ref } of files) await context.open(ref).read({ offset: 0, length: Math.min(1, ref.size) });
      const [{ libraryWith }, { withDataset }, { readBox }] = await Promise.all([
        import("./library.js"),
        import("./local-files.js"),
        import("./values.js"),
      ]);
      try {
        return withDataset(await libraryWith(filters), files, path, (dataset) => readBox(dataset, part, box));
      } catch (cause) {
        if (!(cause instanceof CubesError)) throw cause;
        const message = `variable "${path.slice(1)}": ${cause.message}`;
        throw new CubesError(cause.code, message, { file: files[0].ref.name, cause });
      }
    },
  },
);
