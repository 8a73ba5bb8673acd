import { CubesError } from "@cubes/lazy";
import { type Drawing, svgOf } from "./drawing.js";
import { element, escapeText } from "./svg.js";

const FRAME_MS = 400;
/** Stands in for the frames. No text can hold it, since control characters are replaced. */
const FRAMES = "\0";
/** The longest string in V8, which has the lowest limit of the engines. */
const LONGEST_TEXT = 2 ** 29 - 24;
/** On a narrow screen, a figure scrolls sideways rather than shrink beyond this, where its labels are 9 px high. */
const LEAST_ZOOM = 0.75;

/**
 * Wires up the slider, and the arrow keys that reach `keyboard`. A page holds this function's text, so it can use
 * nothing outside itself.
 */
function animate(root: Element, keyboard: HTMLElement, interval: number): void {
  const frames = root.querySelectorAll("[data-frame]");
  const slider = root.querySelector("input");
  const label = root.querySelector("output");
  const button = root.querySelector("button");
  if (!slider || !label || !button) return;
  let timer: ReturnType<typeof setInterval> | undefined;
  const show = (wanted: number) => {
    slider.value = String(wanted);
    for (const [i, frame] of frames.entries()) frame.setAttribute("display", i === +slider.value ? "inline" : "none");
    label.textContent = frames[+slider.value].getAttribute("data-frame");
    slider.setAttribute("aria-valuetext", label.textContent ?? "");
  };
  const stop = () => {
    clearInterval(timer);
    timer = undefined;
    button.textContent = "Play";
  };
  const pick = (wanted: number) => {
    stop();
    show(wanted);
  };
  slider.addEventListener("pointerdown", stop);
  slider.addEventListener("input", () => pick(+slider.value));
  keyboard.addEventListener("keydown", (event) => {
    const step = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    if (step === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    pick(+slider.value + step);
  });
  button.addEventListener("click", () => {
    if (timer) return stop();
    button.textContent = "Pause";
    timer = setInterval(() => (root.isConnected ? show((+slider.value + 1) % frames.length) : stop()), interval);
  });
}

function withFrames(outline: string, { frames }: Drawing): string[] {
  const [before, after] = outline.split(FRAMES);
  const groups = frames.flatMap(({ label, body }, i) => {
    const [open, close] = element("g", { "data-frame": label, display: i === 0 ? "inline" : "none" }, FRAMES).split(
      FRAMES,
    );
    return [open, body, close];
  });
  return [before, ...groups, after];
}

/** Makes one string of a page's pieces, if a string can hold them. */
export function joined(pieces: readonly string[]): string {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (length <= LONGEST_TEXT) return pieces.join("");
  const remedy = "save it to a file, lower scale, or draw fewer frames";
  throw new CubesError("too-large", `a page of ${Math.round(length / 1e6)} MB is too long for a string: ${remedy}`);
}

function outlineOf(drawing: Drawing): string {
  const { frames, width } = drawing;
  const fitted = `display:block;width:100%;min-width:${Math.round(width * LEAST_ZOOM)}px;height:auto`;
  const svg = `<div style="overflow-x:auto">${svgOf(drawing, FRAMES).replace("<svg", `<svg style="${fitted}"`)}</div>`;
  const controls = `<div style="display:flex;flex-wrap:wrap;gap:4px 12px;align-items:center;padding:8px 16px">
<button type="button" style="width:5em;padding:6px 0">Play</button>
<input type="range" min="0" max="${frames.length - 1}" value="0" autocomplete="off" aria-label="Frame" style="flex:2 1 12em;min-width:0">
<output style="flex:1 1 14em;min-width:0;overflow-wrap:anywhere">${escapeText(frames[0].label)}</output></div>`;
  const style = `margin:0 auto;max-width:${width}px;font:14px Arimo,Arial,Helvetica,sans-serif`;
  // A click on the picture gives it the focus, and so the arrow keys.
  return `<figure tabindex="-1" style="${style};outline:0">${frames.length > 1 ? controls : ""}${svg}</figure>`;
}

/** A page in pieces, none longer than a frame. */
export function pageOf(drawing: Drawing): string[] {
  const script = `<script>(${animate})(document.querySelector("figure"), document.documentElement, ${FRAME_MS});</script>`;
  const outline = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeText(drawing.title)}</title>
</head>
<body>
${outlineOf(drawing)}
${drawing.frames.length > 1 ? script : ""}
</body>
</html>
`;
  return withFrames(outline, drawing);
}

export function elementOf(drawing: Drawing): HTMLElement {
  if (typeof document === "undefined") {
    throw new CubesError("unsupported", "an element needs a browser's main thread; use toSvg, toPng or toHtml");
  }
  const template = document.createElement("template");
  template.innerHTML = joined(withFrames(outlineOf(drawing), drawing));
  const figure = document.adoptNode(template.content.children[0]) as HTMLElement;
  animate(figure, figure, FRAME_MS);
  return figure;
}
