import { embeddedBytes } from "#platform";
import { checkOptions } from "./errors.js";

/** What a pooled WebAssembly module must export. */
export interface WasmExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

const PAGE = 65_536;

/**
 * Instances of a WebAssembly module that has no imports, each used by one task at a time. The module is compiled when
 * it is first needed, so a kernel can make its pool at the top level of its file.
 */
export class WasmPool<Exports extends WasmExports> {
  readonly #base64: string;
  readonly #largestKept: number;
  readonly #mostKept: number;
  readonly #idle: Exports[] = [];
  #module: WebAssembly.Module | undefined;
  #hasFailed = false;

  /**
   * WebAssembly memory never shrinks, so an instance is not kept if it has grown beyond `largestKept` bytes (96 MiB by
   * default), nor if `mostKept` others are idle.
   */
  constructor(base64: string, limits: { readonly largestKept?: number; readonly mostKept?: number } = {}) {
    checkOptions("WasmPool", limits, ["largestKept", "mostKept"]);
    this.#base64 = base64;
    this.#largestKept = limits.largestKept ?? 96 << 20;
    this.#mostKept = limits.mostKept ?? Infinity;
  }

  /**
   * An instance, whose memory may hold what its last user left. Undefined where the module cannot run, as where there
   * is no SIMD: the caller then falls back on plain code.
   */
  take(): Exports | undefined {
    if (this.#idle.length > 0 || this.#hasFailed) return this.#idle.pop();
    try {
      this.#module ??= new WebAssembly.Module(embeddedBytes(this.#base64));
      return new WebAssembly.Instance(this.#module).exports as unknown as Exports;
    } catch {
      this.#hasFailed = true;
      return undefined;
    }
  }

  /** Grows an instance's memory to at least `bytes`, and gives its buffer. Growing detaches earlier views of it. */
  reserve({ memory }: Exports, bytes: number): ArrayBuffer {
    const shortfall = bytes - memory.buffer.byteLength;
    if (shortfall > 0) memory.grow(Math.ceil(shortfall / PAGE));
    return memory.buffer;
  }

  /** Offers an instance for reuse. Do not after a failure, when reads may still be landing in its memory. */
  release(instance: Exports): void {
    const isSmall = instance.memory.buffer.byteLength <= this.#largestKept;
    if (isSmall && this.#idle.length < this.#mostKept) this.#idle.push(instance);
  }
}
