import { type Arguments, names, text, texts } from "@cubes/core/parameters";

const cubeName = (description: string) => text(description, { placeholder: "name" });
const components = (description: string) => names(description, { placeholder: "u,v" });

/** These add layers. Names are those of other cubes in the input. */
export const layering = {
  contours: cubeName("contour lines of this cube, or of each of its members"),
  arrows: components("arrows from these two cubes"),
  barbs: components("wind barbs from these two cubes"),
  stipple: cubeName("dots where this condition holds, or where this cube's p-value is small"),
  points: cubeName("coloured markers at this cube's stations"),
  track: cubeName("a path through this cube's positions"),
  shapes: text("outlines from GeoJSON or a shapefile", { placeholder: "file" }),
  band: names("shade between two cubes, or between the ends of a coordinate", { placeholder: "lower,upper|coord" }),
  secondAxis: cubeName("a line of this cube, on an axis of its own"),
  xLine: texts("a reference line at a value or a date", { placeholder: "x" }),
  yLine: texts("the same, for the other axis", { placeholder: "y" }),
  text: texts("words at a place", { placeholder: "x,y,words" }),
};

/** The cubes that the layers name. */
export const namesInLayers = (args: Arguments<typeof layering>): string[] =>
  [args.contours, args.arrows, args.barbs, args.stipple, args.points, args.track, args.secondAxis]
    .flat()
    .concat(args.band?.length === 2 ? args.band : [])
    .filter((name) => name !== undefined);
