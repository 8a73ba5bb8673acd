// Reads the value under the pointer, and shows the series at a point that is clicked.
import { messageOf, type Reading, type Spot } from "../messages.js";
import { find, make, part } from "./dom.js";
import { reader } from "./reader.js";
import type { Selection } from "./selection.js";
import { roomForPicture, showSvg } from "./view.js";

const picture = find("#picture", HTMLImageElement);
const along = find("#along", HTMLSelectElement);
const [seriesImage, csv] = [find("#series-picture", HTMLImageElement), find("#csv", HTMLAnchorElement)];

/** What the picture shows. There is nothing while it is out of date. */
let shown: Selection | undefined;
let hovered: Spot | undefined;
let point: { selection: Selection; reading: Reading; drawnFor?: string } | undefined;

function spotOf({ clientX, clientY }: MouseEvent): Spot {
  const { left, top, width, height } = picture.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

async function read(spot: Spot | undefined): Promise<void> {
  reader.forget("read");
  const reading = shown && spot && (await reader.ask("read", spot).catch(() => undefined));
  // A spot that has been left must not blank the reading of the next.
  if (spot !== hovered) return;
  part("#reading").replaceChildren(...(reading ? [make("strong", {}, reading.value), ` at ${reading.place}`] : []));
}

function showSeriesStatus(text: string, isBusy: boolean): void {
  part("#series-status").textContent = text;
  part("#series").ariaBusy = String(isBusy);
  csv.hidden = text !== "";
  if (!isBusy) seriesImage.hidden = text !== "";
}

async function drawSeries(): Promise<void> {
  if (!point) return;
  const { selection, reading } = point;
  const positions = new Map([...selection.positions, ...reading.cell]);
  positions.delete(Number(along.value));
  // Moving along the series does not change it, and it may take long to read.
  const key = JSON.stringify([[...positions], roomForPicture()]);
  if (point.drawnFor === key) return;
  point.drawnFor = key;
  const name = selection.fileName(reading.place, Number(along.value));
  showSeriesStatus("Reading the series…", true);
  try {
    const series = await reader.ask("series", { cube: selection.cube, positions, room: roomForPicture() });
    if (!series) return;
    showSvg(seriesImage, series.svg);
    URL.revokeObjectURL(csv.href);
    Object.assign(csv, { href: URL.createObjectURL(series.csv), download: `${name}.csv` });
    showSeriesStatus("", false);
  } catch (error) {
    showSeriesStatus(messageOf(error), false);
  }
}

async function choosePoint(spot: Spot): Promise<void> {
  const selection = shown;
  if (!selection || selection.sliders.length === 0) return;
  const reading = await reader.ask("pick", spot).catch(() => undefined);
  if (!reading || selection !== shown) return;
  if (!point) {
    const { sliders } = selection;
    along.replaceChildren(...sliders.map(({ dim, name }) => make("option", { value: String(dim) }, name)));
    along.value = String((sliders.find(({ isTime }) => isTime) ?? sliders[0]).dim);
  }
  point = { selection, reading };
  Object.assign(part("#marker").style, { left: `${100 * spot[0]}%`, top: `${100 * spot[1]}%` });
  part("#place").textContent = reading.place;
  part("#marker").hidden = part("#series").hidden = false;
  await drawSeries();
  // Only its heading, so that the map stays in view.
  part("#place").scrollIntoView({ block: "nearest", behavior: "smooth" });
}

/** Call it when the picture's cells move. */
export function hideMarker(): void {
  part("#marker").hidden = true;
}

export function closeSeries(): void {
  reader.forget("series");
  point = undefined;
  hideMarker();
  part("#series").hidden = seriesImage.hidden = true;
}

/** Call it with nothing when the picture goes out of date, and with what the next one shows. */
export function pointAt(selection: Selection | undefined): void {
  shown = selection;
  read(hovered);
  if (selection) drawSeries();
}

function hover(spot: Spot | undefined): void {
  hovered = spot;
  read(spot);
}

picture.addEventListener("pointermove", (event) => hover(spotOf(event)));
// A finger leaves as soon as it is lifted, which is before the value can be read.
picture.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || hover(undefined));
picture.addEventListener("click", (event) => {
  hover(spotOf(event));
  choosePoint(spotOf(event));
});
along.addEventListener("change", drawSeries);
part("#close").addEventListener("click", closeSeries);
