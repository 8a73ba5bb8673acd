// What every format must do. A rule throws to say how it is broken.
import { type Cube, type CubeList, type Format, FormatRegistry, load, loadRaw, saveBytes } from "@cubes/core";
import { type ByteSource, bytesSource, CubesError, compute, type Key, select, threadExecutor } from "@cubes/lazy";
import { diffCubes } from "../compare/cubes.js";
import { formatDifferences } from "../compare/difference.js";
import type { Tolerance } from "../compare/tolerance.js";

export interface Trial {
  readonly format: Format;
  readonly source: ByteSource;
  /** The sample's uncombined cubes. */
  readonly cubes: CubeList;
  readonly lazy: boolean;
  readonly beforeSave: (cube: Cube) => Cube;
  readonly tolerance: Tolerance;
}

export const loadOptionsFor = (format: Format) => ({
  registry: new FormatRegistry([format]),
  onWarning: () => undefined,
});

function demand(holds: unknown, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

async function demandSame(expected: readonly Cube[], actual: readonly Cube[], options: Tolerance = {}): Promise<void> {
  const differences = await diffCubes(expected, actual, options);
  demand(differences.length === 0, formatDifferences(differences.slice(0, 3)));
}

/** The data alone, as a cube. */
const bare = (cube: Cube, data = cube.data) =>
  cube.mapParts(
    { coord: () => undefined, variable: () => undefined },
    {
      data,
      attributes: {},
      globalAttributes: {},
      cellMethods: [],
      varName: undefined,
      longName: undefined,
      standardName: undefined,
      units: undefined,
    },
  );

const bytesOf = (source: ByteSource, length = source.size) => source.read({ offset: 0, length });

async function checkCutShort({ format, source, cubes }: Trial, length: number): Promise<void> {
  const name = "cut-short";
  let loaded: Cube[];
  try {
    const raw = await loadRaw(bytesSource(await bytesOf(source, length), name), undefined, loadOptionsFor(format));
    loaded = await Promise.all(Array.from(raw, (cube) => cube.compute()));
    demand(raw.length > 0 || raw.problems.length > 0, "it gave no cube, no problem and no error");
  } catch (error) {
    const clear =
      error instanceof CubesError &&
      error.file === name &&
      !(error.cause instanceof TypeError || error.cause instanceof RangeError);
    return demand(
      clear,
      `cut to ${length} bytes, it should fail with a CubesError that gives the cause, not: ${error}`,
    );
  }
  // The file may end at a field or a record, but what it gives must be the start of what the whole file gives.
  for (const cube of loaded) {
    const fits = (whole: Cube) => whole.name === cube.name && whole.ndim === cube.ndim;
    const corner = (whole: Cube) =>
      bare(
        whole,
        select(
          whole.data,
          cube.shape.map((stop) => ({ stop })),
        ),
      );
    let found = false;
    for (const whole of cubes.filter(fits)) found ||= (await diffCubes(corner(whole), bare(cube))).length === 0;
    demand(found, `cut to ${length} bytes, it gave values for "${cube.name}" that the whole file does not have`);
  }
}

export const sampleRules: Readonly<Record<string, (trial: Trial) => Promise<void>>> = {
  async "gives lazy data"({ cubes, lazy }) {
    demand(
      !lazy || cubes.every((cube) => cube.isLazy),
      "data were read while loading; if they must be, set lazy: false",
    );
  },
  async "reads bytes as it reads a path"({ format, source, cubes }) {
    await demandSame(
      cubes,
      await loadRaw(bytesSource(await bytesOf(source), source.name), undefined, loadOptionsFor(format)),
    );
  },
  async "skips only what a name constraint excludes"({ format, source, cubes }) {
    const last = cubes[cubes.length - 1];
    const names = new Set([last.name, last.longName, last.varName, last.attributes.STASH]);
    for (const name of [...names].filter((item) => typeof item === "string")) {
      await demandSame(cubes.extract(name), await loadRaw(source, name, loadOptionsFor(format)));
    }
  },
  async "reads a part as it reads the whole"({ cubes }) {
    const parts: Key[] = [{ start: 1, step: 2 }, { step: -1 }, { start: -2 }];
    for (const cube of cubes.slice(0, 5)) {
      const keys = cube.shape.map((length, dim) => (length > 1 ? parts[dim % parts.length] : null));
      await demandSame([bare(cube, select(await cube.values(), keys))], [bare(cube, select(cube.data, keys))]);
    }
  },
  async "gives the same on worker threads"({ format, source, cubes }) {
    const executor = threadExecutor({ workers: 2 });
    const threaded = await loadRaw(source, undefined, { ...loadOptionsFor(format), executor });
    const values = await compute(
      Array.from(threaded, (cube) => cube.data),
      { executor },
    );
    await demandSame(
      cubes,
      threaded.map((cube, i) => cube.with({ data: values[i] })),
    );
  },
  async "never invents values for a file that is cut short"(trial) {
    const { size } = trial.source;
    for (const share of [0.1, 0.5, 0.9, 0.99]) await checkCutShort(trial, Math.max(1, Math.floor(size * share)));
  },
  async "reads back the values that it saves"({ format, source, beforeSave, tolerance }) {
    if (!format.save) return;
    const options = loadOptionsFor(format);
    const cubes = await load(source, undefined, options);
    const prepared = Array.from(cubes, (cube) => beforeSave(cube));
    const again = await load(await saveBytes(prepared, { format, onWarning: options.onWarning }), undefined, options);
    const named = (list: CubeList) => list.map((cube) => bare(cube).with({ longName: cube.name }));
    await demandSame(named(cubes), named(again), tolerance);
  },
};

const text = (content: string) => new TextEncoder().encode(content);

export function checkDescription(format: Format): void {
  demand(
    format.extensions?.every((extension) => extension.startsWith(".")) ?? true,
    "each extension must start with a dot",
  );
  demand(!format.append || format.save, "a format that appends must also save");
  const strangers = {
    "one byte": text("x"),
    "plain text": text("Some notes on the weather.\n".repeat(400)),
    "an HTML page": text("<!DOCTYPE html><html><body>Please sign in</body></html>"),
    zeros: new Uint8Array(8192),
    noise: new Uint8Array(8192).map((_, i) => Math.imul(i * i + 12345, 0x9e3779b1) >>> 24),
  };
  for (const [what, bytes] of Object.entries(strangers)) {
    demand(!format.sniff(bytes.subarray(0, 8192), bytes.length), `sniff accepts ${what}`);
  }
}
