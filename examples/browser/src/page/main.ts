// Turns what the user does into questions for the worker. No part of Cubes runs on this thread.
import type { ProjectionName } from "@cubes/plot";
import { type Call, type Calls, messageOf } from "../messages.js";
import { find } from "./dom.js";
import { Reader } from "./reader.js";
import { clearCube, showCube, showError, showFiles, showListing, showPicture, showStatus } from "./view.js";

const picker = find("#picker", HTMLInputElement);
const projections = find("#projection", HTMLSelectElement);
let reader: Reader | undefined;

/** Gives nothing if the question fails or is overtaken. */
async function ask<C extends Call>(status: string, call: C, input: Calls[C]["input"]) {
  showStatus(status);
  try {
    return await reader?.ask(call, input);
  } catch (error) {
    showError(messageOf(error));
    return undefined;
  }
}

async function choose(cube: number): Promise<void> {
  clearCube();
  const description = await ask("Reading coordinates…", "describe", cube);
  if (!description) return;
  const positions = new Map(description.sliders.map(({ dim }) => [dim, 0]));
  const draw = async () => {
    const projection = description.isMap && projections.value ? (projections.value as ProjectionName) : undefined;
    const picture = await ask("Drawing…", "draw", { cube, positions, projection });
    if (picture) showPicture(picture);
  };
  projections.onchange = draw;
  showCube(description, (dim, position) => {
    positions.set(dim, position);
    draw();
  });
  await draw();
}

async function open(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  reader?.close();
  reader = new Reader();
  projections.value = "";
  showFiles(files);
  clearCube();
  const listing = await ask("Loading…", "open", files);
  if (!listing) return;
  showListing(listing, choose);
  if (listing.cubes.length > 0) await choose(0);
  else showError(["No cubes were found.", ...listing.problems].join("\n"));
}

picker.addEventListener("change", () => {
  open([...(picker.files ?? [])]);
  // So that the same file can be picked again once it has changed.
  picker.value = "";
});

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  open([...(event.dataTransfer?.files ?? [])]);
});
