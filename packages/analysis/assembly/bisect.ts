// Finds the value of one rank in each column of a panel, by halving a range and counting the values above its middle.
// Floats are turned into integers of the same order, so that the search ends within as many steps as they have bits.
import { ROW } from "./panel";

/** Rows for each column's least and greatest key, the ends and middle of its range, and its count. */
const LEAST = memory.data(6 * 64, 16);
const GREATEST = LEAST + ROW;
const LOW = LEAST + 2 * ROW;
const HIGH = LEAST + 3 * ROW;
const MIDDLE = LEAST + 4 * ROW;
const ABOVE = LEAST + 5 * ROW;

// Turns floats into their keys, and back.
// @inline
function flip<T>(x: v128): v128 {
  return v128.xor(x, sizeof<T>() === 4 ? i32x4.shr_u(i32x4.shr_s(x, 31), 1) : i64x2.shr_u(i64x2.shr_s(x, 63), 1));
}

// @inline
function lesser<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? i32x4.min_s(a, b) : v128.bitselect(b, a, i64x2.gt_s(a, b));
}

// @inline
function greater<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? i32x4.max_s(a, b) : v128.bitselect(a, b, i64x2.gt_s(a, b));
}

function toKeys<T>(panel: usize, end: usize): void {
  for (let part: usize = 0; part < ROW; part += 16) {
    let least = flip<T>(v128.load(panel + part));
    let greatest = least;
    for (let at = panel + part; at < end; at += ROW) {
      const key = flip<T>(v128.load(at));
      least = lesser<T>(least, key);
      greatest = greater<T>(greatest, key);
      v128.store(at, key);
    }
    v128.store(LEAST + part, least);
    v128.store(GREATEST + part, greatest);
  }
}

function countAbove<T>(panel: usize, end: usize): void {
  const a = v128.load(MIDDLE);
  const b = v128.load(MIDDLE, 16);
  const c = v128.load(MIDDLE, 32);
  const d = v128.load(MIDDLE, 48);
  let overA = i32x4.splat(0);
  let overB = overA;
  let overC = overA;
  let overD = overA;
  for (let at = panel; at < end; at += ROW) {
    overA = v128.sub<T>(overA, v128.gt<T>(v128.load(at), a));
    overB = v128.sub<T>(overB, v128.gt<T>(v128.load(at, 16), b));
    overC = v128.sub<T>(overC, v128.gt<T>(v128.load(at, 32), c));
    overD = v128.sub<T>(overD, v128.gt<T>(v128.load(at, 48), d));
  }
  v128.store(ABOVE, overA);
  v128.store(ABOVE, overB, 16);
  v128.store(ABOVE, overC, 32);
  v128.store(ABOVE, overD, 48);
}

/** Gives whether any range still holds more than one key. */
function findMiddles<T>(): bool {
  let open = false;
  for (let part: usize = 0; part < ROW; part += 16) {
    const low = v128.load(LOW + part);
    const high = v128.load(HIGH + part);
    open = open || v128.any_true(v128.gt<T>(high, low));
    v128.store(MIDDLE + part, v128.add<T>(v128.and(low, high), v128.shr<T>(v128.xor(low, high), 1)));
  }
  return open;
}

function search<T>(panel: usize, end: usize, later: usize, found: usize): void {
  memory.copy(LOW, LEAST, 2 * ROW);
  while (findMiddles<T>()) {
    countAbove<T>(panel, end);
    for (let part: usize = 0; part < ROW; part += 16) {
      const middle = v128.load(MIDDLE + part);
      const isAbove = v128.gt<T>(v128.load(ABOVE + part), v128.load(later + part));
      v128.store(LOW + part, v128.bitselect(v128.add<T>(middle, v128.splat<T>(1)), v128.load(LOW + part), isAbove));
      v128.store(HIGH + part, v128.bitselect(v128.load(HIGH + part), middle, isAbove));
    }
  }
  for (let part: usize = 0; part < ROW; part += 16) {
    const key = v128.load(LOW + part);
    const greatest = v128.load(GREATEST + part);
    let next = greatest;
    let count = i32x4.splat(0);
    for (let at = panel + part; at < end; at += ROW) {
      const isAbove = v128.gt<T>(v128.load(at), key);
      count = v128.sub<T>(count, isAbove);
      next = lesser<T>(next, v128.bitselect(v128.load(at), greatest, isAbove));
    }
    const repeats = v128.gt<T>(v128.load(later + part), count);
    v128.store(found + part, flip<T>(key));
    v128.store(found + ROW + part, flip<T>(v128.bitselect(key, next, repeats)));
  }
}

export function prepareSearch(double: bool, rows: usize, panel: usize): void {
  if (double) toKeys<i64>(panel, panel + rows * ROW);
  else toKeys<i32>(panel, panel + rows * ROW);
}

export function findRank(double: bool, rows: usize, panel: usize, later: usize, found: usize): void {
  if (double) search<i64>(panel, panel + rows * ROW, later, found);
  else search<i32>(panel, panel + rows * ROW, later, found);
}
