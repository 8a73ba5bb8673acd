import { CubesError } from "@cubes/lazy";

/** What a constraint keeps of a cube: flags for each dimension that it tests, or `undefined` for nothing at all. */
export type Selection = ReadonlyMap<number, Uint8Array> | undefined;

export const everything: Selection = new Map();

const notABox = (operator: string) =>
  new CubesError(
    "bad-constraint",
    `"${operator}" over several dimensions picks cells that do not make a cube; extract them apart, or use maskWhere`,
  );

export function along(dim: number | undefined, flags: Uint8Array): Selection {
  if (!flags.includes(1)) return undefined;
  return dim === undefined ? everything : new Map([[dim, flags]]);
}

export function both(a: Selection, b: Selection): Selection {
  if (!a || !b) return undefined;
  if (b.size === 0) return a;
  const result = new Map(a);
  for (const [dim, flags] of b) {
    const shared = flags.map((flag, i) => flag & (a.get(dim)?.[i] ?? 1));
    if (!shared.includes(1)) return undefined;
    result.set(dim, shared);
  }
  return result;
}

/** The dimensions along which `a` keeps something that `b` does not. */
function beyond(a: NonNullable<Selection>, b: NonNullable<Selection>): number[] {
  return [...b].filter(([dim, flags]) => flags.some((flag, i) => !flag && (a.get(dim)?.[i] ?? 1))).map(([dim]) => dim);
}

export function either(a: Selection, b: Selection): Selection {
  if (!a || !b) return a ?? b;
  const [onlyA, onlyB] = [beyond(a, b), beyond(b, a)];
  if (onlyB.length === 0) return a;
  if (onlyA.length === 0) return b;
  const [dim, ...others] = new Set([...onlyA, ...onlyB]);
  if (others.length > 0) throw notABox("or");
  return new Map(a).set(
    dim,
    (a.get(dim) as Uint8Array).map((flag, i) => flag | (b.get(dim) as Uint8Array)[i]),
  );
}

export function opposite(selection: Selection): Selection {
  if (!selection) return everything;
  const cut = [...selection].filter(([, flags]) => flags.includes(0));
  if (cut.length > 1) throw notABox("not");
  return cut.length === 0
    ? undefined
    : along(
        cut[0][0],
        cut[0][1].map((flag) => 1 - flag),
      );
}
