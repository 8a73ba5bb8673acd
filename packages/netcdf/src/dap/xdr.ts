// A data response: a DDS of what was sent, a line "Data:", and then the values in XDR.
import { CubesError, itemSize, type Shape, sameShape, sizeOf, type Values } from "@cubes/lazy";
import { swapBytes, viewBytes } from "@cubes/lazy/plugin";
import { decodeText } from "../bytes/text.js";
import { type AtomicType, type Declaration, isDds, parseDds } from "./dds.js";
import { unescapeName } from "./tokens.js";

const LONGEST_DDS = 1 << 16;

const unexpected = (what: string) => new CubesError("corrupt", `the server sent ${what}`);

class XdrReader {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Everything is padded to four bytes. */
  #take(length: number): Uint8Array {
    const start = this.#at;
    if (start + length > this.#bytes.length) throw new CubesError("truncated", "the server's answer is cut short");
    this.#at += 4 * Math.ceil(length / 4);
    return this.#bytes.subarray(start, start + length);
  }

  #word(): number {
    return this.#take(4).reduce((sum, byte) => 256 * sum + byte, 0);
  }

  get remaining(): number {
    return this.#bytes.length - this.#at;
  }

  values(type: AtomicType, shape: Shape): Values {
    const count = sizeOf(shape);
    // An array gives its length twice, unless it is of strings.
    for (let i = shape.length === 0 ? 0 : type === "string" ? 1 : 2; i > 0; i--) {
      const sent = this.#word();
      if (sent !== count) throw unexpected(`${sent} values in place of ${count}`);
    }
    if (type === "string") return Array.from({ length: count }, () => decodeText(this.#take(this.#word())));
    // Servers differ on which end of its word a lone byte takes; the rest is zeros, or a sign.
    if (type === "uint8" && shape.length === 0) {
      const word = this.#take(4);
      return Uint8Array.of(word[3] || word[0]);
    }
    const isWidened = itemSize(type) === 2;
    const bytes = this.#take(count * (isWidened ? 4 : itemSize(type))).slice();
    swapBytes(bytes, isWidened ? 4 : itemSize(type));
    if (!isWidened) return viewBytes(bytes, type);
    return new (type === "int16" ? Int16Array : Uint16Array)(viewBytes(bytes, "int32") as Int32Array);
  }
}

function leavesOf(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((one) => {
    if (one.type === "grid" || (one.type === "structure" && one.axes.length === 0)) return leavesOf(one.members);
    if (one.type === "structure" || one.type === "sequence") throw unexpected(`a ${one.type} that was not asked for`);
    return one;
  });
}

/** The values of the variable `name`, which must be what was asked for. Some servers send a grid's maps as well. */
export function readResponse(bytes: Uint8Array, name: string, type: AtomicType, shape: Shape): Values {
  // One character for each byte, so that a position in the text is one in the bytes.
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_DDS));
  const mark = /\nData:\r?\n/.exec(head);
  if (!isDds(head)) throw unexpected("something other than DAP2 data");
  if (!mark) throw new CubesError("truncated", "the server's answer is cut short");
  const reader = new XdrReader(bytes.subarray(mark.index + mark[0].length));
  let found: Values | undefined;
  for (const leaf of leavesOf(parseDds(decodeText(bytes.subarray(0, mark.index))))) {
    const sent = leaf.axes.map(({ length }) => length);
    const values = reader.values(leaf.type as AtomicType, sent);
    if (found || unescapeName(leaf.name) !== unescapeName(name)) continue;
    if (leaf.type !== type || !sameShape(sent, shape)) {
      throw unexpected(`${leaf.type} of shape (${sent.join(", ")}) in place of ${type} of shape (${shape.join(", ")})`);
    }
    found = values;
  }
  if (!found) throw unexpected("other variables than were asked for");
  // A server that fails on the way writes its error where the values would have gone on.
  if (reader.remaining > 0) throw unexpected("more bytes than its values take");
  return found;
}
