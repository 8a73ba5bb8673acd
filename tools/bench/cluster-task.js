// A task that costs only what sending it does.
import { defineTaskFunction } from "@cubes/lazy";

export const nothing = defineTaskFunction(
  { module: "cubes-bench", name: "nothing", url: import.meta.url },
  async () => 0,
);
