// Turns what the user does into questions for the worker. No part of Cubes runs on this thread.
import type { ProjectionName } from "@cubes/plot";
import { type Call, type Calls, type Entry, messageOf } from "../messages.js";
import { onRangeChange, showRange } from "./color-range.js";
import { find, make, part } from "./dom.js";
import { droppedEntries, pickedEntries } from "./entries.js";
import { closeSeries, hideMarker, pointAt } from "./pointer.js";
import { reader } from "./reader.js";
import { Selection } from "./selection.js";
import {
  clearCube,
  roomForPicture,
  showCube,
  showError,
  showFiles,
  showListing,
  showPicture,
  showStatus,
} from "./view.js";

const projections = find("#projection", HTMLSelectElement);
/** The label that each slider was last moved to, by its name, for the next cube to start at. */
const wanted = new Map<string, string>();
let redraw: (() => Promise<void>) | undefined;
let drawnRoom = 0;

/** Gives nothing if the question fails or is overtaken. */
async function ask<C extends Call>(status: string, call: C, input: Calls[C]["input"]) {
  showStatus(status);
  pointAt(undefined);
  try {
    return await reader.ask(call, input);
  } catch (error) {
    showError(messageOf(error));
    return undefined;
  }
}

function leaveCube(): void {
  redraw = undefined;
  closeSeries();
  clearCube();
}

async function draw(selection: Selection, isMap: boolean): Promise<void> {
  const { cube, positions, range } = selection;
  const projection = isMap && projections.value ? (projections.value as ProjectionName) : undefined;
  drawnRoom = roomForPicture();
  const picture = await ask("Drawing…", "draw", { cube, positions, projection, range, room: drawnRoom });
  if (!picture) return;
  showPicture(picture, selection.fileName());
  showRange(range ?? picture.range, range !== undefined);
  pointAt(selection);
}

async function choose(selection: Selection): Promise<void> {
  leaveCube();
  const description = await ask("Reading coordinates…", "describe", selection.cube);
  if (!description) return;
  redraw = () => draw(selection, description.isMap);
  selection.follow(description.sliders, wanted);
  showCube(description, selection.positions, ({ dim, name, labels }, position) => {
    selection.positions.set(dim, position);
    if (labels.length > 0) wanted.set(name, labels[position]);
    redraw?.();
  });
  onRangeChange((range) => {
    selection.range = range;
    redraw?.();
  });
  await redraw();
}

async function open(entries: readonly Entry[]): Promise<void> {
  reader.renew();
  wanted.clear();
  projections.value = "";
  showFiles(entries);
  leaveCube();
  const listing = await ask("Loading…", "open", entries);
  if (!listing) return;
  if (listing.cubes.length === 0) return showError(["No cubes were found.", ...listing.problems].join("\n"));
  const selections = listing.cubes.map((row, cube) => new Selection(cube, row));
  showListing(listing, (cube) => choose(selections[cube]));
  await choose(selections[0]);
}

function reframe(): void {
  hideMarker();
  redraw?.();
}
projections.addEventListener("change", reframe);
// A scroll bar that comes or goes is not worth a new picture.
addEventListener("resize", () => Math.abs(roomForPicture() - drawnRoom) > 24 && reframe());

part("#pdf").addEventListener("click", async () => {
  // The picture on the screen is not the one that the worker has.
  if (part("#viewer").ariaBusy === "true") return;
  const download = find("#download", HTMLAnchorElement).download.replace(/svg$/, "pdf");
  try {
    const pdf = await reader.ask("pdf", undefined);
    if (!pdf) return;
    const href = URL.createObjectURL(pdf);
    make("a", { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    Object.assign(part("#note"), { textContent: messageOf(error), hidden: false });
  }
});

for (const picker of [find("#picker", HTMLInputElement), find("#folder-picker", HTMLInputElement)]) {
  picker.addEventListener("change", () => {
    if (picker.files?.length) open(pickedEntries(picker.files));
    // So that the same file can be picked again once it has changed.
    picker.value = "";
  });
}

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.types.includes("Files")) return;
  showStatus("Finding files…");
  droppedEntries(event.dataTransfer.items).then(open, (error) =>
    showError(`It could not be read: ${messageOf(error)}`),
  );
});
