import * as analysis from "@cubes/analysis";
import type { Verb } from "../operation.js";
import { each, needsCoords, needsNothing } from "./each.js";

interface ArrangeArguments {
  readonly squeeze?: boolean;
  readonly newAxis?: string;
  readonly flip?: string[];
  readonly roll?: Record<string, number>;
  readonly order?: string[];
}

export const arrange: Verb<ArrangeArguments> = ({ squeeze, newAxis, flip = [], roll = {}, order }, context) => {
  const named = [...(newAxis ? [newAxis] : []), ...flip, ...Object.keys(roll), ...(order ?? [])];
  return each(needsCoords(named), context, (given) => {
    let cube = squeeze ? given.squeeze() : given;
    if (newAxis) cube = cube.newAxis(newAxis);
    if (flip.length > 0) cube = cube.flip(...flip);
    for (const [name, places] of Object.entries(roll)) cube = cube.roll(name, places);
    return order ? cube.transpose(order) : cube;
  });
};

export const differentiate: Verb<{ along: string; delta?: boolean }> = ({ along, delta }, context) =>
  each(needsCoords([along]), context, (cube) => (delta ? analysis.cubeDelta : analysis.differentiate)(cube, along));

export const fill: Verb<{ value: number }> = ({ value }, context) =>
  each(needsNothing, context, (cube) => analysis.fillMissing(cube, value));
