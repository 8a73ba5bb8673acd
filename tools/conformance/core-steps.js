import { join } from "node:path";
import { load, registerFormat } from "@cubes/core";
import * as grib from "@cubes/grib";
import { name as nameFormat } from "@cubes/name";
import * as netcdf from "@cubes/netcdf";
import { nimrod } from "@cubes/nimrod";
import * as pp from "@cubes/pp";

registerFormat(...[netcdf.netcdf, pp.pp, pp.fieldsFile, grib.grib, nameFormat, nimrod].filter(Boolean));

function keyOf(key) {
  if (!Array.isArray(key)) return key;
  const [start, stop, step] = key.map((item) => item ?? undefined);
  return { start, stop, step };
}

export const steps = {
  load(_, { files, combine, name }, { dataFolder }) {
    const paths = files.map((file) => join(dataFolder, file));
    // Problems are counted in the result, so their warning is not needed.
    return load(paths, name, { combine, onWarning: () => undefined });
  },
  extract: async (cube, { coords }) => (await cube.computeCoords()).extract({ coords }),
  index: (cube, { key }) => cube.index(...key.map(keyOf)),
  transpose: (cube, { order }) => cube.transpose(order),
  convertUnits: (cube, { units }) => cube.convertUnits(units),
  guessBounds: (cube, { coords }) => cube.guessBounds(...coords),
  intersection: async (cube, { coords }) => (await cube.computeCoords()).intersection(coords),
};
