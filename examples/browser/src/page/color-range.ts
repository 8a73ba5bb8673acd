// The controls that show the range of the colours, and hold it from slice to slice.
import type { Range } from "@cubes/plot";
import { find, part } from "./dom.js";

const ends = [find("#least", HTMLInputElement), find("#greatest", HTMLInputElement)];
const hold = find("#hold", HTMLInputElement);
/** Unlike what the boxes show, it is not rounded. */
let shown: Range | undefined;

export function showRange(range: Range | undefined, isHeld: boolean): void {
  shown = range;
  hold.checked = isHeld;
  hold.disabled = !range;
  for (const [i, end] of ends.entries()) {
    end.setCustomValidity("");
    // The user may be typing in it.
    if (end !== document.activeElement) end.value = range ? String(Number(range[i].toPrecision(7))) : "";
  }
  if (range) part("#range-row").hidden = part("#controls").hidden = false;
}

/** `change` is given the range to hold, or nothing if each slice is to have its own. */
export function onRangeChange(change: (range: Range | undefined) => void): void {
  hold.onchange = () => change(hold.checked ? shown : undefined);
  for (const end of ends) {
    end.onchange = () => {
      const [least, greatest] = ends.map((input) => input.valueAsNumber);
      end.setCustomValidity(least < greatest ? "" : "The range needs two rising numbers");
      if (least < greatest) change([least, greatest]);
    };
  }
}
