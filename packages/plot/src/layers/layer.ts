// What a layer is to the plot that gathers it.
import type { Cube } from "@cubes/core";
import type { Rulers } from "../axes/rulers.js";
import type { LegendEntry } from "../colors/keys.js";
import type { Palette } from "../colors/palette.js";
import type { Key, Panel, Tone } from "../figure/layout.js";
import type { Cover } from "../maps/view.js";
import type { Backdrop } from "../marks/backdrop.js";
import type { ColorOptions } from "../options.js";
import type { Field, SurfaceOptions } from "./surfaces.js";

/** One thing to draw on a panel, made by a member of `layers`. It can be used in any number of plots. */
export interface Layer {
  /** The member of `layers` that made it. */
  readonly kind: string;
  /** @internal */
  readonly parts: LayerParts;
}

export interface LayerParts {
  /** A field suits a map or a section, places need a map, a series needs axes, and a note goes on any of them. */
  readonly role: "field" | "places" | "series" | "note";
  /** The cubes to cut into stamps and frames. */
  readonly cubes?: (options: SurfaceOptions) => readonly Cube[] | Promise<readonly Cube[]>;
  /** Set if each cube is to be laid on the surface as a field. */
  readonly fields?: "cells" | "smooth";
  /** By default, the names of the cubes. */
  readonly title?: string;
  /** Refuses a panel's slice of a cube, before anything is read. */
  readonly check?: (slice: Cube, options: SurfaceOptions) => void;
  /** Called once for each plot, when the cubes have been cut. */
  readonly bind: (context: Context) => Promise<Marks> | Marks;
}

export interface Context {
  readonly options: SurfaceOptions;
  /** The layer's cubes, whole. */
  readonly cubes: readonly Cube[];
  /** For each of them, its slice for each panel, counted through the stamps of each frame in turn. */
  readonly slices: readonly (readonly Cube[])[];
  /** The same as fields, if the layer asked for that. */
  readonly fields: readonly (readonly Field[])[];
  /** Absent on a map. */
  readonly rulers: Rulers | undefined;
  /** Whether a region was chosen, so that the data outside it should not stretch a scale. */
  readonly inViewOnly: boolean;
  /** The palette to colour a cube by. With `mayShare`, it is an earlier layer's of the same quantity, if there is one. */
  readonly paletteFor: (cube: Cube, options: ColorOptions, isSmooth: boolean, mayShare?: boolean) => Palette;
  /** Reserves the next of the usual colours for lines, or for ranges. It is known once all layers are bound. */
  readonly nextColor: (kind: "line" | "band") => () => string;
  /** What sets a cube apart from the plot's other lines. */
  readonly labelOf: (cube: Cube) => string;
}

export interface Marks {
  /** Keys of the layer's own, beside any colour bar. */
  readonly keys?: readonly Key[];
  /** For the legend that layers share. One that `isOptional` is left out if it would be alone. */
  readonly entries?: () => readonly (LegendEntry & { readonly isOptional?: boolean })[];
  /** What a map should show of it, if it has no fields. */
  readonly cover?: Cover | undefined;
  /** Settles the scale that all panels share. */
  readonly prepare?: (panel: Panel) => Promise<void> | void;
  /** Whether it goes beneath the coasts or the frame, and so takes the layers before it there too. */
  readonly isBeneath?: (panel: Panel) => boolean;
  readonly tone?: (panel: Panel) => Promise<Tone>;
  readonly draw: (panel: Panel, index: number, backdrop: Backdrop) => Promise<string> | string;
}

/** A legend entry, if there is a label for it. */
export const entryIf = (label: string | undefined, swatch: () => string) => () =>
  label ? [{ label, swatch: swatch() }] : [];
