import { appendFileSync } from "node:fs";
import { defineTaskFunction } from "@cubes/lazy";

/** Notes which process took the task, and then holds it for a while. */
export const slowSquare = defineTaskFunction(
  { module: "test", name: "slowSquare", url: import.meta.url },
  async (input) => {
    appendFileSync(input.log, `${process.pid}\n`);
    await new Promise((resolve) => setTimeout(resolve, 300));
    return input.value ** 2;
  },
);
