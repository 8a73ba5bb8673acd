import { isMainThread } from "node:worker_threads";

export const onWorker = () => Number(!isMainThread);

export const scaled = ([a, b], factor) => a.values.map((value, i) => factor * value + b.values[i]);

export function sounding([temperature, height]) {
  const warmest = Math.max(...temperature);
  return { level: height[temperature.indexOf(warmest)] ?? null, deficit: temperature.map((value) => warmest - value) };
}
