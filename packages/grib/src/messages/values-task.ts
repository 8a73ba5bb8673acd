import { defineTaskFunction } from "@cubes/lazy/plugin";

// @cubes/zarr calls this by name, for references to GRIB messages.
defineTaskFunction<Uint8Array, Float64Array>(
  { module: "@cubes/grib", name: "message", url: import.meta.url },
  async (bytes) => (await import("./values.js")).valuesOfMessage(bytes),
);
