// Descriptors only. A verb's code is imported by its `load`, so start-up does not grow with the number of verbs.
import type { Operation } from "../operation.js";
import { changing } from "./changing.js";
import { comparing } from "./comparing.js";
import { plot } from "./plot.js";
import { selecting } from "./selecting.js";
import { space } from "./space.js";
import { statistics } from "./statistics.js";
import { time } from "./time.js";

/** The built-in operations, in the order of the command's help. */
export const catalogue: readonly Operation[] = [
  ...selecting,
  ...changing,
  ...statistics,
  ...time,
  ...comparing,
  ...space,
  plot,
];
