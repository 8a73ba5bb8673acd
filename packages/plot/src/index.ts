export type { ColormapName } from "./colors/colormaps.js";
export type { Figure, FrameOptions, PdfOptions } from "./figure/figure.js";
export type { Length } from "./figure/lengths.js";
export type { BandOptions } from "./layers/band.js";
export type { ContoursOptions } from "./layers/contours.js";
export { layers } from "./layers/index.js";
export type { Layer } from "./layers/layer.js";
export type { SeriesOptions } from "./layers/line.js";
export type { PointsOptions } from "./layers/points.js";
export type { ReferenceOptions } from "./layers/reference.js";
export type { ShadingOptions } from "./layers/shading.js";
export type { Shapes, ShapesOptions } from "./layers/shapes.js";
export type { StipplingOptions } from "./layers/stippling.js";
export type { TextOptions } from "./layers/text.js";
export type { TrackOptions } from "./layers/track.js";
export type { VectorOptions } from "./layers/vectors.js";
export type { ProjectionName } from "./maps/projections.js";
export type { LineStyle, LineStyles } from "./marks/line-style.js";
export type {
  ArrowOptions,
  AxisOptions,
  ColorOptions,
  FigureOptions,
  MapOptions,
  Range,
  SecondAxisOptions,
} from "./options.js";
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
export { type PanelPlot, type PanelsOptions, panels } from "./plots/panels.js";
export { type PlotOptions, plot } from "./plots/plot.js";
export { type QuickplotOptions, quickplot } from "./plots/quickplot.js";
export { type QuantileOptions, quantilePlot, type ScatterOptions, scatter } from "./plots/scatter.js";
