import { WasmPool } from "@cubes/lazy";
import { describe, expect, it } from "vitest";

// (module (memory (export "memory") 1))
const onePage = btoa("\0asm\x01\0\0\0\x05\x03\x01\0\x01\x07\x0a\x01\x06memory\x02\0");
const PAGE = 65_536;

describe("a pool of WebAssembly instances", () => {
  it("lends each to one user at a time", () => {
    const pool = new WasmPool(onePage);
    const [first, second] = [pool.take(), pool.take()];
    expect(second.memory).not.toBe(first.memory);
    pool.release(first);
    expect(pool.take()).toBe(first);
    expect(pool.take()).not.toBe(first);
  });

  it("grows memory by whole pages, and only as needed", () => {
    const pool = new WasmPool(onePage);
    const instance = pool.take();
    const sizes = [PAGE, PAGE + 1, 10].map((bytes) => pool.reserve(instance, bytes).byteLength);
    expect(sizes).toEqual([PAGE, 2 * PAGE, 2 * PAGE]);
  });

  it("keeps none that is too large, and not too many", () => {
    const pool = new WasmPool(onePage, { largestKept: PAGE, mostKept: 1 });
    const lent = [pool.take(), pool.take(), pool.take()];
    pool.reserve(lent[0], 2 * PAGE);
    for (const instance of lent) pool.release(instance);
    expect([pool.take(), pool.take()].map((instance) => lent.indexOf(instance))).toEqual([1, -1]);
  });

  it("has none of a module that cannot run", () => {
    const pool = new WasmPool(btoa("not a module"));
    expect([pool.take(), pool.take()]).toEqual([undefined, undefined]);
  });

  it("refuses a misspelt limit", () => {
    expect(() => new WasmPool(onePage, { largest: 1 })).toThrow(/no option "largest"/);
  });
});
