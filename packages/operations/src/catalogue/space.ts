import { choice, cubes, number, numbers, readNumbers, required, settings, text, toggle } from "@cubes/core/parameters";
import { defineOperation } from "../operation.js";
import { coord, extrapolation, mdtol, methodOptions, methodOrMean, sampling } from "./shared.js";

const group = "Space";
const verbs = () => import("../verbs/space.js");

const shapes = {
  shapes: required(text("GeoJSON, or a shapefile that may be zipped", { placeholder: "file" })),
  layer: text("which shapefile of a zip archive", { placeholder: "name" }),
  by: choice("a cell counts by its area in a shape (the default), or wholly by its centre", ["area", "centre"]),
};

const regrid = defineOperation({
  name: "regrid",
  group,
  summary: "Move to another horizontal grid",
  notes:
    "A spacing gives the global grid with cell edges on its multiples, longitude first. Points outside the source are missing.",
  isLocal: true,
  parameters: {
    to: required(cubes("a global spacing in degrees, such as 1x1, or a file on the grid", { placeholder: "grid" })),
    scheme: choice("how values are found (default: linear)", ["linear", "nearest", "areaWeighted", "pointInCell"], {
      placeholder: "scheme",
    }),
    mdtol: number("for areaWeighted: a cell is missing if more of it is (default: 1)", { placeholder: "fraction" }),
    extrapolation,
    maxDistance: number("for nearest: a point with no source so near is outside", { placeholder: "metres" }),
  },
  examples: [["Conserve area means", "regrid tas.nc --to 45x45 --scheme areaWeighted -o coarse.nc"]],
  load: async () => (await import("../verbs/regrid.js")).regrid,
});

const interpolate = defineOperation({
  name: "interpolate",
  group,
  summary: "Sample at other levels, times or places",
  notes: "A coordinate that differs from column to column, such as altitude on model levels, is searched in each.",
  parameters: {
    at: settings("such as air_pressure=85000,50000, in the coordinate's units, or dates", String, {
      placeholder: "coord=values",
    }),
    points: text("each site of a table with latitude and longitude", { placeholder: "file" }),
    vertical: cubes("the field, such as pressure, whose levels are wanted, if it is no coordinate"),
    units: text("the units of the levels, such as hPa", { placeholder: "units" }),
    logarithmic: toggle("in the logarithm of the vertical coordinate"),
    scheme: sampling,
    extrapolation,
  },
  examples: [["Two pressure levels", "interpolate levels.nc --at air_pressure=92500,60000 -o two.nc"]],
  load: async () => (await import("../verbs/interpolate.js")).interpolate,
});

const transect = defineOperation({
  name: "transect",
  group,
  summary: "Take a cross-section along a path",
  isLocal: true,
  parameters: {
    latitudes: required(numbers("of the ends, and of any places between")),
    longitudes: required(numbers("the same")),
    count: number("how many points (default: about one for each cell)", { placeholder: "count" }),
    route: choice("between the places (default: greatCircle)", ["greatCircle", "straight"]),
    scheme: sampling,
    extrapolation,
  },
  examples: [["From New York to London", "transect levels.nc --latitudes 40.7,51.5 --longitudes -74,0 -o section.nc"]],
  load: async () => (await verbs()).transect,
});

const zones = defineOperation({
  name: "zones",
  group,
  summary: "Take a statistic of each region of a shapes file",
  notes: "Each cell weighs as much as its area inside the region.",
  isLocal: true,
  parameters: {
    ...shapes,
    label: text("the property that names the regions", { placeholder: "property" }),
    method: methodOrMean,
    ...methodOptions,
  },
  examples: [["A table of regional means", "zones tas.nc --shapes regions.geojson --method mean -o regions.csv"]],
  load: async () => (await verbs()).zones,
});

const mask = defineOperation({
  name: "mask",
  group,
  summary: "Mask the cells outside some shapes",
  isLocal: true,
  parameters: {
    ...shapes,
    minimumFraction: number("the share of a cell that must be inside (default: any)", { placeholder: "fraction" }),
    invert: toggle("mask the cells that are inside"),
  },
  examples: [["Only the regions", "mask tas.nc --shapes regions.geojson -o inside.nc"]],
  load: async () => (await verbs()).mask,
});

const bin = defineOperation({
  name: "bin",
  group,
  summary: "Gather scattered values into the cells of a grid",
  notes: "It gives each cell's mean, standard deviation and count.",
  parameters: {
    edges: required(
      settings("the first edge, the last and the step, such as latitude=-90,90,5", readNumbers, {
        placeholder: "coord=start,stop,step",
      }),
    ),
    minCount: number("cells with fewer values are missing (default: 1)", { placeholder: "count" }),
    ddof: methodOptions.ddof,
  },
  examples: [
    [
      "Stations on a coarse grid",
      "bin stations.csv --edges latitude=-90,90,30 --edges longitude=0,360,60 -o binned.nc",
    ],
  ],
  load: async () => (await verbs()).bin,
});

const grid = defineOperation({
  name: "grid",
  group,
  summary: "Give the area of each cell, or add its true position",
  parameters: { give: required(choice("what is wanted", ["areas", "positions"])) },
  examples: [["Areas in square metres", "grid tas.nc --give areas -o areas.nc"]],
  load: async () => (await verbs()).grid,
});

const winds = defineOperation({
  name: "winds",
  group,
  summary: "Turn a vector's components to east and north, or take its curl",
  isLocal: true,
  parameters: {
    give: required(choice("what is wanted", ["rotated", "vorticity"])),
    u: text("the component along x (default: by its name)", { placeholder: "name" }),
    v: text("the component along y", { placeholder: "name" }),
  },
  examples: [["Relative vorticity", "winds wind.nc --give vorticity -o vorticity.nc"]],
  load: async () => (await verbs()).winds,
});

const zonal = defineOperation({
  name: "zonal",
  group,
  summary: "Take the mean of each band of true latitude, on any grid",
  isLocal: true,
  parameters: { bands: numbers("their width in degrees, or their edges (default: the grid's rows)"), mdtol },
  examples: [["Bands of 60 degrees", "zonal tas.nc --bands 60 -o bands.nc"]],
  load: async () => (await verbs()).zonal,
});

const smooth = defineOperation({
  name: "smooth",
  group,
  summary: "Take a statistic of the cells round each cell",
  notes: "Windows wrap at the seam of a global grid. At an edge, what lies beyond counts as missing.",
  isLocal: true,
  parameters: {
    size: required(numbers("an odd number of cells, or one for y and one for x", { placeholder: "cells" })),
    shape: choice("of the window (default: square)", ["square", "circle"]),
    fill: toggle("give a missing cell the statistic of its neighbours"),
    method: methodOrMean,
    ...methodOptions,
  },
  examples: [["The highest value nearby", "smooth tas.nc --size 3 --method maximum -o nearby.nc"]],
  load: async () => (await verbs()).smooth,
});

const layers = defineOperation({
  name: "layers",
  group,
  summary: "Move to other vertical layers, and keep the integral of each column",
  isLocal: true,
  parameters: {
    along: required(coord("a vertical coordinate with bounds")),
    edges: required(numbers("those of the new layers")),
    units: text("the units of the edges (default: the coordinate's)", { placeholder: "units" }),
    method: choice("mean (the default) for values such as temperatures, or sum for amounts", ["mean", "sum"]),
    mdtol,
  },
  examples: [
    [
      "Two thick layers",
      "set levels.nc --guess-bounds air_pressure then layers --along air_pressure --edges 1000,750,500 --units hPa -o layers.nc",
    ],
  ],
  load: async () => (await verbs()).layers,
});

export const space = [regrid, interpolate, layers, transect, zones, zonal, smooth, mask, bin, grid, winds];
