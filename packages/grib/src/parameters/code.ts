import { CubesError } from "@cubes/lazy";

/** A parameter's code. In GRIB 2, `centre` matters only for a local one. */
export type GribCode =
  | { readonly edition: 1; readonly table: number; readonly centre: number; readonly number: number }
  | {
      readonly edition: 2;
      readonly discipline: number;
      readonly category: number;
      readonly number: number;
      readonly centre?: number;
    };

export type Grib2Code = Extract<GribCode, { edition: 2 }>;

const digits = (value: number) => String(value).padStart(3, "0");

/** The text that the attribute `GRIB_PARAM` holds, such as "GRIB2:d000c002n002" or "GRIB1:t128c098n167". */
export function formatGribCode(code: GribCode): string {
  return code.edition === 1
    ? `GRIB1:t${digits(code.table)}c${digits(code.centre)}n${digits(code.number)}`
    : `GRIB2:d${digits(code.discipline)}c${digits(code.category)}n${digits(code.number)}`;
}

/** Reads the text of a `GRIB_PARAM` attribute. */
export function parseGribCode(text: string): GribCode {
  const [, kind, ...parts] = /^GRIB(1:t|2:d)(\d+)c(\d+)n(\d+)$/.exec(text) ?? [];
  const [first, second, number] = parts.map(Number);
  if (kind === undefined || Math.max(first, second, number) > 255) {
    throw new CubesError("bad-code", `"${text}" is not a GRIB code such as "GRIB2:d000c002n002"`);
  }
  if (kind === "1:t") return { edition: 1, table: first, centre: second, number };
  return { edition: 2, discipline: first, category: second, number };
}
