// A DAP2 service as a dataset. Workers import this, so it must not import @cubes/core.
import type { Dataset, Variable } from "@cubes/cf";
import { CubesError, type NdArray } from "@cubes/lazy";
import { defineTaskFunction, type TaskContext } from "@cubes/lazy/plugin";
import { decodeText } from "../bytes/text.js";
import { smallCoordinates } from "../scan.js";
import { parseDas } from "./das.js";
import { isDds, parseDds } from "./dds.js";
import { type Anchor, servedArray } from "./kernel.js";
import { ask, type Service } from "./request.js";
import { type Outline, outlineOf } from "./variables.js";

const REQUESTS_AT_ONCE = 6;

async function describe(service: Service, context: TaskContext): Promise<Outline | undefined> {
  const answer = await ask(service, "dds", "", context).catch((error: Error) => {
    // A refusal that is not in DAP2's words does not show that this is a DAP2 server.
    if ("status" in Object(error.cause)) return undefined;
    throw error;
  });
  const dds = answer && decodeText(answer);
  if (!dds || !isDds(dds)) return undefined;
  // The rest of a query, such as a token, is of the form name=value.
  if (/^\?[^=&]+(&|$)/.test(new URL(service.location).search)) {
    throw new CubesError(
      "unsupported",
      "give the address without its constraint expression, and select from the cubes",
    );
  }
  const das = await ask(service, "das", "", context);
  if (!das) throw new CubesError("not-found", "the server has no attributes (DAS) for it");
  return outlineOf(parseDds(dds), parseDas(decodeText(das)));
}

function datasetOf(service: Service, outline: Outline, held: ReadonlyMap<string, NdArray>): Dataset {
  const anchors = new Map<string, Anchor>();
  for (const { name, path, type, dtype, dimensions } of outline.variables) {
    const first = held.get(name)?.values[0];
    if (first !== undefined && type === dtype && dimensions[0] === name) anchors.set(name, { path, type, first });
  }
  const variables = outline.variables.map(({ path, type, shape, ...header }): Variable => {
    const params = { service, path, type, anchor: anchors.get(header.dimensions[0]) };
    return { ...header, data: held.get(header.name) ?? servedArray(params, header.dtype, shape), defaultFill: true };
  });
  return { ...outline, name: "", variables, groups: [] };
}

/** Gives undefined if the address is not that of a DAP2 dataset. */
export const scanService = defineTaskFunction<Service, Dataset | undefined>(
  { module: "@cubes/netcdf", name: "scanDap", url: import.meta.url },
  async (service, context) => {
    const outline = await describe(service, context);
    if (!outline) return undefined;
    const held = new Map<string, NdArray>();
    const waiting = [...smallCoordinates(datasetOf(service, outline, held))];
    const fetchAll = async () => {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        const { shape } = next.data;
        held.set(next.name, await context.read(next.data, { start: shape.map(() => 0), shape }));
      }
    };
    await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, fetchAll));
    return datasetOf(service, outline, held);
  },
);
