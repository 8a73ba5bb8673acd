import { CubesError } from "@cubes/lazy";
import { checkOptions, isRemote, writeFile } from "@cubes/lazy/plugin";
import { placeWithin, readSmallFile } from "#platform";
import { quote } from "../errors.js";
import type { OutputOptions } from "../operator.js";
import { nameFault } from "./file-names.js";

export interface OutputFile extends Pick<OutputOptions, "show"> {
  /** Within the output folder, with forward slashes. */
  readonly name: string;
  readonly path: string;
}

const INDEX = "index.html";
/** Marks an index page as one that a later run may replace. */
export const GENERATOR = '<meta name="generator" content="Cubes recipe">';

/** Where a run's files go, and the list of them. */
export class OutputFolder {
  readonly #files = new Map<string, OutputFile>();

  private constructor(readonly root: string) {}

  static async open(root: string): Promise<OutputFolder> {
    if (isRemote(root))
      throw new CubesError("unsupported", "the output of a recipe goes to a local folder", { file: root });
    const { path, exists } = placeWithin(root, INDEX);
    if (exists && !new TextDecoder().decode(await readSmallFile(path, 1000)).includes(GENERATOR)) {
      throw new CubesError("exists", "a recipe did not make this page; choose another output folder", { file: path });
    }
    return new OutputFolder(root);
  }

  get files(): OutputFile[] {
    return [...this.#files.values()];
  }

  /** A picture never replaces another of the same run, and nothing replaces the index page. */
  #isTaken(name: string, overwrite: boolean): boolean {
    const key = name.toLowerCase();
    const isPicture = this.#files.has(key) && /\.(png|svg|html)$/.test(key);
    return key === INDEX || isPicture || (!overwrite && placeWithin(this.root, name).exists);
  }

  async add(wanted: string, write: (path: string) => Promise<void>, options: OutputOptions = {}): Promise<void> {
    checkOptions("output", options, ["overwrite", "show"]);
    const fault = nameFault(wanted);
    if (fault) throw new CubesError("bad-option", `cannot write ${quote(wanted)}: ${fault}`);
    let name = wanted;
    for (let copy = 2; this.#isTaken(name, options.overwrite ?? true); copy++) {
      name = wanted.replace(/(\.\w+)?$/, `-${copy}$1`);
    }
    const { path } = placeWithin(this.root, name);
    await write(path);
    this.#files.set(name.toLowerCase(), { name, path, show: options.show });
  }

  async writeIndex(html: string): Promise<string> {
    const { path } = placeWithin(this.root, INDEX);
    await writeFile(path, (sink) => sink.write(0, new TextEncoder().encode(html)));
    return path;
  }
}
