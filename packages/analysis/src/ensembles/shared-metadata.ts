// What can be said of all the members of a stack.
import {
  type Attributes,
  attributeValuesEqual,
  type CellMethod,
  type Cube,
  type CubeOptions,
  type TemperatureKind,
  temperatureKindOf,
} from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { describeMember } from "./cube-lists.js";

const statisticOverTime = ({ cellMethods }: Cube) =>
  cellMethods.find(({ method, coordNames }) => coordNames.includes("time") && method !== "point")?.method;

/** Refuses cubes that say they are of different quantities. */
export function checkSameQuantity(cubes: readonly Cube[]): void {
  const refusal = (code: string, i: number, reason: string) =>
    new CubesError(code, `Cannot stack ${describeMember(cubes[i], i)}: ${reason}`);
  const claims: [string, (cube: Cube) => string | undefined, string][] = [
    ["standard name", (cube) => cube.standardName, "rename it"],
    ["statistic over time", statisticOverTime, "change its cellMethods"],
  ];
  for (const [what, claimOf, remedy] of claims) {
    const values = cubes.map(claimOf);
    const first = values.find((value) => value !== undefined);
    const odd = values.findIndex((value) => value !== undefined && value !== first);
    if (odd >= 0)
      throw refusal("bad-cube", odd, `its ${what} is ${values[odd]}, not ${first}; if that is meant, ${remedy}`);
  }
  const [{ units }] = cubes;
  const odd = cubes.findIndex((cube) => !cube.units.equals(units));
  if (odd >= 0) throw refusal("unit-mismatch", odd, `it is in "${cubes[odd].units}", not "${units}"; use convertUnits`);
}

function sharedAttributes([first, ...others]: readonly Attributes[]): Attributes {
  const entries = Object.entries(first);
  return Object.fromEntries(
    entries.filter(([key, value]) => others.every((set) => attributeValuesEqual(set[key], value))),
  );
}

/** The names that all have or, if there are none, those of the first. */
function sharedNames(cubes: readonly Cube[]) {
  const keys = ["standardName", "longName", "varName"] as const;
  const [first] = cubes;
  const shared = keys.filter((key) => first[key] !== undefined && cubes.every((cube) => cube[key] === first[key]));
  const kept = (key: (typeof keys)[number]) => (shared.length === 0 || shared.includes(key) ? first[key] : undefined);
  return { standardName: first.standardName, longName: kept("longName"), varName: kept("varName") };
}

export function sharedMetadata(cubes: readonly Cube[]): Partial<CubeOptions> {
  const isIn = (cube: Cube, { method, coordNames }: CellMethod) =>
    cube.cellMethods.some((own) => own.method === method && own.coordNames.some((name) => coordNames.includes(name)));
  return {
    ...sharedNames(cubes),
    attributes: sharedAttributes(cubes.map((cube) => cube.attributes)),
    globalAttributes: sharedAttributes(cubes.map((cube) => cube.globalAttributes)),
    cellMethods: cubes[0].cellMethods.filter((method) => cubes.every((cube) => isIn(cube, method))),
    origin: [...new Set(cubes.flatMap((cube) => cube.origin))],
  };
}

/** Whether the members are differences of temperature, which the metadata that they share may not show. */
export function sharedTemperatureKind(cubes: readonly Cube[]): TemperatureKind | undefined {
  const kinds = cubes.map(temperatureKindOf);
  if (kinds.every((kind) => kind === "difference")) return "difference";
  return kinds.some((kind) => kind === "difference" || kind === "unknown") ? "unknown" : undefined;
}
