// Shares the packets of a codestream out among its code-blocks (T.800, annex B).
import { joinBytes } from "@cubes/lazy/plugin";
import { type Codestream, damagedImage, PRECINCT } from "./codestream.js";

export interface CodeBlock {
  /** Its corner in an image that has the sub-bands side by side, the coarsest at the top left. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** 1 if the sub-band is high-pass across, plus 2 if it is high-pass down. */
  readonly orientation: number;
  planes: number;
  passes: number;
  lengthBits: number;
  readonly pieces: Uint8Array[];
}

/** The bits of packet headers, where a byte after 0xFF has only seven. */
class HeaderBits {
  readonly #bytes: Uint8Array;
  #at = 0;
  #byte = 0;
  #left = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  read(count = 1): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      if (this.#left === 0) {
        this.#left = this.#byte === 255 ? 7 : 8;
        if (this.#at >= this.#bytes.length) throw damagedImage();
        this.#byte = this.#bytes[this.#at++];
      }
      value = 2 * value + ((this.#byte >> --this.#left) & 1);
    }
    return value;
  }

  endHeader(): void {
    if (this.#byte === 255) this.#at++;
    [this.#byte, this.#left] = [0, 0];
  }

  take(length: number): Uint8Array {
    this.#at += length;
    if (this.#at > this.#bytes.length) throw damagedImage();
    return this.#bytes.subarray(this.#at - length, this.#at);
  }
}

/** Gives a function that reads as much of a tag tree as shows a leaf's value, or that it is `limit` or more. */
function tagTree(columns: number, rows: number, bits: HeaderBits): (index: number, limit: number) => number {
  const depth = Math.ceil(Math.log2(Math.max(columns, rows, 1)));
  const levels = Array.from({ length: depth + 1 }, (_, shift) => {
    const width = Math.ceil(columns / 2 ** shift);
    const size = width * Math.ceil(rows / 2 ** shift);
    return { width, least: new Int32Array(size), isKnown: new Uint8Array(size) };
  });
  return (index, limit) => {
    let value = 0;
    for (let shift = depth; shift >= 0; shift--) {
      const { width, least, isKnown } = levels[shift];
      const node = (Math.floor(index / columns) >> shift) * width + ((index % columns) >> shift);
      value = Math.max(value, least[node]);
      while (!isKnown[node] && value < limit) {
        if (bits.read()) isKnown[node] = 1;
        else value++;
      }
      least[node] = value;
    }
    return value;
  };
}

/** The part of a sub-band that lies in one precinct. */
interface Band {
  readonly blocks: readonly CodeBlock[];
  readonly firstLayer: ReturnType<typeof tagTree>;
  readonly emptyPlanes: ReturnType<typeof tagTree>;
}

export const sizeAt = (size: number, reductions: number): number => Math.ceil(size / 2 ** reductions);

function precinctsOf(image: Codestream, resolution: number, bits: HeaderBits): Band[][] {
  const [width, height] = [image.width, image.height].map((size) => sizeAt(size, image.levels - resolution));
  const [lowWidth, lowHeight] = resolution === 0 ? [width, height] : [sizeAt(width, 1), sizeAt(height, 1)];
  const span = resolution === 0 ? PRECINCT : PRECINCT / 2;
  const bandAt = (column: number, row: number, orientation: number): Band => {
    const left = (orientation & 1 ? lowWidth : 0) + column * span;
    const top = (orientation & 2 ? lowHeight : 0) + row * span;
    const right = Math.min(left + span, orientation & 1 ? width : lowWidth);
    const bottom = Math.min(top + span, orientation & 2 ? height : lowHeight);
    const planes = image.planes[Math.max(0, 3 * (resolution - 1) + orientation)];
    const blocks: CodeBlock[] = [];
    for (let y = top; y < bottom; y += image.blockHeight) {
      for (let x = left; x < right; x += image.blockWidth) {
        const size = { width: Math.min(image.blockWidth, right - x), height: Math.min(image.blockHeight, bottom - y) };
        blocks.push({ x, y, ...size, orientation, planes, passes: 0, lengthBits: 3, pieces: [] });
      }
    }
    const columns = Math.max(1, Math.ceil((right - left) / image.blockWidth));
    const [firstLayer, emptyPlanes] = [0, 1].map(() => tagTree(columns, blocks.length / columns, bits));
    return { blocks, firstLayer, emptyPlanes };
  };
  const precincts: Band[][] = [];
  for (let row = 0; row * PRECINCT < height; row++) {
    for (let column = 0; column * PRECINCT < width; column++) {
      precincts.push((resolution === 0 ? [0] : [1, 2, 3]).map((orientation) => bandAt(column, row, orientation)));
    }
  }
  return precincts;
}

function readPassCount(bits: HeaderBits): number {
  let count = 1;
  for (const width of [1, 1, 2, 5, 7]) {
    const more = bits.read(width);
    count += more;
    if (more < 2 ** width - 1) break;
  }
  return count;
}

function readPacket(bits: HeaderBits, precinct: readonly Band[], layer: number): void {
  const lengths = new Map<CodeBlock, number>();
  for (const { blocks, firstLayer, emptyPlanes } of bits.read() ? precinct : []) {
    for (const [index, block] of blocks.entries()) {
      if (block.passes > 0 ? bits.read() === 0 : firstLayer(index, layer + 1) > layer) continue;
      if (block.passes === 0) block.planes -= emptyPlanes(index, 64);
      const passes = readPassCount(bits);
      while (bits.read()) block.lengthBits++;
      block.passes += passes;
      if (!(block.passes <= 3 * block.planes - 2) || block.lengthBits > 32) throw damagedImage();
      lengths.set(block, bits.read(block.lengthBits + Math.floor(Math.log2(passes))));
    }
  }
  bits.endHeader();
  for (const [block, length] of lengths) block.pieces.push(bits.take(length));
}

export function readCodeBlocks(image: Codestream): CodeBlock[] {
  const { levels, planes, blockWidth, blockHeight, body } = image;
  if (levels > 32 || planes.length <= 3 * levels || blockWidth * blockHeight > 4096) throw damagedImage();
  const bits = new HeaderBits(joinBytes(body));
  const resolutions = Array.from({ length: image.levels + 1 }, (_, resolution) => precinctsOf(image, resolution, bits));
  const { progression, layers } = image;
  // With one component, the orders differ only in how many precincts are read before the next layer.
  const precincts = resolutions.flat();
  const runs = [[precincts], resolutions][progression] ?? precincts.map((precinct) => [precinct]);
  for (const run of runs) {
    for (let layer = 0; layer < layers; layer++) for (const precinct of run) readPacket(bits, precinct, layer);
  }
  return precincts.flat().flatMap((band) => band.blocks);
}
