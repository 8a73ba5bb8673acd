import type { Cube, Described } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { defined, sameAttribute, textOf } from "../dataset/attributes.js";
import { isLegalName } from "../dataset/check.js";
import type { DatasetAttribute, DatasetAttributes } from "../dataset/model.js";
import { isFillKey } from "../read/encoding.js";
import { interpretedKeys, stashOf } from "../read/metadata.js";
import type { Builder } from "./builder.js";
import { storedAttribute } from "./types.js";

type Entry = [key: string, value: DatasetAttribute];

const compressionKeys = ["compress", "sample_dimension", "instance_dimension"];

/** Other formats allow any name. The characters that NetCDF forbids become underscores. */
function withLegalNames(builder: Builder, entries: readonly Entry[]): Entry[] {
  const taken = new Set(entries.map(([key]) => key));
  return entries.map(([key, value]) => {
    if (isLegalName(key)) return [key, value];
    const legal = key.replace(/^[^\w\P{ASCII}]|[\p{Cc}/]| $/gu, "_");
    if (!isLegalName(legal) || taken.has(legal))
      throw new CubesError("bad-name", `${JSON.stringify(key)} cannot be the name of an attribute in a file`);
    taken.add(legal);
    builder.warn(`the attribute ${JSON.stringify(key)} is saved as "${legal}", which is a legal name`);
    return [legal, value];
  });
}

function storedEntry(builder: Builder, [key, value]: Entry): Entry {
  const stash = key === "STASH" && stashOf({ STASH: value });
  if (stash) return ["um_stash_source", stash];
  if (key === "ukmo__process_flags" && Array.isArray(value))
    return [key, value.map((flag) => flag.replaceAll(" ", "_")).join(" ")];
  return [key, storedAttribute(key, value, builder.options.model)];
}

/** The names, units and attributes of something that will be the variable `name`. */
export function describe(builder: Builder, part: Described, name: string, own = part.attributes): DatasetAttributes {
  const { standardName, longName, varName, units } = part;
  const entries = withLegalNames(builder, Object.entries(own)).filter(([key]) => {
    const isReserved =
      interpretedKeys.has(key) ||
      isFillKey(key) ||
      compressionKeys.includes(key) ||
      (key === "calendar" && units.isTimeReference);
    if (isReserved)
      builder.warn(
        `the attribute ${key} of ${name} is left out, because the file needs that name to describe its values`,
      );
    return !isReserved;
  });
  return defined({
    standard_name: standardName,
    // A name that had to change is kept as the long name, if there is no other.
    long_name: longName ?? (standardName === undefined && varName !== name ? varName : undefined),
    units: units.isUnknown || units.isNoUnit ? undefined : units.text,
    calendar: units.calendar,
    ...Object.fromEntries(entries.map((entry) => storedEntry(builder, entry))),
  });
}

/** The newer of the CF version that is needed and any that the cubes declare, with the other conventions they share. */
function conventions(cubes: readonly Cube[], leastMinor: number, hasMesh: boolean): string {
  const texts = cubes.map((cube) => textOf(cube.globalAttributes, "Conventions") ?? "");
  const minor = texts.reduce((most, text) => Math.max(most, Number(/\bCF-1\.(\d+)/.exec(text)?.[1] ?? 0)), leastMinor);
  const lists = texts.map((text) => text.split(text.includes(",") ? /\s*,\s*/ : /\s+/));
  const others = (lists[0] ?? []).filter(
    (word) => /^(?!CF|UGRID)[a-z]/i.test(word) && lists.every((list) => list.includes(word)),
  );
  return [`CF-1.${minor}`, ...(hasMesh ? ["UGRID-1.0"] : []), ...others].join(
    others.some((word) => word.includes(" ")) ? ", " : " ",
  );
}

/** An attribute is global if every cube has it so, with one value. The others go to their cubes' variables. */
export function splitAttributes(
  builder: Builder,
  cubes: readonly Cube[],
): { global: DatasetAttributes; locals: DatasetAttributes[] } {
  const { localKeys = [], history, aggregate } = builder.options;
  const common = Object.entries(cubes[0]?.globalAttributes ?? {}).filter(
    ([key, value]) =>
      !localKeys.includes(key) &&
      cubes.every(
        ({ globalAttributes }) => Object.hasOwn(globalAttributes, key) && sameAttribute(globalAttributes[key], value),
      ),
  );
  const placed = new Set(["Conventions", "external_variables", ...common.map(([key]) => key)]);
  const locals = cubes.map((cube) => {
    const demoted = Object.entries(cube.globalAttributes).filter(([key, value]) => {
      if (placed.has(key)) return false;
      const clashes = Object.hasOwn(cube.attributes, key) && !sameAttribute(cube.attributes[key], value);
      if (clashes)
        builder.warn(
          `the global attribute ${key} of ${cube.name} is left out: it cannot be global, and there is a local one`,
        );
      return !clashes;
    });
    return { ...cube.attributes, ...Object.fromEntries(demoted) };
  });
  const global = Object.fromEntries(
    withLegalNames(builder, common).map((entry) => (entry[0] === "STASH" ? entry : storedEntry(builder, entry))),
  );
  if (history !== undefined) {
    const line = `${new Date().toISOString().slice(0, 19)}Z: ${history}`;
    global.history = [line, textOf(global, "history")].filter(Boolean).join("\n");
  }
  delete global.external_variables;
  global.Conventions = conventions(
    cubes,
    aggregate ? 13 : 7,
    cubes.some((cube) => cube.mesh),
  );
  return { global, locals };
}
