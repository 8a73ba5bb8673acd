// Reading a file's headers into plain data. Workers import this, so it must not import @cubes/core.
import type { Dataset, Variable } from "@cubes/cf";
import { isLazy, type SourceRef, sizeOf } from "@cubes/lazy";
import { defineTaskFunction, inFile, readAhead, type TaskContext } from "@cubes/lazy/plugin";
import { isClassic } from "./classic/header.js";
import { readClassic } from "./classic/read.js";
// The thread that asks for a scan must know this kernel, though another thread may have made its arrays.
import "./h5wasm/kernel.js";
import { readWithFallback } from "./netcdf4/fall-back.js";
import { readNetcdf4 } from "./netcdf4/read.js";
import { sharedWith } from "./share.js";

const MOST_BYTES_HELD = 1 << 20;

const namesIn = ({ attributes }: Variable, key: string) =>
  typeof attributes[key] === "string" ? attributes[key].split(" ") : [];

/** The small coordinates and bounds, which loading would read straight away, with the file opened once more. */
export function smallCoordinates({ variables }: Dataset): Set<Variable> {
  const listed = new Set(variables.flatMap((variable) => namesIn(variable, "coordinates")));
  const coordinates = variables.filter(
    ({ name, dimensions }) => dimensions.length <= 1 && (dimensions[0] === name || listed.has(name)),
  );
  const named = new Set(coordinates.flatMap((one) => [...namesIn(one, "bounds"), ...namesIn(one, "climatology")]));
  const bounds = variables.filter(({ name, dimensions }) => dimensions.length <= 2 && named.has(name));
  return new Set(
    [...coordinates, ...bounds].filter(
      ({ data }) => isLazy(data) && sizeOf(data.shape) * data.footprint <= MOST_BYTES_HELD,
    ),
  );
}

async function withCoordinates(dataset: Dataset, context: TaskContext): Promise<Dataset> {
  const wanted = smallCoordinates(dataset);
  const variables = await Promise.all(
    dataset.variables.map(async (variable) => {
      if (!wanted.has(variable)) return variable;
      const { shape } = variable.data;
      // One that cannot be read stays lazy, and fails only for those who need it.
      const data = await context.read(variable.data, { start: shape.map(() => 0), shape }).catch(() => variable.data);
      return { ...variable, data };
    }),
  );
  return { ...dataset, variables };
}

export const scanFile = defineTaskFunction<{ readonly source: SourceRef }, Dataset>(
  { module: "@cubes/netcdf", name: "scan", url: import.meta.url },
  async ({ source: ref }, context) => {
    try {
      const source = readAhead(context.open(ref));
      const head = await source.read({ offset: 0, length: Math.min(4, source.size) });
      const { dataset } = isClassic(head)
        ? await readClassic(source)
        : await readNetcdf4(source, (file, root) => readWithFallback(file, root, context));
      const whole = await withCoordinates(dataset, context);
      const latest = await context.cached<{ dataset?: Dataset }>(
        "netcdf latest scan",
        async () => ({}),
        () => 0,
      );
      latest.dataset = sharedWith(latest.dataset, whole);
      return latest.dataset;
    } catch (error) {
      throw inFile(error, ref.name);
    }
  },
);
