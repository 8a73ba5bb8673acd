// The tables are text that is searched where it lies, and the large ones are imported only if the small one fails.
import { lookUpStandardName } from "@cubes/core";
import { rateNamedBy } from "./accumulation.js";
import * as common from "./cf.generated.js";
import { type Grib2Code, type GribCode, parseGribCode } from "./code.js";
import { countsDownwards, fluxNamed } from "./fluxes.js";
import type { GribParameter } from "./parameter.js";

const fullTable = async (edition: 1 | 2) =>
  (await (edition === 1 ? import("./grib1.generated.js") : import("./grib2.generated.js"))).table;

function lineWith(table: string, text: string): string[] | undefined {
  const at = table.indexOf(text);
  return at < 0 ? undefined : table.slice(table.lastIndexOf("\n", at) + 1, table.indexOf("\n", at + 1)).split("|");
}

const parameterOf = ([, standardName, longName, units, height]: string[]): GribParameter => ({
  ...(standardName && { standardName }),
  ...(longName && { longName }),
  ...(units && { units }),
  ...(height && { height: Number(height) }),
});

/** The tables' codes that may describe a parameter, the best first. */
function tableCodes(code: GribCode): string[] {
  if (code.edition === 2) {
    const wmo = `${code.discipline}.${code.category}.${code.number}`;
    return [wmo, `${wmo}.${code.centre}`];
  }
  const local = `${code.table}.${code.number}.${code.centre}`;
  return code.table < 128 ? [String(code.number), local] : [local];
}

/**
 * ```ts
 * import { gribToCf } from "@cubes/grib";
 * await gribToCf("GRIB1:t128c098n167"); // { standardName: "air_temperature", units: "K", height: 2 }
 * ```
 * The CF name of a parameter where one is known, and otherwise the WMO's or the centre's name, with its units.
 */
export async function gribToCf(given: GribCode | string): Promise<GribParameter | undefined> {
  const code = typeof given === "string" ? parseGribCode(given) : given;
  const find = (table: string) =>
    tableCodes(code)
      .map((text) => lineWith(table, `\n${text}|`))
      .find(Boolean);
  const line = find(code.edition === 1 ? common.grib1 : common.grib2) ?? find(await fullTable(code.edition));
  return line && parameterOf(line);
}

/** Names that load as another, and the code that they are saved with. */
const synonyms = `
0.2.2|eastward_wind||m s-1
0.2.3|northward_wind||m s-1
0.3.0|surface_air_pressure||Pa
0.6.1|cloud_area_fraction||%
0.1.11|surface_snow_thickness||m
0.0.17||grib_skin_temperature|K
`;

/** The GRIB 2 codes that have a name, the best first: the WMO's, and then the centre's own. */
export async function* codesNamed(name: string, centre?: number): AsyncGenerator<{ code: Grib2Code; units?: string }> {
  const flux = fluxNamed(name)?.flux;
  const isOpposite = name === flux?.downward && !countsDownwards(centre);
  if (flux && !rateNamedBy(name) && !isOpposite) yield { code: flux.code, units: "W m-2" };
  const current = lookUpStandardName(name)?.name;
  for (const isFull of name === "" ? [] : [false, true]) {
    for (const line of (isFull ? await fullTable(2) : common.grib2 + synonyms).split("\n")) {
      const [text, standardName, longName, units] = line.split("|");
      if (
        standardName !== name &&
        longName !== name &&
        !(current && standardName && lookUpStandardName(standardName)?.name === current)
      )
        continue;
      const [discipline, category, number, owner] = text.split(".").map(Number);
      if (owner === undefined || owner === centre)
        yield { code: { edition: 2, discipline, category, number }, ...(units && { units }) };
    }
  }
}

/**
 * ```ts
 * import { cfToGrib } from "@cubes/grib";
 * await cfToGrib("wind_speed"); // { code: { edition: 2, discipline: 0, category: 2, number: 1 }, units: "m s-1" }
 * ```
 * The WMO's GRIB 2 parameter for a standard name or a long name, and the units that its values must have.
 */
export async function cfToGrib(name: string): Promise<{ code: Grib2Code; units?: string } | undefined> {
  for await (const found of codesNamed(name)) return found;
  return undefined;
}
