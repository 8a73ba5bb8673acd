// Puts the worker's answers on the page.
import type { Description, Listing, Picture, Slider } from "../messages.js";
import { find, make, part } from "./dom.js";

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

export function showFiles(files: readonly File[]): void {
  part("#files").textContent = files.map((file) => file.name).join(", ");
  part("#viewer").hidden = true;
  part("#welcome").hidden = false;
}

export function showListing({ cubes, problems }: Listing, choose: (cube: number) => void): void {
  const rows = cubes.map(({ name, detail }, i) => {
    const radio = make("input", { type: "radio", name: "cube", checked: i === 0, onchange: () => choose(i) });
    return make("label", {}, radio, make("strong", {}, name), make("span", { className: "shape" }, detail));
  });
  part("#count").textContent = counted(cubes.length, "cube");
  part("#cubes").replaceChildren(...rows);
  part("#problems").hidden = problems.length === 0;
  part("#problems summary").textContent = `${counted(problems.length, "problem")} in loading`;
  part("#problems ul").replaceChildren(...problems.map((problem) => make("li", {}, problem)));
  part("#viewer").hidden = false;
  part("#welcome").hidden = true;
}

function sliderRow({ dim, name, length, labels }: Slider, move: (dim: number, position: number) => void): HTMLElement {
  const input = make("input", { type: "range", max: String(length - 1), value: "0", ariaLabel: name });
  const [label, count] = [make("output", {}), make("small", {})];
  const relabel = () => {
    count.textContent = `${input.valueAsNumber + 1} of ${length}`;
    label.textContent = labels[input.valueAsNumber] ?? "";
    input.ariaValueText = label.textContent || count.textContent;
  };
  relabel();
  input.addEventListener("input", () => {
    relabel();
    move(dim, input.valueAsNumber);
  });
  return make("div", { className: "control" }, make("span", {}, name), input, label, count);
}

/** Takes away all that belongs to the cube that was shown. */
export function clearCube(): void {
  part("#detail").hidden = true;
  part("#result").hidden = true;
}

export function showCube({ summary, sliders, isMap }: Description, move: (dim: number, to: number) => void): void {
  part("#summary").textContent = summary;
  part("#sliders").replaceChildren(...sliders.map((slider) => sliderRow(slider, move)));
  part("#projection-row").hidden = !isMap;
  part("#controls").hidden = !isMap && sliders.length === 0;
  part("#detail").hidden = false;
}

export function showPicture({ title, svg, facts }: Picture): void {
  const [image, link] = [find("#picture", HTMLImageElement), find("#download", HTMLAnchorElement)];
  URL.revokeObjectURL(image.src);
  image.hidden = link.hidden = svg === undefined;
  if (svg !== undefined) {
    image.src = link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    image.alt = title;
    link.download = `${title}.svg`;
  }
  const entries = facts.map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value)));
  part("#facts").replaceChildren(...entries);
  part("#result").hidden = false;
  showStatus("");
}
