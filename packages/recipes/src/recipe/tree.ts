// YAML as plain data in which everything keeps its place.
import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument } from "yaml";
import { type Place, quote, RecipeError } from "../errors.js";

export interface Leaf {
  readonly kind: "leaf";
  readonly place: Place;
  readonly value: unknown;
  /** As it was written, which for `1.10` is not what the value prints as. */
  readonly text: string;
}

export interface List {
  readonly kind: "list";
  readonly place: Place;
  readonly items: readonly Tree[];
}

export interface Entry {
  /** That of the key. */
  readonly place: Place;
  readonly tree: Tree;
}

export interface Mapping {
  readonly kind: "mapping";
  readonly place: Place;
  readonly entries: ReadonlyMap<string, Entry>;
}

export type Tree = Leaf | List | Mapping;

// Both count what aliases stand for, which a few lines can make astronomical.
const MOST_VALUES = 50_000;
const MOST_DEPTH = 64;
const CHARACTERS_PER_VALUE = 50;

class TreeBuilder {
  readonly #anchors = new Map<string, { tree: Tree; size: number; height: number }>();
  #size = 0;
  #deepest = 0;

  constructor(
    readonly file: string,
    readonly lines: LineCounter,
  ) {}

  placeAt(offset: number): Place {
    const { line, col } = this.lines.linePos(offset);
    return { line, column: col };
  }

  #refuse(place: Place, message: string): RecipeError {
    return new RecipeError("bad-recipe", this.file, [{ ...place, message }]);
  }

  #count(place: Place, size: number, depth: number): void {
    this.#size += size;
    this.#deepest = Math.max(this.#deepest, depth);
    if (depth > MOST_DEPTH) throw this.#refuse(place, `this is nested more than ${MOST_DEPTH} deep`);
    if (this.#size > MOST_VALUES) {
      throw this.#refuse(place, `the recipe is too large: with its aliases it has over ${MOST_VALUES} values`);
    }
  }

  build(node: ParsedNode | null, near: Place, depth: number): Tree {
    if (!node) return { kind: "leaf", place: near, value: null, text: "" };
    const place = this.placeAt(node.range[0]);
    if (isAlias(node)) {
      const target = this.#anchors.get(node.source);
      if (!target)
        throw this.#refuse(place, `no anchor &${node.source} is complete here; quote text that starts with *`);
      this.#count(place, target.size, depth + target.height);
      return target.tree;
    }
    const [sizeBefore, deepestBefore] = [this.#size, this.#deepest];
    this.#deepest = depth;
    this.#count(place, 1 + (isScalar(node) ? node.source.length / CHARACTERS_PER_VALUE : 0), depth);
    const tree = this.#content(node, place, depth + 1);
    if (node.anchor)
      this.#anchors.set(node.anchor, { tree, size: this.#size - sizeBefore, height: this.#deepest - depth });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return tree;
  }

  #content(node: ParsedNode, place: Place, depth: number): Tree {
    if (isSeq(node)) return { kind: "list", place, items: node.items.map((item) => this.build(item, place, depth)) };
    if (!isMap(node)) return { kind: "leaf", place, value: isScalar(node) ? node.value : null, text: node.source };
    const entries = new Map<string, Entry>();
    const merged: Tree[] = [];
    for (const pair of node.items) {
      const key = this.build(pair.key, place, depth);
      if (key.kind !== "leaf") throw this.#refuse(key.place, "a key must be a name; quote text that has braces");
      if (entries.has(key.text)) throw this.#refuse(key.place, `${quote(key.text)} is given twice`);
      const tree = this.build(pair.value, key.place, depth);
      if (key.text === "<<") merged.push(...(tree.kind === "list" ? tree.items : [tree]));
      else entries.set(key.text, { place: key.place, tree });
    }
    for (const other of merged) {
      if (other.kind !== "mapping") throw this.#refuse(place, "<< merges mappings, and nothing else");
      for (const [key, entry] of other.entries) if (!entries.has(key)) entries.set(key, entry);
    }
    return { kind: "mapping", place, entries };
  }
}

const explanations: Readonly<Record<string, string>> = {
  TAG_RESOLVE_FAILED: "a recipe is plain data, and cannot have this tag",
  MULTIPLE_DOCS: "a file holds one recipe, but a second document starts here",
  BAD_ALIAS: "this is not a whole alias; quote text that starts with * or &",
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation here and on the next line, and quote text that holds ": "',
};

/** What copying from a web page leaves behind. */
function pasteFault(line: string): string | undefined {
  if (line.startsWith("```")) return "remove the ``` lines from around the recipe";
  return line.includes("\u00a0") ? "this line has a no-break space; type an ordinary one" : undefined;
}

export function treeOf(text: string, file: string): Tree {
  const lineCounter = new LineCounter();
  const options = { lineCounter, schema: "core", resolveKnownTags: false, uniqueKeys: false, prettyErrors: false };
  const document = parseDocument(text, options);
  const builder = new TreeBuilder(file, lineCounter);
  // Later syntax errors mostly follow from the first.
  const mistakes = [...document.errors.slice(0, 1), ...document.warnings].map(({ pos, code, message }) => {
    const place = builder.placeAt(pos[0]);
    const line = text.slice(lineCounter.lineStarts[place.line - 1], lineCounter.lineStarts[place.line]);
    return { ...place, message: `invalid YAML: ${pasteFault(line) ?? explanations[code] ?? message}` };
  });
  if (mistakes.length > 0) throw new RecipeError("bad-recipe", file, mistakes);
  return builder.build(document.contents, { line: 1, column: 1 }, 0);
}
