export type { ColormapName } from "./colors/colormaps.js";
export type { Figure, FrameOptions, PdfOptions } from "./figure/figure.js";
export type { Length } from "./figure/lengths.js";
export type { ProjectionName } from "./maps/projections.js";
export type { ArrowOptions, AxisOptions, ColorOptions, FigureOptions, MapOptions, Range } from "./options.js";
export {
  type ContourOptions,
  contour,
  contourf,
  crossSection,
  type FieldOptions,
  hovmoller,
  pcolormesh,
  type QuiverOptions,
  quiver,
  type SectionOptions,
} from "./plots/fields.js";
export { type HistogramOptions, histogram } from "./plots/histogram.js";
export { type LineOptions, line, profile } from "./plots/line.js";
export { type QuickplotOptions, quickplot } from "./plots/quickplot.js";
export { type QuantileOptions, quantilePlot, type ScatterOptions, scatter } from "./plots/scatter.js";
