// A task that costs only what sending it and its result does.
import { defineTaskFunction } from "@cubes/lazy";

export const zeros = defineTaskFunction(
  { module: "cubes-bench", name: "zeros", url: import.meta.url },
  async (bytes) => new Uint8Array(bytes),
);
