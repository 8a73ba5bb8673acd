// Comparator networks, which sort without branches.

let lastNetwork: { key: string; pairs: Uint16Array } | undefined;

/** Batcher's odd-even merge sort as pairs of rows, depth first so that it works within the cache. */
function mergeSort(rows: number): number[] {
  const pairs: number[] = [];
  const compare = (low: number, high: number) => high < rows && pairs.push(low, high);
  const sort = (first: number, size: number) => {
    if (size < 2 || first >= rows) return;
    const half = size / 2;
    sort(first, half);
    sort(first + half, half);
    if (first + half >= rows) return;
    for (let i = 0; i < half; i++) compare(first + i, first + i + half);
    for (let gap = half / 2; gap >= 1; gap /= 2) {
      for (let i = gap; i + gap < size; i++) if (i & gap) compare(first + i, first + i + gap);
    }
  };
  sort(0, 2 ** Math.ceil(Math.log2(rows)));
  return pairs;
}

/** The comparators that bear on the `wanted` rows; by default on all. */
export function networkFor(rows: number, wanted?: readonly number[]): Uint16Array {
  const key = `${rows} ${wanted}`;
  if (lastNetwork?.key === key) return lastNetwork.pairs;
  const needed = new Uint8Array(rows).fill(wanted ? 0 : 1);
  for (const row of wanted ?? []) needed[row] = 1;
  const [all, kept] = [mergeSort(rows), [] as number[]];
  for (let at = all.length - 2; at >= 0; at -= 2) {
    if (!needed[all[at]] && !needed[all[at + 1]]) continue;
    needed[all[at]] = needed[all[at + 1]] = 1;
    kept.push(all[at + 1], all[at]);
  }
  lastNetwork = { key, pairs: Uint16Array.from(kept).reverse() };
  return lastNetwork.pairs;
}
