import { CubesError } from "@cubes/lazy";
import { type Drawing, svgOf } from "./drawing.js";
import { element, escapeText } from "./svg.js";

const FRAME_MS = 400;

/** Wires up the slider. A page holds this function's text, so it can use nothing outside itself. */
function animate(root: Element, interval: number): void {
  const frames = root.querySelectorAll("[data-frame]");
  const slider = root.querySelector("input");
  const label = root.querySelector("output");
  const button = root.querySelector("button");
  if (!slider || !label || !button) return;
  let timer: ReturnType<typeof setInterval> | undefined;
  slider.addEventListener("input", () => {
    for (const [i, frame] of frames.entries()) frame.setAttribute("display", i === +slider.value ? "inline" : "none");
    label.textContent = frames[+slider.value].getAttribute("data-frame");
    slider.setAttribute("aria-valuetext", label.textContent ?? "");
  });
  button.addEventListener("click", () => {
    clearInterval(timer);
    button.textContent = timer ? "Play" : "Pause";
    timer = timer
      ? undefined
      : setInterval(() => {
          if (!root.isConnected) return button.click();
          slider.value = String((+slider.value + 1) % frames.length);
          slider.dispatchEvent(new Event("input"));
        }, interval);
  });
}

function markupOf(drawing: Drawing): string {
  const { frames, width } = drawing;
  const groups = frames.map(({ label, body }, i) =>
    element("g", { "data-frame": label, display: i === 0 ? "inline" : "none" }, body),
  );
  const svg = svgOf(drawing, groups.join("")).replace("<svg", '<svg style="display:block;width:100%;height:auto"');
  const controls = `<div style="display:flex;gap:12px;align-items:center;padding:8px 16px">
<button type="button" style="width:5em">Play</button>
<input type="range" min="0" max="${frames.length - 1}" value="0" autocomplete="off" aria-label="Frame" style="flex:1">
<output style="width:36%">${escapeText(frames[0].label)}</output></div>`;
  const style = `margin:0 auto;max-width:${width}px;font:14px Arimo,Arial,Helvetica,sans-serif`;
  return `<figure style="${style}">${frames.length > 1 ? controls : ""}${svg}</figure>`;
}

export function pageOf(drawing: Drawing): string {
  const script = `<script>(${animate})(document.querySelector("figure"), ${FRAME_MS});</script>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeText(drawing.title)}</title>
</head>
<body>
${markupOf(drawing)}
${drawing.frames.length > 1 ? script : ""}
</body>
</html>
`;
}

export function elementOf(drawing: Drawing): HTMLElement {
  if (typeof document === "undefined") {
    throw new CubesError("unsupported", "an element needs a browser's main thread; use toSvg, toPng or toHtml");
  }
  const template = document.createElement("template");
  template.innerHTML = markupOf(drawing);
  const figure = document.adoptNode(template.content.children[0]) as HTMLElement;
  animate(figure, FRAME_MS);
  return figure;
}
