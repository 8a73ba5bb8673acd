import { type CellMethod, formatCellMethods, temperatureKindOf, Unit, vectorAxesOf } from "@cubes/core";
import {
  DIFFERENCE_PROCESSES,
  isVariance,
  processes,
  processFlags,
  UM_SOURCE,
  UM_SOURCE_CODE,
} from "../fields/codes.js";
import { fieldCodesFor, lookUpStash, quantityFor } from "../stash/look-up.js";
import { stashFromWords, wordsFromStash } from "../stash/stash.js";
import type { Draft } from "./draft.js";

/** The methods whose results are counts or fractions, and not the quantity whose name they keep. */
const countingMethods = ["count", "proportion", "max_run"];

/** Readers take every component in a field to follow the field's grid. */
function checkVectorAxes(draft: Draft): void {
  const axes = vectorAxesOf(draft.cube);
  const isRotated = draft.cube.coords("grid_longitude").length > 0;
  if (axes === undefined || axes === "grid" || (axes === "true" && !isRotated)) return;
  draft.refuse("its code stands for a component along its grid, and it follows other axes; turn it with rotateWinds");
}

/** The bits of LBPROC that the attribute `ukmo__process_flags` names. */
function flaggedProcesses({ cube }: Draft): number {
  // In NetCDF files the flags are one text, with underscores for the spaces within each.
  const flags = String(cube.attribute("ukmo__process_flags") ?? "").replaceAll("_", " ");
  return processFlags.reduce((bits, flag, bit) => (flags.includes(flag) ? bits | (1 << bit) : bits), 0);
}

/** Sets the STASH and field codes, and gives the height that the former implies. */
export function saveQuantity(draft: Draft): number | undefined {
  const { cube } = draft;
  const attribute = cube.attribute("STASH");
  const words = attribute === undefined ? { lbuser4: 0, lbuser7: 0 } : wordsFromStash(String(attribute));
  const stash = stashFromWords(words.lbuser7, words.lbuser4);
  const entry = lookUpStash(stash);
  // Of several codes for a name, one that loads as that name again is best.
  const isCount = cube.cellMethods.some(({ method }) => countingMethods.includes(method));
  const codes = isCount ? [] : fieldCodesFor(cube.name);
  const isNamesake = (lbfc: number) => cube.hasName(quantityFor("?", lbfc).standardName ?? "");
  const lbfc = entry?.fieldCode ?? (stash.includes("?") ? codes.find(isNamesake) : codes[0]) ?? 0;
  draft.set({ ...words, lbfc });
  // The header has no room for a name or units: they follow from the codes, so they must agree with those.
  const { standardName, longName, units } = quantityFor(stash, lbfc);
  const name = standardName ?? longName;
  const isSquare = units && isVariance(flaggedProcesses(draft)) && cube.units.equals(Unit.of(units).power(2));
  if (units !== undefined && !cube.units.isUnknown && !cube.units.equals(units) && !isSquare) {
    const code = stash.includes("?") ? `field code ${lbfc}` : `STASH code ${stash}`;
    draft.refuse(`its ${code} stands for values in "${units}", but they are in "${cube.units}"; convert them first`);
  }
  // Only these two names say, when they are loaded again, that they are not along the grid.
  if (name !== undefined && !/^(east|north)ward_wind$/.test(name)) checkVectorAxes(draft);
  if (name !== undefined && !cube.hasName(name) && cube.name !== stash)
    draft.warn(`by its STASH code it will load as "${name}"`);
  if (name === undefined && ((cube.name !== stash && cube.name !== "unknown") || !cube.units.isUnknown)) {
    draft.warn("its name and units will not load again, as it has no STASH attribute that stands for them");
  }
  return entry?.height;
}

function processOf({ method, coordNames, where }: CellMethod): number | undefined {
  const [name] = coordNames;
  if (method === "point") return 0;
  if (coordNames.length !== 1 || where) return undefined;
  if (name === "time" && (method === "mean" || method === "minimum" || method === "maximum")) return processes[method];
  if (method !== "mean") return undefined;
  return name === "realization"
    ? processes.ensembleMean
    : /^(grid_)?longitude$/.test(name)
      ? processes.zonalMean
      : undefined;
}

/** Sets LBPROC from the cell methods and the attribute `ukmo__process_flags`. */
export function saveProcessing(draft: Draft): void {
  let lbproc = flaggedProcesses(draft);
  for (const cellMethod of draft.cube.cellMethods) {
    const process = processOf(cellMethod);
    if (process === undefined)
      draft.warn(`the format cannot hold the cell method "${formatCellMethods([cellMethod])}"`);
    lbproc |= process ?? 0;
  }
  const isPlainTemperature = draft.cube.units.isConvertible("K") && !(lbproc & DIFFERENCE_PROCESSES);
  if (isPlainTemperature && draft.cube.attributes.units_metadata && temperatureKindOf(draft.cube) === "difference") {
    draft.warn("the format cannot say that its values are differences of temperature");
  }
  draft.set({ lbproc });
}

/** Sets LBSRCE from the attributes `source` and `um_version`. */
export function saveSource(draft: Draft): void {
  const source = String(draft.cube.attribute("source") ?? "");
  const stated = draft.cube.attribute("um_version");
  if (stated === undefined && !source.includes(UM_SOURCE)) return;
  const [, major = 0, minor = 0] = /(\d+)\.(\d{1,2})\s*$/.exec(String(stated ?? source)) ?? [];
  draft.set({ lbsrce: 1_000_000 * Number(major) + 10_000 * Number(minor) + UM_SOURCE_CODE });
}
