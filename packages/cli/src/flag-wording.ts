// The libraries' messages name options, where a user of the command needs flags.

/** The options that a flag sets, where the two differ in more than the dashes. */
const FLAGS = new Map([
  ["ignoreAttributes", "--ignore-attribute"],
  ["coordTolerance", "--coord-tolerance"],
  ["unlimitedDimensions", "--unlimited"],
  ["accuracy", "--wgdos"],
  ["colorLog", "--color-log"],
  ["netcdfFormat", "--format"],
  ["coastlines", "--no-coastlines"],
  ["overwrite", "--no-overwrite"],
]);

const RENAMED = /(?<=: |with )(ignoreAttributes|coordTolerance|unlimitedDimensions|colorLog)\b(?![:.])/g;

/** As a shell needs it. */
export const quoted = (word: string): string => (/^[\w=.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The flag that does what an obstacle's remedy says, or else the remedy, marked as one for scripts. */
export function remedyAsFlag(remedy: string): string {
  const [, attribute] = /^ignoreAttributes: \[(".*")\]/.exec(remedy) ?? [];
  if (attribute) return `--ignore-attribute ${quoted(JSON.parse(attribute))}`;
  const [, tolerance] = /^coordTolerance: \{ .*: (\S+) \}$/.exec(remedy) ?? [];
  if (tolerance) return `--coord-tolerance ${tolerance}`;
  if (remedy.startsWith("overlap: ")) return "--overlap first, or --overlap last";
  return remedy.includes("reconcile: true") ? "--combine auto" : `in a script, ${remedy}`;
}

export function inTermsOfFlags(message: string): string {
  return message
    .replace(/ has no option "(\w+)"; (its options are|it takes none).*/, (_, option: string) => {
      return ` does not take ${FLAGS.get(option) ?? `--${option}`}`;
    })
    .replace(/(?<=To reconcile: ).*/g, remedyAsFlag)
    .replace(/the option overlap: "first" or "last"/, "--overlap first or last")
    .replace(/(?<=to keep one, or )"apart"/, "apart")
    .replace(/(?<=would join with )combine: "auto", or await combine\(\)/g, "--combine auto")
    .replace(/^(memory|workers)(?= m(ust|ay) be )/, "--$1")
    .replaceAll("the option csv.", "--load-option csv.")
    .replace("name csv as the format to load", "give --input-format csv")
    .replace("give the option format", "give --format")
    .replace(", or such numbers by coordinate name", "")
    .replace(/^percent must .* not undefined$/, "percentile needs --percent, such as --percent 90")
    .replace(/(?<=needs )a condition: above, atLeast.*/, "--above or --below")
    .replace(RENAMED, (option) => FLAGS.get(option) ?? option);
}
