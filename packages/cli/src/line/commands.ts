// The commands that are no operations, and which of the shared flags each command takes.
import { number, type Parameters, required, text, texts, toggle } from "@cubes/core/parameters";
import { catalogue, type Operation, selectionParameters } from "@cubes/operations";
import { computing, loading, output, picture, saving, stacking } from "./flags.js";

export interface Command extends Pick<Operation, "name" | "summary" | "notes" | "group" | "parameters" | "examples"> {
  /** What follows its name, apart from flags. */
  readonly usage: string;
  /** The shared flags that it takes, by their heading in help. */
  readonly shares: Readonly<Record<string, Parameters>>;
  readonly operation?: Operation;
}

const reading = { Selecting: selectionParameters, Loading: { ...stacking, ...loading }, Computing: computing };
const ofPicture = {
  ...output,
  output: text("the .png, .svg, .pdf or .html file to write", { placeholder: "file" }),
  ...picture,
};

const commandOf = (operation: Operation): Command => ({
  ...operation,
  group: operation.group ?? "From plugins",
  usage: operation.inputs === "optional" ? "[FILE...]" : "FILE...",
  shares: { Saving: operation.gives === "picture" ? ofPicture : { ...output, ...saving }, ...reading },
  operation,
});

export const infoParameters = {
  raw: toggle("one cube for each field, not combined"),
  stats: toggle("read the data for its minimum, mean, maximum and missing count"),
  json: toggle("print JSON"),
};

const others: readonly Command[] = [
  {
    name: "info",
    group: "Looking",
    summary: "Print the cubes in files, or those that a chain gives",
    notes: "It also says what was reconciled, why like-named cubes stayed apart, and what could not be interpreted.",
    usage: "FILE...",
    parameters: infoParameters,
    shares: reading,
    examples: [
      ["With the range of the values", "info tas.nc --stats"],
      ["What a chain would give", "resample tas.nc --period P1M --method mean then info"],
    ],
  },
  {
    name: "diff",
    group: "Looking",
    summary: "Compare the cubes in two files",
    notes: "It compares metadata and every value, but not the commands that history records.",
    usage: "EXPECTED ACTUAL",
    parameters: {
      rtol: number("the relative difference that values may have (default: 0)", { placeholder: "fraction" }),
      atol: number("the absolute difference that values may have (default: 0)", { placeholder: "amount" }),
    },
    shares: { ...reading, Loading: loading },
    examples: [["The same to within 20 K", "diff tas.nc member2.nc --atol 20"]],
  },
  {
    name: "run",
    group: "Other",
    summary: "Run a recipe in CSET's form; set its variables with --NAME=value",
    usage: "RECIPE [INPUT...]",
    parameters: {
      inputDir: texts("an input: a file, folder, pattern or URL", { placeholder: "path" }),
      outputDir: text("for its files and index page (default: the recipe's name and -output)", {
        placeholder: "folder",
      }),
      check: toggle("look for mistakes, and run nothing"),
    },
    shares: { Computing: computing },
    examples: [["Into a folder", "run recipe.yaml tas.nc -o results"]],
  },
  {
    name: "worker",
    group: "Other",
    summary: "Compute for --cluster jobs until interrupted",
    usage: "",
    parameters: {
      redis: required(text("redis:// or rediss://; a password may be in CUBES_REDIS_PASSWORD", { placeholder: "url" })),
      root: texts("where jobs may read (default: the current folder)", { placeholder: "folder|url" }),
      writeRoot: texts("where jobs may write outputs and scratch files", { placeholder: "folder|s3://…" }),
    },
    shares: { Computing: { plugin: computing.plugin, workers: computing.workers, clusterName: computing.clusterName } },
    examples: [],
  },
  {
    name: "completion",
    group: "Other",
    summary: "Print the script that completes commands in bash or zsh",
    notes: "Put this line in ~/.bashrc, or its like in ~/.zshrc: source <(cubes completion bash)",
    usage: "bash|zsh",
    parameters: {},
    shares: {},
    examples: [["For bash", "completion bash"]],
  },
];

export type Commands = ReadonlyMap<string, Command>;

/** A plugin's verb replaces a built-in verb of the same name. */
export const commandsWith = (operations: readonly Operation[] = []): Commands =>
  new Map([...[...catalogue, ...operations].map(commandOf), ...others].map((command) => [command.name, command]));

export const isChainable = ({ operation, name }: Command): boolean => operation !== undefined || name === "info";
