import { type AnyArray, applyBlocks, CubesError, defineBlockFunction } from "@cubes/lazy";
import { maskingNaN, origin } from "./blocks.js";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

const numbersFunction = defineBlockFunction<string>(origin("numbers", import.meta.url), ([block], name, result) => {
  const numbers = Float64Array.from(block.values as readonly string[], (given, i) => {
    const text = block.mask?.[i] ? "" : given.trim();
    if (text === "" || DECIMAL.test(text)) return text === "" ? Number.NaN : Number(text);
    throw new CubesError("bad-dtype", `"${name}" holds the text "${text.slice(0, 40)}", which is not a number`);
  });
  return maskingNaN(numbers, result.shape, result.dtype);
});

/** The numbers that some texts spell. Blanks are missing. `name` is for the error about any other text. */
export const numbersIn = (texts: AnyArray, name: string): AnyArray =>
  applyBlocks(numbersFunction, [texts], { dtype: "float64", params: name, work: 50 });
