// The files that every example finds in its folder.
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { ndarray } from "@cubes/lazy";
import { pp } from "@cubes/pp";
import { fillField, globalCoords, writeSyntheticYears } from "../demo/synthetic.js";
import { writeModels } from "./models.js";

/** Air temperature by time, pressure, latitude and longitude. */
function forecast() {
  const [hours, pressures] = [
    [0, 6, 12, 18],
    [250, 500, 850, 1000],
  ];
  const units = "hours since 2000-01-01";
  const coords = [
    new DimCoord({ standardName: "time", units, points: hours }),
    new DimCoord({ longName: "pressure", units: "hPa", points: pressures }),
    ...globalCoords(10),
  ];
  const shape = coords.map((coord) => coord.shape[0]);
  const values = hours.flatMap((hour) => {
    const surface = new Float32Array(shape[2] * shape[3]);
    fillField(surface, 2000 + hour / 8784);
    return pressures.flatMap((pressure) => [...surface].map((value) => value * (pressure / 1000) ** 0.19));
  });
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ndarray(Float32Array.from(values), { shape }),
    dimCoords: coords.map((coord, dim) => [coord, dim]),
    auxCoords: [
      [new AuxCoord({ standardName: "forecast_period", units: "hours", points: hours }), [0]],
      [new AuxCoord({ standardName: "forecast_reference_time", units, points: 0 }), []],
    ],
  });
}

export async function writeFixtures(folder) {
  await writeSyntheticYears(folder, { first: 2000, last: 2001 });
  await writeModels(join(folder, "cmip"));
  await save(forecast().with({ attributes: { STASH: "m01s16i203" } }), join(folder, "forecast.pp"), { format: pp });
  await save(forecast(), join(folder, "forecast.grib2"), { format: grib });
}
