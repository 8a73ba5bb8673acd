import { type Coord, FieldTable, type LoadProblem } from "@cubes/core";
import type { ComputeOptions } from "@cubes/lazy";
import type { PPField } from "../fields/field.js";
import { wordIndex } from "../fields/header.js";
import { placeOf } from "../files/scan-result.js";
import { quantityFor } from "../stash/look-up.js";
import { stashFromWords } from "../stash/stash.js";
import { rememberField } from "../to-fields/originals.js";
import { gridRule, isSeries, seriesRule } from "./grid.js";
import { memoise } from "./memo.js";
import { phenomenonRule } from "./phenomenon.js";
import { type Located, type Match, type ReferenceKind, References, referenceKindOf } from "./references.js";
import { Row } from "./row.js";
import { timeRule } from "./time.js";
import { levelRule, memberRule } from "./vertical.js";

const { lbuser4, lbuser7, lbfc } = wordIndex;

/** Whether a header is of a cube with one of these names, which is told without building the cube. */
export function nameTest(names: readonly string[] | undefined): (header: Float64Array) => boolean {
  if (!names) return () => true;
  const answers = new Map<string, boolean>();
  return (header) => {
    const key = `${header[lbuser7]} ${header[lbuser4]} ${header[lbfc]}`;
    let answer = answers.get(key);
    if (answer === undefined) {
      const stash = stashFromWords(header[lbuser7], header[lbuser4]);
      const { standardName, longName } = quantityFor(stash, header[lbfc]);
      answer = names.some((name) => name === stash || name === standardName || name === longName || name === "unknown");
      answers.set(key, answer);
    }
    return answer;
  };
}

export const isReference = (header: Float64Array): boolean =>
  referenceKindOf(header[lbuser7], header[lbuser4]) !== undefined;

export interface Translation {
  /** Fields that fail this make no cube, but may still serve as references. */
  readonly wanted?: (header: Float64Array) => boolean;
  readonly compute: ComputeOptions;
  report(problem: LoadProblem): void;
  warn(message: string): void;
}

/** Says what each field means. Each cause of a problem is reported once, for the first field that has it. */
export async function translateFields(
  fields: readonly PPField[],
  { wanted = () => true, compute, report, warn }: Translation,
): Promise<FieldTable> {
  const table = new FieldTable();
  const causes = new Set<string>();
  const complain = (field: PPField, cause: string) => {
    if (causes.size === causes.add(cause).size) return;
    const { file = "(fields)", number = fields.indexOf(field) + 1 } = field.origin ?? {};
    report({ file, place: `${placeOf(number)} (${field.stash})`, cause, metadata: field.header });
  };
  const [timesOf, levelOf, memberOf] = [
    memoise(timeRule, complain),
    memoise(levelRule, complain),
    memoise(memberRule, complain),
  ];
  const [gridOf, seriesGridOf] = [memoise(gridRule, complain), memoise(seriesRule, complain)];
  const phenomenonOf = memoise(phenomenonRule, complain);
  const locate = (field: PPField): Located => ({
    field,
    grid: isSeries(field) ? seriesGridOf(field) : gridOf(field),
    times: timesOf(field),
    phenomenon: phenomenonOf(field),
  });

  const references = new Map<ReferenceKind, References>();
  // The levels of a quantity come together, and have the same reference.
  let last: { kind: ReferenceKind; located: Located; match: Match } | undefined;
  async function matchFor(kind: ReferenceKind, located: Located): Promise<Match> {
    let own = references.get(kind);
    if (!own) {
      const found = fields.filter((field) => referenceKindOf(field.lbuser7, field.lbuser4) === kind);
      // Runs often keep it in a file of its own, so nothing is wrong with the files that were given.
      if (found.length === 0) {
        const file = located.field.origin?.file ?? "(fields)";
        warn(`${file}: no field of ${kind} was loaded, so hybrid levels have no derived coordinate`);
      }
      own = new References(kind, found.map(locate), compute);
      references.set(kind, own);
    }
    const match = await own.match(located);
    if (match.doubt) complain(located.field, match.doubt);
    last = { kind, located, match };
    return match;
  }
  const isLikeLast = ({ grid, times, field }: Located, other: Located) =>
    grid === other.grid &&
    times === other.times &&
    field.lbrsvd4 === other.field.lbrsvd4 &&
    field.lbproc === other.field.lbproc &&
    field.origin?.file === other.field.origin?.file;

  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (!wanted(field.words)) continue;
    const located = locate(field);
    rememberField(located.grid, field);
    const level = levelOf(field);
    let surface: Coord | undefined;
    if (level.hybrid) {
      const { reference } = level.hybrid;
      const repeated = last?.kind === reference && isLikeLast(located, last.located) ? last.match : undefined;
      surface = (repeated ?? (await matchFor(reference, located))).coord;
    }
    table.add(new Row(located, level, memberOf(field), surface));
  }
  return table;
}
