// Neighbouring bands of one quantity make a cube.
import {
  AuxCoord,
  Cube,
  DimCoord,
  type FormatFile,
  type LoadContext,
  type LoadedCube,
  lookUpStandardName,
  Unit,
} from "@cubes/core";
import { type AnyArray, linear, stack } from "@cubes/lazy";
import { inFile } from "@cubes/lazy/plugin";
import { TAG } from "../tags.js";
import { corrupt, readDirectory } from "./directory.js";
import { bandArrays } from "./image.js";
import { coordsOf } from "./place.js";

type Items = ReadonlyMap<string, string>;

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const unescaped = (text: string) => text.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => ENTITIES[name]);
const IDENTITY = ["standard_name", "long_name", "var_name", "UNITTYPE"];

function itemsOf(xml: string, bands: number): Items[] {
  const items = Array.from({ length: bands }, () => new Map<string, string>());
  for (const [, name, sample, value] of xml.matchAll(/<Item name="([^"<]*)" sample="(\d+)"[^<>]*>([^<]*)</g)) {
    items[Number(sample)]?.set(unescaped(name), unescaped(unescaped(value)));
  }
  return items;
}

function unpacked(array: AnyArray, items: Items): AnyArray {
  const [scale, offset] = [Number(items.get("SCALE") ?? 1), Number(items.get("OFFSET") ?? 0)];
  if (!Number.isFinite(scale + offset)) throw corrupt("a band's scale or offset is not a number");
  return scale === 1 && offset === 0 ? array : linear(array, scale, offset, "float64");
}

function unitsOf(text: string | undefined, problem: (cause: string) => void): Unit | undefined {
  try {
    return text === undefined ? undefined : Unit.of(text);
  } catch {
    problem(`the units "${text}" are not known`);
    return undefined;
  }
}

async function cubesIn(file: FormatFile, context: LoadContext): Promise<Cube[]> {
  const problemWith = (place: string) => (cause: string) => context.problem({ file: file.name, place, cause });
  const source = await file.open();
  const directory = await readDirectory(source);
  const stored = bandArrays(directory, source);
  const items = itemsOf(directory.texts[TAG.metadata] ?? "", stored.length);
  const arrays = stored.map((array, band) => unpacked(array, items[band]));
  const grid = coordsOf(directory, stored[0].shape, problemWith("its coordinate system"));

  const groups: number[][] = [];
  for (const [band, own] of items.entries()) {
    const isAlike = band > 0 && IDENTITY.every((key) => own.get(key) === items[band - 1].get(key));
    if (isAlike && arrays[band].dtype === arrays[band - 1].dtype) groups[groups.length - 1].push(band);
    else groups.push([band]);
  }
  return groups.map((bands) => {
    const [name, longName, varName, units] = IDENTITY.map((key) => items[bands[0]].get(key));
    const isStandard = name !== undefined && lookUpStandardName(name) !== undefined;
    const along = bands.length > 1 ? [0] : [];
    const descriptions = bands.map((band) => items[band].get("DESCRIPTION") ?? "");
    const cube = new Cube({
      data: bands.length > 1 ? stack(bands.map((band) => arrays[band])) : arrays[bands[0]],
      standardName: isStandard ? name : undefined,
      longName: isStandard ? longName : (longName ?? name),
      varName,
      units: unitsOf(units, problemWith(`band ${bands[0] + 1}`)),
      dimCoords: grid.map((coord, axis) => [coord, along.length + axis]),
      auxCoords: descriptions.some(Boolean)
        ? [[new AuxCoord({ longName: "band_description", points: descriptions }), along]]
        : [],
    });
    const numbers = new DimCoord({ longName: "band", units: "1", points: Int32Array.from(bands, (band) => band + 1) });
    return bands.length > 1 ? cube.addDimCoord(numbers, 0) : cube;
  });
}

export async function loadRasters(files: readonly FormatFile[], context: LoadContext): Promise<LoadedCube[]> {
  const loaded: LoadedCube[] = [];
  for (const file of files) {
    try {
      for (const cube of await cubesIn(file, context)) loaded.push({ cube, file: file.name });
    } catch (error) {
      throw inFile(error, file.name);
    }
  }
  return loaded;
}
