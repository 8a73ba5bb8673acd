import { allocate, defineKernel, indicesOf, lazyArray } from "@cubes/lazy";

/** Roughly normal noise that depends on position alone, so that any block can be made by itself. */
function noise(seed) {
  let hash = Math.imul(seed ^ (seed >>> 16), 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  hash ^= hash >>> 16;
  return ((hash & 255) + ((hash >>> 8) & 255) + ((hash >>> 16) & 255) + (hash >>> 24) - 510) / 148;
}

const kernel = defineKernel(
  { module: "cubes-bench", name: "field", url: import.meta.url },
  {
    async read({ shape: [, rows, columns], params: { firstDay, masked } }, { start, shape }, _context, allocateValues) {
      const values = allocateValues();
      const mask = masked ? allocate("uint8", values.length) : undefined;
      const wave = (day, column) => Math.sin((10 * Math.PI * (column + 0.5)) / columns + day / 3);
      let [at, waves] = [0, []];
      for (const [step, rowInBox] of indicesOf(shape.slice(0, 2))) {
        const [day, row] = [firstDay + start[0] + step, start[1] + rowInBox];
        if (rowInBox === 0) waves = Array.from({ length: shape[2] }, (_, i) => wave(day, start[2] + i));
        const y = Math.PI * ((row + 0.5) / rows - 0.5);
        const [base, swing] = [250 + 45 * Math.cos(y) + 8 * Math.sin(y) * Math.cos(day / 58), 4 * Math.cos(3 * y)];
        for (let i = 0; i < shape[2]; i++, at++) {
          const weather = 0.2 * noise((day * rows + row) * columns + start[2] + i);
          values[at] = Math.round((base + swing * waves[i] + weather) * 128) / 128;
          if (mask) mask[at] = (start[2] + i + row) % 90 < 30;
        }
      }
      return { dtype: "float32", shape, values, mask };
    },
  },
);

/** Temperatures by day, latitude and longitude: smooth, with weather, kept to 1/128 K as packed model output is. */
export const field = (shape, { firstDay = 0, masked = false } = {}) =>
  lazyArray(kernel, { dtype: "float32", shape, params: { firstDay, masked }, work: 10 });
