import { fstatSync, writeSync } from "node:fs";
import type { Progress } from "@cubes/lazy";
import { withoutSecrets } from "@cubes/lazy/plugin";

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export const interruption = new AbortController();

/** Control characters other than new lines and tabs, and those that reorder the text that follows. */
const CONTROLS = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;

const hex = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, "0");

/** Names and attributes come from files, and must not be able to drive the terminal. */
const printable = (text: string): string =>
  text.replace(CONTROLS, (control) => (control > "\xff" ? `\\u${hex(control, 4)}` : `\\x${hex(control, 2)}`));

/** With EPIPE the reader has simply gone, as after `| head`. */
function stopPrinting({ code, message }: NodeJS.ErrnoException): void {
  if (code !== "EPIPE") console.error(`cubes: standard output: ${message}`);
  process.exit(code === "EPIPE" ? 0 : 1);
}

/** Setting up `process.stdout` takes several milliseconds. Windows' console needs it, and so does a pipe that is full. */
let usesStream = process.platform === "win32";

function printRaw(text: string): void {
  let bytes = Buffer.from(`${text}\n`);
  try {
    while (!usesStream && bytes.length > 0) bytes = bytes.subarray(writeSync(1, bytes));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") stopPrinting(error as NodeJS.ErrnoException);
    usesStream = true;
  }
  if (usesStream) process.stdout.off("error", stopPrinting).on("error", stopPrinting).write(bytes);
}

export const print = (text: string): void => printRaw(printable(text));
export const printJson = (json: string): void => printRaw(json.replace(CONTROLS, (control) => `\\u${hex(control, 4)}`));

/** Everything for standard error goes this way, since it may repeat what was typed and often ends up in a log. */
export const complain = (text: string): void => console.error(printable(withoutSecrets(text)));
export const warn = (message: string): void => complain(`cubes: warning: ${message}`);

/**
 * Asks the file system first, since setting up `process.stderr` takes several milliseconds. Node's `realpathSync` reads
 * the result of the last plain `stat` and stops following links if that was a pipe, which breaks later imports.
 */
const isTerminal = () => fstatSync(2, { bigint: true }).isCharacterDevice() && process.stderr.isTTY;

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!isTerminal()) return work();
  const { SingleBar } = (await import("cli-progress")).default;
  const format = "[{bar}] {percentage}%  {duration_formatted}";
  const bar = new SingleBar({ format, stream: process.stderr, clearOnComplete: true, linewrap: true });
  bar.start(1, 0);
  try {
    return await work(({ fraction }) => bar.update(fraction));
  } finally {
    bar.stop();
  }
}
