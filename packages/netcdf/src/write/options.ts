import { CubesError } from "@cubes/lazy";
import type { Version } from "../classic/layout.js";

/** The kinds of NetCDF file, as netCDF4-python and Iris name them. */
export type NetcdfFormat =
  "NETCDF4" | "NETCDF4_CLASSIC" | "NETCDF3_CLASSIC" | "NETCDF3_64BIT_OFFSET" | "NETCDF3_64BIT_DATA";

/** How values are laid out in a NetCDF file. All but `netcdfFormat` need one of the NetCDF-4 kinds. */
export interface StorageOptions {
  /** By default "NETCDF4". */
  readonly netcdfFormat?: NetcdfFormat;
  /** The zlib level, from 1 to 9; 0 is no compression. */
  readonly deflate?: number;
  /** Groups the bytes of values by significance, which helps compression. It is on by default with `deflate`. */
  readonly shuffle?: boolean;
  /** Stores a checksum with each chunk. */
  readonly fletcher32?: boolean;
  /** Chunk lengths by the name of a dimension or its coordinate. Others are whole, or 1 if they are unlimited. */
  readonly chunkSizes?: Readonly<Record<string, number>>;
  /** Stores no variable in chunks, which rules out compression, checksums and unlimited dimensions. */
  readonly contiguous?: boolean;
  readonly endian?: "little" | "big" | "native";
}

export const storageOptionNames: readonly (keyof StorageOptions)[] = [
  "netcdfFormat",
  "deflate",
  "shuffle",
  "fletcher32",
  "chunkSizes",
  "contiguous",
  "endian",
];

export interface Variant {
  readonly name: NetcdfFormat;
  /** The types and structure that it can hold. */
  readonly model: "enhanced" | "classic" | "cdf5";
  /** Absent for the kinds that are HDF5. */
  readonly version?: Version;
}

export const VARIANTS: readonly Variant[] = [
  { name: "NETCDF4", model: "enhanced" },
  { name: "NETCDF4_CLASSIC", model: "classic" },
  { name: "NETCDF3_CLASSIC", model: "classic", version: 1 },
  { name: "NETCDF3_64BIT_OFFSET", model: "classic", version: 2 },
  { name: "NETCDF3_64BIT_DATA", model: "cdf5", version: 5 },
];

export const badOption = (message: string): CubesError => new CubesError("bad-option", message);

function checkValues({ deflate, chunkSizes, endian, ...options }: StorageOptions): void {
  if (deflate !== undefined && !(Number.isInteger(deflate) && deflate >= 0 && deflate <= 9)) {
    throw badOption(`deflate must be a whole number from 0 to 9, not ${JSON.stringify(deflate)}`);
  }
  for (const key of ["shuffle", "fletcher32", "contiguous"] as const) {
    if (options[key] !== undefined && typeof options[key] !== "boolean")
      throw badOption(`${key} must be true or false`);
  }
  if (endian !== undefined && !["little", "big", "native"].includes(endian)) {
    throw badOption(`endian must be "little", "big" or "native", not ${JSON.stringify(endian)}`);
  }
  if (chunkSizes === undefined) return;
  const isRecord = typeof chunkSizes === "object" && chunkSizes !== null && !Array.isArray(chunkSizes);
  if (!isRecord || !Object.values(chunkSizes).every((length) => Number.isInteger(length) && length >= 1)) {
    throw badOption(
      "chunkSizes must give a whole number of at least 1 for each dimension it names, as { time: 1 } does",
    );
  }
}

/** The kind of file that `options` ask for, once they are known to make sense together. */
export function variantOf(options: StorageOptions): Variant {
  const { netcdfFormat = "NETCDF4", contiguous, endian } = options;
  const variant = VARIANTS.find(({ name }) => name === netcdfFormat);
  if (!variant) {
    const choices = VARIANTS.map(({ name }) => name).join(", ");
    throw badOption(`netcdfFormat must be one of ${choices}, not ${JSON.stringify(netcdfFormat)}`);
  }
  checkValues(options);
  const [chunking] = (["deflate", "shuffle", "fletcher32", "chunkSizes"] as const).filter((key) => options[key]);
  if (chunking && contiguous) throw badOption(`contiguous cannot be combined with ${chunking}, which needs chunks`);
  const refused =
    chunking ?? (contiguous === false ? "contiguous: false" : endian && endian !== "big" && `endian: "${endian}"`);
  if (variant.version && refused) throw badOption(`${variant.name} files cannot have ${refused}; use NETCDF4`);
  return variant;
}
