import type { DefinedStore } from "@cubes/lazy/plugin";
import { driver } from "./driver.js";
import type { S3Options } from "./options.js";

export type { S3Credentials, S3Options } from "./options.js";

/**
 * ```ts no-run
 * import { load, registerFormat, save } from "@cubes/core";
 * import { registerStore } from "@cubes/lazy";
 * import { netcdf } from "@cubes/netcdf";
 * import { s3 } from "@cubes/s3";
 * registerFormat(netcdf);
 * registerStore(s3);
 * await save(await load("s3://archive/tas_*.nc"), "s3://results/tas.nc");
 * ```
 * Makes `s3://bucket/key` work wherever a path does.
 */
export const s3: DefinedStore<S3Options> = driver;
