import { borrow, type Simd } from "../simd/memory.js";
import { type Accumulate, plainAccumulate } from "./accumulate.js";

/** Memory that tiles are read into and reduced in. One task owns it at a time. */
export interface Workspace {
  readonly buffer: ArrayBuffer;
  /** The first address that is free to use. */
  readonly base: number;
  readonly accumulate: Accumulate;
  readonly simd?: Simd;
}

function plainWorkspace(bytes: number): Workspace {
  const buffer = new ArrayBuffer(64 * Math.ceil(bytes / 64 + 1));
  return { buffer, base: 64, accumulate: plainAccumulate(buffer) };
}

/** Takes over the duty of giving memory back. */
export type Holder = (giveBack: () => void) => void;

/** Lends `use` a workspace with `bytes` free. Its contents are left over from earlier use. */
export async function withWorkspace<T>(
  bytes: number,
  use: (workspace: Workspace) => Promise<T>,
  hold: Holder = (giveBack) => giveBack(),
): Promise<T> {
  const loan = borrow(bytes);
  if (!loan) return use(plainWorkspace(bytes));
  const { buffer, base, simd } = loan;
  const result = await use({ buffer, base, accumulate: simd.accumulate, simd });
  hold(loan.giveBack);
  return result;
}
