// A chunk index (a version 1 B-tree) that can be added to, whether it is new or in a file. Only the nodes on the way
// to a chunk are read and rewritten.
import type { Shape } from "@cubes/lazy";
import { Builder } from "../bytes/builder.js";
import { UNDEFINED } from "../bytes/cursor.js";
import type { ChunkEntry } from "../chunks/storage.js";
import { readBtree1Node, TREE_TYPE } from "../hdf5/btree1.js";
import type { Hdf5File } from "../hdf5/file.js";
import { DEFAULT_CHUNK_TREE_K } from "../hdf5/superblock.js";
import { corrupt } from "../limits.js";
import type { Space } from "./space.js";

/** A chunk, or in a node above the leaves, a child and the first chunk below it. */
export interface Item extends ChunkEntry {
  readonly start: readonly number[];
}

interface Node {
  readonly address: number;
  level: number;
  items: Item[];
  /** A position after all that is below this node. It ends with an offset within an element, as every key does. */
  limit: readonly number[];
  left: number;
  right: number;
  changed: boolean;
}

function compare(a: readonly number[], b: readonly number[]): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}

/** The last item that starts at or before `start`, or -1. */
const positionIn = ({ items }: Node, start: readonly number[]) =>
  items.findLastIndex((item) => compare(start, item.start) >= 0);

export class ChunkTree {
  /** The root stays here however the tree grows. */
  readonly address: number;
  readonly #space: Space;
  readonly #step: Shape;
  readonly #capacity: number;
  readonly #file: Hdf5File | undefined;
  readonly #nodes = new Map<number, Node>();

  constructor(
    space: Space,
    { chunk, elementSize }: { readonly chunk: Shape; readonly elementSize: number },
    existing?: { readonly file: Hdf5File; readonly address: number; readonly k: number },
  ) {
    this.#space = space;
    this.#step = [...chunk, elementSize];
    this.#capacity = 2 * (existing?.k ?? DEFAULT_CHUNK_TREE_K);
    this.#file = existing?.file;
    const address = existing?.address ?? UNDEFINED;
    this.address =
      address === UNDEFINED
        ? this.#create(
            0,
            [],
            this.#step.map(() => 0),
          ).address
        : address;
  }

  get #keySize(): number {
    return 8 + 8 * this.#step.length;
  }

  get #nodeSize(): number {
    return 24 + this.#capacity * (this.#keySize + 8) + this.#keySize;
  }

  #create(level: number, items: Item[], limit: readonly number[]): Node {
    const address = this.#space.allocate(this.#nodeSize);
    const node = { address, level, items, limit, left: UNDEFINED, right: UNDEFINED, changed: true };
    this.#nodes.set(address, node);
    return node;
  }

  async #load(address: number, expected: number | undefined): Promise<Node> {
    let node = this.#nodes.get(address);
    if (!node && this.#file) {
      const settings = { type: TREE_TYPE.chunk, keySize: this.#keySize, level: expected };
      const { level, count, left, right, entries } = await readBtree1Node(this.#file, address, settings);
      const offsets = () => this.#step.map(() => entries.uint(8));
      const items = entries.list(count, () => {
        const [size, skipped] = [entries.uint(4), entries.uint(4)];
        return { size, skipped, start: offsets().slice(0, -1), address: entries.address() };
      });
      entries.skip(8);
      node = { address, level, items, limit: offsets(), left, right, changed: false };
      this.#nodes.set(address, node);
    }
    const { level, items } = node ?? { level: -1, items: [] };
    if (!node || level !== (expected ?? level) || items.length > this.#capacity || (level > 0 && items.length === 0)) {
      throw corrupt(`the chunk index at ${address} is malformed`);
    }
    return node;
  }

  /** The nodes from the root to the leaf where `start` belongs. */
  async #pathTo(start: readonly number[]): Promise<Node[]> {
    const path = [await this.#load(this.address, undefined)];
    for (let node = path[0]; node.level > 0; path.push(node)) {
      node = await this.#load(node.items[Math.max(0, positionIn(node, start))].address, node.level - 1);
    }
    return path;
  }

  async find(start: readonly number[]): Promise<Item | undefined> {
    return (await this.#pathTo(start)).at(-1)?.items.find((item) => compare(start, item.start) === 0);
  }

  /** Moves the later items of an overfull node to a new one. When `at` is last the node stays full, since more follow. */
  async #split(node: Node, at: number): Promise<Item> {
    const items = node.items.splice(at === this.#capacity ? at : this.#capacity / 2);
    const sibling = this.#create(node.level, items, node.limit);
    [sibling.left, sibling.right] = [node.address, node.right];
    if (node.right !== UNDEFINED) {
      Object.assign(await this.#load(node.right, node.level), { left: sibling.address, changed: true });
    }
    [node.limit, node.right] = [[...items[0].start, 0], sibling.address];
    return { ...items[0], address: sibling.address };
  }

  /** Adds a chunk, or replaces the one at its position. */
  async set(chunk: Item): Promise<void> {
    const path = await this.#pathTo(chunk.start);
    let pending: Item | undefined = chunk;
    for (const node of path.toReversed()) {
      const before = positionIn(node, chunk.start);
      if (compare(chunk.start, node.limit) >= 0) {
        node.limit = this.#step.map((length, axis) => (chunk.start[axis] ?? 0) + length);
        node.changed = true;
      }
      if (node.level > 0 && before < 0) {
        node.items[0] = { ...chunk, address: node.items[0].address };
        node.changed = true;
      }
      if (!pending) continue;
      const replaces = node.level === 0 && before >= 0 && compare(chunk.start, node.items[before].start) === 0;
      const at = replaces ? before : (node.level > 0 ? Math.max(0, before) : before) + 1;
      node.items.splice(at, Number(replaces), pending);
      node.changed = true;
      pending = undefined;
      if (node.items.length <= this.#capacity) continue;
      if (node !== path[0]) pending = await this.#split(node, at);
      else {
        const child = this.#create(node.level++, node.items, node.limit);
        node.items = [{ ...child.items[0], address: child.address }, await this.#split(child, at)];
      }
    }
  }

  /** The nodes to write. Parents come first, so that every chunk can be reached after each write. */
  *changes(): Generator<{ address: number; bytes: Uint8Array }> {
    const changed = [...this.#nodes.values()].filter((node) => node.changed).sort((a, b) => b.level - a.level);
    for (const { address, level, items, limit, left, right } of changed) {
      const out = new Builder()
        .signature("TREE")
        .uint(1, TREE_TYPE.chunk, level)
        .uint(2, items.length)
        .uint(8, left, right);
      for (const item of items) out.uint(4, item.size, item.skipped).uint(8, ...item.start, 0, item.address);
      out.zeros(8).uint(8, ...limit);
      yield { address, bytes: out.zeros(this.#nodeSize - out.length).finish() };
    }
  }
}
