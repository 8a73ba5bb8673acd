// The UM may hold the wind at 10 m only as its components, where LFRic has its speed.
import { hypot } from "@cubes/analysis";
import { type Cube, type CubeList, formatCellMethods } from "@cubes/core";
import type { RunContext } from "../operator.js";
import { memberOf } from "./members.js";
import { onGridOf } from "./models.js";

export const WIND_SPEED = "wind_speed_at_10m";
export const WIND_COMPONENTS = ["m01s03i225", "m01s03i226"];

const memberIn = (cube: Cube) => memberOf(cube.origin[0] ?? "");

/** What the two components of one wind have in common. */
function occasionOf(cube: Cube): string {
  const points = ["time", "forecast_reference_time", "realization"].map((name) => cube.findCoord(name)?.points.values);
  return [formatCellMethods(cube.cellMethods), ...points].join("\n");
}

export async function windSpeeds(fields: CubeList, context: RunContext): Promise<Cube[]> {
  const speeds: Cube[] = [];
  for (const member of new Set(fields.map(memberIn))) {
    const own = fields.filter((field) => memberIn(field) === member);
    const combined = await own.combine({ ...context.compute, onProgress: undefined });
    const [us, vs] = WIND_COMPONENTS.map((stash) => combined.extract({ stash }));
    for (const u of us) {
      const partners = vs.filter((v) => occasionOf(v) === occasionOf(u));
      if (partners.length !== 1) {
        context.warn(`a component of the wind has ${partners.length} partners, so it gives no ${WIND_SPEED}`);
        continue;
      }
      const speed = hypot(u, await onGridOf(partners[0], u, context));
      speeds.push(speed.with({ standardName: "wind_speed", longName: WIND_SPEED, cellMethods: u.cellMethods }));
    }
  }
  return speeds;
}
