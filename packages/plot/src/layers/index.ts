import { arrows } from "./arrows.js";
import { band } from "./band.js";
import { barbs } from "./barbs.js";
import { contours } from "./contours.js";
import { ground } from "./ground.js";
import { line } from "./line.js";
import { points } from "./points.js";
import { reference } from "./reference.js";
import { shading } from "./shading.js";
import { shapes } from "./shapes.js";
import { stippling } from "./stippling.js";
import { text } from "./text.js";
import { track } from "./track.js";

/** The things that `plot` draws, each over those before it. */
export const layers = {
  shading,
  contours,
  stippling,
  arrows,
  barbs,
  points,
  track,
  shapes,
  line,
  band,
  ground,
  reference,
  text,
} as const;
