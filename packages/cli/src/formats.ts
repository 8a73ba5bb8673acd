import { registerFormat } from "@cubes/core";
import { csv } from "@cubes/csv";
import { geotiff } from "@cubes/geotiff";
import { grib } from "@cubes/grib";
import { registerStore } from "@cubes/lazy";
import { name } from "@cubes/name";
import { netcdf, opendap } from "@cubes/netcdf";
import { nimrod } from "@cubes/nimrod";
import { fieldsFile, pp } from "@cubes/pp";
import { s3 } from "@cubes/s3";
import { zarr } from "@cubes/zarr";

// Once only, so that a plugin which replaces one of these stays in its place.
registerFormat(netcdf, opendap, zarr, grib, pp, fieldsFile, name, nimrod, csv, geotiff);
registerStore(s3);
