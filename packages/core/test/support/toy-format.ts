// A format for testing load and save: "TOY", a line of JSON headers, and then each field's bytes.
import { AuxCoord, Cube, DimCoord } from "@cubes/core";
import { contiguousArray, defineTaskFunction } from "@cubes/lazy";

export function toyBytes(fields) {
  const headers = fields.map(({ values, grid, ...header }) => ({
    ...header,
    count: values.length,
    gridCount: grid?.length,
  }));
  const head = new TextEncoder().encode(`TOY${JSON.stringify(headers)}\n`);
  return Uint8Array.from([...head, ...fields.flatMap(({ values, grid = [] }) => [...values, ...grid])]);
}

const scan = defineTaskFunction({ module: "toy", name: "scan", url: import.meta.url }, async ({ source }, context) => {
  const bytes = await context.open(source).read({ offset: 0, length: source.size });
  const end = bytes.indexOf(10);
  return { headers: JSON.parse(new TextDecoder().decode(bytes.subarray(3, end))), start: end + 1 };
});

function cubeOf(header, source, offset) {
  const { name, times, scalars = {}, attributes, units = "days since 2000-01-01", count, gridCount } = header;
  const shape = times ? [times.length, count / times.length] : [count];
  const bytes = (at, shape) => contiguousArray({ source, offset: at, littleEndian: true, dtype: "uint8", shape });
  const auxCoords = Object.entries(scalars).map(([longName, points]) => [new DimCoord({ longName, points }), []]);
  if (gridCount)
    auxCoords.push([
      new AuxCoord({ longName: "grid", points: bytes(offset + count, [gridCount]) }),
      [shape.length - 1],
    ]);
  const dimCoords = times ? [[new DimCoord({ standardName: "time", units, points: times }), 0]] : [];
  return new Cube({ longName: name, attributes, data: bytes(offset, shape), dimCoords, auxCoords });
}

export const toy = {
  name: "toy",
  extensions: [".toy"],
  loadOptionNames: ["suffix"],
  saveOptionNames: ["failAfter"],
  sniff: (head) => new TextDecoder().decode(head.subarray(0, 3)) === "TOY",
  scan,
  async load(files, { names, options, problem }) {
    return files.flatMap(({ name: file, source, scanned: { headers, start } }) => {
      let offset = start;
      return headers.flatMap((header, i) => {
        const at = offset;
        offset += header.count + (header.gridCount ?? 0);
        if (header.odd) problem({ file, place: `field ${i}`, cause: "it is odd", metadata: header });
        if (header.odd || (names && !names.includes(header.name))) return [];
        const cube = cubeOf({ ...header, name: header.name + (options.suffix ?? "") }, source, at);
        return [{ cube, file, field: header, dimensionNames: header.times ? ["t", "x"] : ["x"] }];
      });
    });
  },
  async save(cubes, sink, { failAfter }, { compute, warn }) {
    const fields = [];
    for (const cube of cubes) {
      if (cube.ndim > 1) warn("toy files are flat");
      fields.push({ name: cube.name, values: [...(await cube.values(compute)).values] });
    }
    await sink.write(0, toyBytes(fields).subarray(0, failAfter));
    if (failAfter !== undefined) throw new Error("the toy broke");
  },
  async append(cubes, { sink }, { failAfter }) {
    await sink.write(sink.size, Uint8Array.from((await cubes[0].values()).values));
    if (failAfter !== undefined) throw new Error("the toy broke");
  },
};
