import { fromBase64 } from "../codecs/bytes.js";
import { CubesError } from "../errors.js";
import type * as node from "./node.js";

const needsNode = (what: string) => (): never => {
  throw new CubesError("unsupported", `${what} needs Node; in a browser, use a Blob, bytes or a URL`);
};

export const fileSource: typeof node.fileSource = needsNode("reading a path");
export const openFileRef: typeof node.openFileRef = needsNode("reading a path");
export const fileStore: typeof node.fileStore = {
  stat: needsNode("reading a path"),
  read: needsNode("reading a path"),
  list: needsNode("reading a path"),
  put: needsNode("writing to a path"),
  remove: needsNode("writing to a path"),
  createFile: needsNode("writing to a path"),
  createFolder: needsNode("writing to a path"),
  updateFolder: needsNode("writing to a path"),
  update: needsNode("writing to a path"),
};
export const pathOfFileUrl: typeof node.pathOfFileUrl = needsNode("reading a path");
export const processName: typeof node.processName = () => "page";
export const answerThreads: typeof node.answerThreads = () => undefined;
export const askThreads: typeof node.askThreads = needsNode("sharing credentials between threads");
export const discardAtExit: typeof node.discardAtExit = needsNode("writing for workers");
export const gateOf: typeof node.gateOf = needsNode("writing for workers");
export const makeFolder: typeof node.makeFolder = needsNode("writing for workers");
export const openGate: typeof node.openGate = needsNode("writing for workers");
export const putThroughGate: typeof node.putThroughGate = needsNode("writing for workers");
export const removeTree: typeof node.removeTree = needsNode("writing for workers");
export const shutOut: typeof node.shutOut = needsNode("writing for workers");
export const hasProcessEnded: typeof node.hasProcessEnded = needsNode("writing for workers");
export const processLabel: typeof node.processLabel = needsNode("writing for workers");
export const writeThroughGate: typeof node.writeThroughGate = needsNode("writing for workers");
export const writeShared: typeof node.writeShared = needsNode("writing to a path");
export const temporaryFile: typeof node.temporaryFile = needsNode("writing to a path");
export const freeBytes: typeof node.freeBytes = () => 0;
export const temporaryFolder: typeof node.temporaryFolder = () => ({ path: "", room: 0 });
export const threadExecutor: typeof node.threadExecutor = needsNode("the thread executor");
export const defaultWorkerCount: typeof node.defaultWorkerCount = () => 1;
export const embeddedBytes: typeof node.embeddedBytes = fromBase64;
export const packageVersion: typeof node.packageVersion = () => undefined;
export const isInFolder: typeof node.isInFolder = () => false;
export const releaseFiles: typeof node.releaseFiles = () => undefined;
export const discard: typeof node.discard = () => undefined;
export const fastCrc32: typeof node.fastCrc32 = undefined;
export const nextTurn: typeof node.nextTurn = () => new Promise((resolve) => setTimeout(resolve));

export const swapBytes: typeof node.swapBytes = (bytes, size) => {
  for (let item = 0; item < bytes.length; item += size) {
    for (let low = item, high = item + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
};

async function pipe(bytes: Uint8Array, through: GenericTransformStream, maxSize: number): Promise<Uint8Array> {
  const reader = new Blob([new Uint8Array(bytes)]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(through).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > maxSize) throw new Error(`it expands beyond ${maxSize} bytes`);
    parts.push(part.value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

export const inflate: typeof node.inflate = (bytes, { maxSize, format = "deflate" }) =>
  pipe(bytes, new DecompressionStream(format), maxSize).catch((cause: Error) => {
    throw new CubesError("corrupt", `compressed data is corrupt: ${cause.message}`, { cause });
  });

export const deflate: typeof node.deflate = (bytes) => pipe(bytes, new CompressionStream("deflate"), Infinity);
