// What differs between Node and browsers. browser.ts exports the same names.
import { Buffer } from "node:buffer";

export { discardAtExit } from "./node-cleanup.js";
export { deflate, fastCrc32, inflate } from "./node-compression.js";
export { defaultWorkerCount } from "./node-cores.js";
export { answerThreads, askThreads, processName } from "./node-credentials.js";
export { gateOf, makeFolder, openGate, putThroughGate, removeTree, shutOut } from "./node-gate.js";
export { hasProcessEnded, processLabel } from "./node-lock.js";
export { fileSource, isInFolder, openFileRef, releaseFiles } from "./node-read.js";
export { fileStore, pathOfFileUrl } from "./node-store.js";
export { freeBytes, type TemporaryFile, temporaryFile, temporaryFolder } from "./node-temporary.js";
export { threadExecutor } from "./node-threads.js";
export { packageVersion } from "./node-versions.js";
export { writeShared, writeThroughGate } from "./node-write.js";

/** Reverses the bytes of each `size`-byte item, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 2) buffer.swap16();
  else if (size === 4) buffer.swap32();
  else if (size === 8) buffer.swap64();
}

/** For text that is known to be base64. The plain loop takes milliseconds at every start. */
export const embeddedBytes = (base64: string): Uint8Array<ArrayBuffer> => Buffer.from(base64, "base64");

let closedPort: MessagePort | undefined;

/**
 * Frees the whole buffer under `bytes` now, leaving every view of it empty. Left to the collector, large buffers pile
 * up and force a full collection every 64 MB.
 */
export function discard({ buffer }: ArrayBufferView): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  // Sending takes the buffer away, and a closed port drops what it is sent.
  closedPort.postMessage(null, [buffer]);
}

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
