import { superscript } from "./names.js";

const withMinus = (written: string) => written.replace(/^-(?=.*[1-9])/, "−").replace(/^-/, "");

/** One value, to at most `digits` significant figures but with every whole digit. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e7)) {
    return withMinus(String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))));
  }
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  const tens = `10${superscript(String(Number(power)))}`;
  return Number(mantissa) === 1 ? tens : `${withMinus(String(Number(mantissa)))}×${tens}`;
}

/** Evenly spaced values, all with the same decimals. */
export function formatSteps(values: readonly number[]): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const step = Math.abs(values[1] - values[0]) || largest || 1;
  if (largest >= 1e7 || largest < 1e-3) return values.map((value) => formatNumber(value, 12));
  let decimals = 0;
  const isExact = (value: number) => Math.abs(Number(value.toFixed(decimals)) - value) < step * 1e-4;
  while (decimals < 15 && !values.every(isExact)) decimals++;
  return values.map((value) => withMinus(value.toFixed(decimals)));
}

/** The edges of colour bands, which need not be even or round. */
export function formatLevels(levels: readonly number[]): string[] {
  const step = levels[1] - levels[0];
  const isEven = levels.every((level, i) => Math.abs(level - levels[0] - i * step) < step * 1e-6);
  if (!isEven) return levels.map((level) => formatNumber(level, 10));
  const precision = 10 ** (Math.floor(Math.log10(step)) - 2);
  return formatSteps(levels.map((level) => Math.round(level / precision) * precision));
}

export function formatLongitude(degrees: number): string {
  const wrapped = Number((degrees - 360 * Math.round(degrees / 360)).toFixed(4));
  return `${Math.abs(wrapped)}°${wrapped % 180 === 0 ? "" : wrapped > 0 ? "E" : "W"}`;
}

export function formatLatitude(degrees: number): string {
  const latitude = Number(degrees.toFixed(4));
  return `${Math.abs(latitude)}°${latitude === 0 ? "" : latitude > 0 ? "N" : "S"}`;
}
