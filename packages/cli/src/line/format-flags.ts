// The options of the formats, plugins' too, as flags. They are described only when a command line needs them.
import { defaultRegistry, type Format } from "@cubes/core";
import { anything, type Parameter } from "@cubes/core/parameters";
import { flagOf, kebab } from "./flags.js";

export interface FormatFlag {
  readonly flag: string;
  readonly format: string;
  readonly use: "load" | "save";
  readonly option: string;
  readonly parameter: Parameter;
}

/** A load option's flag starts with its format's name, since the files of one command may be in several. */
export const loadFlagOf = (format: string, option: string): string => `--${kebab(format)}-${kebab(option)}`;

async function flagsOf(own: Format): Promise<FormatFlag[]> {
  const described = (await own.describeOptions?.()) ?? {};
  const list = (use: FormatFlag["use"], options: readonly string[] = []) =>
    options.map((option) => {
      const parameter = described[use]?.[option] ?? anything(`the option ${option}, as JSON or text`);
      const flag = use === "load" ? loadFlagOf(own.name, option) : flagOf(option, parameter);
      return { flag, format: own.name, use, option, parameter };
    });
  return [...list("save", own.saveOptionNames), ...list("load", own.loadOptionNames)];
}

export const formatFlags = async (): Promise<FormatFlag[]> =>
  (await Promise.all(defaultRegistry.formats.map(flagsOf))).flat();
