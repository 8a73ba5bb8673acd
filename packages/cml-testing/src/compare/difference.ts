/** One thing that is not as expected. */
export interface Difference {
  /** Where, such as `cube "air_temperature" > coord "latitude" > points > max`. */
  readonly path: string;
  /** Undefined where the thing is absent. */
  readonly expected: string | undefined;
  readonly actual: string | undefined;
  /** How many values differ, and by how much, where arrays were compared value by value. */
  readonly note?: string;
}

const LONGEST = 200;

function show(text: string | undefined): string {
  if (text === undefined) return "absent";
  const line = text.replaceAll("\n", "\\n");
  return line.length > LONGEST ? `${line.slice(0, LONGEST / 2)} … ${line.slice(-LONGEST / 2)}` : line || '""';
}

/** A line for each difference: where, what was expected, and what there is. */
export function formatDifferences(differences: readonly Difference[]): string {
  const line = ({ path, expected, actual, note }: Difference) =>
    `${path}: ${show(expected)} -> ${show(actual)}${note ? ` (${note})` : ""}`;
  return differences.map(line).join("\n");
}
