// Bounds on what a file can make us allocate or repeat, far above what real files need. docs/netcdf.md lists them.
import { CubesError } from "@cubes/lazy";

/** A classic header, or one structure of HDF5 metadata. */
export const LARGEST_HEADER = 256 << 20;
/** A chunk after decompression. */
export const LARGEST_CHUNK = 2 ** 31 - 1024;
export const LARGEST_UNZIPPED = 2 ** 30;
export const DEEPEST_NESTING = 64;
export const MOST_OBJECTS = 1_000_000;
/** Dimensions of a variable: HDF5's own limit, and netcdf-c's for classic files. */
export const MOST_AXES = { hdf5: 32, classic: 1024 };
/** Coordinate variables are held in memory, so one may be only so much larger than the file that describes it. */
export const largestCoordinate = (fileSize: number): number => (64 << 20) + 1032 * fileSize;

export const corrupt = (what: string): CubesError => new CubesError("corrupt", `the file is corrupt: ${what}`);
export const unsupported = (what: string): CubesError => new CubesError("unsupported", what);
export const tooLarge = (what: string): CubesError => new CubesError("too-large", what);
export const truncated = (size: number, needed: number): CubesError =>
  new CubesError("truncated", `the file is truncated: it has ${size} bytes, but needs at least ${needed}`);
