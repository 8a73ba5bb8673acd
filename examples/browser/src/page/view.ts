// Puts the worker's answers on the page.
import type { Description, Entry, Listing, Picture, Positions, Slider } from "../messages.js";
import { find, make, part } from "./dom.js";

const MOST_PROBLEMS_OPEN = 3;

const item = (text: string) => make("li", {}, text);
const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Says what is under way, and fades the picture that is out of date. */
export function showStatus(text: string): void {
  part("#status").textContent = text;
  part("#viewer").ariaBusy = String(text !== "");
  if (text !== "") part("#error").hidden = true;
}

export function showError(message: string): void {
  showStatus("");
  Object.assign(part("#error"), { textContent: message, hidden: false });
  part("#result").hidden = true;
}

export function showFiles(entries: readonly Entry[]): void {
  const names = entries.map(({ path, file }) => (path === file.name ? path : path.split("/")[0]));
  part("#files").textContent = [...new Set(names)].join(", ");
  part("#viewer").hidden = true;
  part("#welcome").hidden = false;
}

export function showListing({ cubes, apart, problems }: Listing, choose: (cube: number) => void): void {
  const rows = cubes.map(({ name, detail, distinction }, i) => {
    const radio = make("input", { type: "radio", name: "cube", checked: i === 0, onchange: () => choose(i) });
    const own = distinction ? [make("span", { className: "distinction" }, distinction)] : [];
    return make("label", {}, radio, make("strong", {}, name), ...own, make("span", { className: "shape" }, detail));
  });
  const pairs = apart.map(({ pair, reasons }) => make("li", {}, pair, make("ul", {}, ...reasons.map(item))));
  part("#apart").hidden = apart.length === 0;
  part("#apart > ul").replaceChildren(...pairs);
  part("#count").textContent = counted(cubes.length, "cube");
  part("#cubes").replaceChildren(...rows);
  Object.assign(part("#problems"), { hidden: problems.length === 0, open: problems.length <= MOST_PROBLEMS_OPEN });
  part("#problems summary").textContent = `${counted(problems.length, "problem")} in loading`;
  part("#problems ul").replaceChildren(...problems.map(item));
  part("#viewer").hidden = false;
  part("#welcome").hidden = true;
}

type Move = (slider: Slider, position: number) => void;

function sliderRow(slider: Slider, positions: Positions, move: Move): HTMLElement {
  const { dim, name, length, labels } = slider;
  const input = make("input", { type: "range", max: String(length - 1), ariaLabel: name });
  input.valueAsNumber = positions.get(dim) ?? 0;
  const [label, count] = [make("output", {}), make("small", {})];
  const relabel = () => {
    count.textContent = `${input.valueAsNumber + 1} of ${length}`;
    label.textContent = labels[input.valueAsNumber] ?? "";
    input.ariaValueText = label.textContent || count.textContent;
  };
  relabel();
  input.addEventListener("input", () => {
    relabel();
    move(slider, input.valueAsNumber);
  });
  return make("div", { className: "control" }, make("span", {}, name), input, label, count);
}

/** Takes away all that belongs to the cube that was shown. */
export function clearCube(): void {
  part("#detail").hidden = true;
  part("#result").hidden = true;
}

export function showCube({ summary, sliders, isMap }: Description, positions: Positions, move: Move): void {
  part("#summary").textContent = summary;
  part("#sliders").replaceChildren(...sliders.map((slider) => sliderRow(slider, positions, move)));
  part("#projection-row").hidden = !isMap;
  part("#controls").hidden = !isMap && sliders.length === 0;
  part("#range-row").hidden = true;
  part("#reading").dataset.hint = `Point at a value to read it${sliders.length > 0 ? ", or click for its series" : ""}`;
  part("#detail").hidden = false;
}

/** `name` is for the file that it is saved as. */
export function showPicture({ title, svg, facts, note }: Picture, name: string): void {
  const [image, link] = [find("#picture", HTMLImageElement), find("#download", HTMLAnchorElement)];
  for (const selector of ["#frame", "#saving", "#reading"]) part(selector).hidden = svg === undefined;
  if (svg !== undefined) {
    link.href = showSvg(image, svg);
    link.download = `${name}.svg`;
    image.alt = title;
  }
  const entries = facts.map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value)));
  part("#facts").replaceChildren(...entries);
  Object.assign(part("#note"), { textContent: note ?? "", hidden: !note });
  part("#result").hidden = false;
  showStatus("");
}

/** Gives the image's new address. */
export function showSvg(image: HTMLImageElement, svg: string): string {
  URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  return image.src;
}

/** The width that a picture can have without shrinking. */
export const roomForPicture = (): number => part("#detail").clientWidth - 2;
