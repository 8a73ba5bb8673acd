// Ensemble members from the names of files.
import { AuxCoord, type Cube, type CubeList } from "@cubes/core";

const PATTERNS = [/(?<![a-z])(?:em|ens|ensemble|mem|member|reali[sz]ation)[_-]?(\d{1,3})(?!\d)/i, /_um_(\d{3})(?!\d)/];

/** From the file's name, such as `forecast_em03.nc`, or else its folder's, such as `model_um_003`. */
export function memberOf(path: string): number | undefined {
  const names = path.split(/[/\\]/).slice(-2).reverse();
  const digits = names.flatMap((name) => PATTERNS.flatMap((pattern) => pattern.exec(name)?.[1] ?? []))[0];
  return digits === undefined ? undefined : Number(digits);
}

const hasMember = (cube: Cube) => cube.coords("realization").length > 0;

function withMembers(fields: readonly Cube[], numberOf: (path: string) => number): Cube[] {
  const coords = new Map<number, AuxCoord>();
  return fields.map((field) => {
    if (hasMember(field)) return field;
    const member = numberOf(field.origin[0] ?? "");
    const coord =
      coords.get(member) ?? new AuxCoord({ standardName: "realization", units: "1", points: Int32Array.of(member) });
    coords.set(member, coord);
    return field.addAuxCoord(coord);
  });
}

/** For paths that differ only in their numbers, a reader of each number that differs. */
function varyingNumbers(paths: readonly string[]): ((path: string) => number)[] {
  if (new Set(paths.map((path) => path.replace(/\d+/g, "0"))).size !== 1) return [];
  const readers = (paths[0].match(/\d+/g) ?? []).map((_, at) => (path: string) => Number(path.match(/\d+/g)?.[at]));
  // Longer numbers are dates.
  return readers.filter((read) => new Set(paths.map(read)).size > 1 && paths.every((path) => read(path) < 1000));
}

/**
 * Gives every field a realization, and combines them. Without a known pattern it is 0, unless the files hold the same
 * fields and a number in their names is all that tells them apart.
 */
export async function combineMembers(
  fields: readonly Cube[],
  combine: (fields: readonly Cube[]) => Promise<CubeList>,
  warn: (message: string) => void,
): Promise<CubeList> {
  const plain = await combine(withMembers(fields, (path) => memberOf(path) ?? 0));
  const paths = [...new Set(fields.map((field) => field.origin[0] ?? ""))];
  const isSettled = fields.some(hasMember) || paths.some((path) => memberOf(path) !== undefined);
  if (isSettled || new Set(plain.map((cube) => cube.name)).size === plain.length) return plain;
  for (const numberOf of varyingNumbers(paths)) {
    const numbered = await combine(withMembers(fields, numberOf));
    const isEnsemble = (cube: Cube) => cube.dimCoords.some(({ name }) => name === "realization");
    if (numbered.length >= plain.length || !numbered.every(isEnsemble)) continue;
    warn(`the files hold the same fields, so they are taken as ensemble members: ${paths[0]} is ${numberOf(paths[0])}`);
    return numbered;
  }
  return plain;
}
