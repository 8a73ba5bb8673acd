import { CubesError } from "@cubes/lazy";
import { grib1Sections } from "../layout/grib1.js";
import { grib2Sections } from "../layout/grib2.js";
import type { GribKeys } from "../layout/keys.js";
import { readSection, writeSection } from "../layout/layout.js";
import type { Field } from "./field.js";

/** Keys that say where things are in the message. */
const STRUCTURAL =
  /^(totalLength|editionNumber|section\dLength|numberOfSection|section1Flags|bitMapIndicator|tableReference|numberOfUnused.*)$/;

/** Each section that changes is written and read again, which checks the values and follows a change of template. */
export function amend(field: Field, changes: GribKeys): Field {
  const names = Object.keys(changes);
  const structural = names.find((name) => STRUCTURAL.test(name));
  if (structural) throw new CubesError("bad-key", `${structural} follows from the message, and cannot be set`);
  const [layouts, lengthSize] = field.edition === 1 ? [grib1Sections, 3] : [grib2Sections, 4];
  const sections = { ...field.sections };
  for (const [key, { keys, rest }] of Object.entries(sections)) {
    if (!names.some((name) => Object.hasOwn(keys, name))) continue;
    const layout = layouts[Number(key)];
    if (layout) {
      const bytes = writeSection(layout, { keys: { ...keys, ...changes }, rest }, lengthSize);
      const section = readSection(layout, bytes);
      const length = `section${key}Length`;
      // Only the start of GRIB 1's data section is at hand, so its length is not that of these bytes.
      sections[Number(key)] =
        field.edition === 1 ? { ...section, keys: { ...section.keys, [length]: keys[length] } } : section;
    } else {
      const { discipline } = changes;
      if (typeof discipline !== "number" || discipline !== (discipline & 255)) {
        throw new CubesError("bad-key", `discipline cannot hold ${JSON.stringify(discipline)}`);
      }
      sections[0] = { keys: { ...keys, discipline } };
    }
  }
  const stray = names.find((name) => !Object.values(sections).some(({ keys }) => Object.hasOwn(keys, name)));
  if (stray) throw new CubesError("bad-key", `the message has no key "${stray}"`);
  return { ...field, sections };
}
