import { CubesError } from "@cubes/lazy";

/** A Unified Model STASH code. A part that the file leaves unset, or sets out of range, is undefined. */
export interface Stash {
  readonly model: number | undefined;
  readonly section: number | undefined;
  readonly item: number | undefined;
}

const within = (value: number, least: number, most: number) => (value >= least && value <= most ? value : undefined);

const stashOf = (model: number, section: number, item: number): Stash => ({
  model: within(model, 1, 99),
  section: within(section, 0, 99),
  item: within(item, 1, 999),
});

/**
 * Splits the text of a cube's `STASH` attribute.
 *
 * ```ts
 * import { parseStash } from "@cubes/pp";
 * parseStash("m01s03i236"); // { model: 1, section: 3, item: 236 }
 * ```
 */
export function parseStash(text: string): Stash {
  const match = /^\s*m(\d{1,2}|\?+)s(\d{1,2}|\?+)i(\d{1,3}|\?+)\s*$/i.exec(text);
  if (!match) throw new CubesError("bad-stash", `"${text}" is not a STASH code, which is written like m01s03i236`);
  return stashOf(Number(match[1]), Number(match[2]), Number(match[3]));
}

/** The usual text of a STASH code, with question marks for unknown parts: `"m01s03i236"`, `"m??s44i101"`. */
export function formatStash({ model, section, item }: Stash): string {
  const part = (value: number | undefined, width: number) =>
    value === undefined ? "?".repeat(width) : String(value).padStart(width, "0");
  return `m${part(model, 2)}s${part(section, 2)}i${part(item, 3)}`;
}

export function stashFromWords(lbuser7: number, lbuser4: number): string {
  const section = Math.floor(lbuser4 / 1000);
  return formatStash(stashOf(lbuser7, section, lbuser4 - 1000 * section));
}

export function wordsFromStash(text: string): { lbuser4: number; lbuser7: number } {
  // Section -1 keeps an unknown section unknown, where 0 would name a real one.
  const { model = 0, section = -1, item = 0 } = parseStash(text);
  return { lbuser4: 1000 * section + item, lbuser7: model };
}
