import { fstatSync } from "node:fs";
import type { Progress } from "@cubes/lazy";

/** A mistake in the command line itself. */
export class UsageError extends Error {}

export const interruption = new AbortController();

/** Names and attributes come from files, and must not be able to drive the terminal. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);

/** With EPIPE the reader has simply gone, as after `| head`. */
function stopPrinting({ code, message }: NodeJS.ErrnoException): void {
  if (code !== "EPIPE") console.error(`cubes: standard output: ${message}`);
  process.exit(code === "EPIPE" ? 0 : 1);
}

export function printRaw(text: string): void {
  process.stdout.off("error", stopPrinting).on("error", stopPrinting);
  process.stdout.write(`${text}\n`);
}

export const print = (text: string): void => printRaw(printable(text));
export const warn = (message: string): void => console.error(printable(`cubes: warning: ${message}`));

/** Asks the file system first, since setting up `process.stderr` takes several milliseconds. */
const isTerminal = () => fstatSync(2).isCharacterDevice() && process.stderr.isTTY;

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
