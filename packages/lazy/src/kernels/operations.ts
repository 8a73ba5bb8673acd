// The arithmetic of elementwise operations, on doubles and, where exactness needs it, on bigints.

const roundHalfEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const radiansPerDegree = Math.PI / 180;

/** `result` says how the dtype follows the operands': kept, widened against overflow, made floating, or bool. */
export interface Operation {
  readonly result: "same" | "wider" | "float" | "bool";
  readonly of: (a: number, b: number) => number | boolean;
  /** For 64-bit integers and, in comparisons, text. `null` is a missing result. */
  readonly exact?: (a: bigint, b: bigint) => bigint | boolean | null;
  /** Its number in assembly/arithmetic.ts. */
  readonly simdCode?: number;
}

const float = (of: Operation["of"]): Operation => ({ result: "float", of });
const rounding = (of: Operation["of"]): Operation => ({ result: "same", of, exact: (a) => a });
const test = (of: <T extends number | bigint>(a: T, b: T) => boolean, simdCode?: number): Operation => ({
  result: "bool",
  of,
  exact: of,
  simdCode,
});

export const unaryOperations = {
  negate: { result: "wider", of: (a) => -a, exact: (a) => -a },
  abs: { result: "wider", of: Math.abs, exact: (a) => (a < 0n ? -a : a) },
  sign: { result: "same", of: Math.sign, exact: (a) => BigInt(Math.sign(Number(a))) },
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  trunc: rounding(Math.trunc),
  round: rounding(roundHalfEven),
  sqrt: float(Math.sqrt),
  exp: float(Math.exp),
  log: float(Math.log),
  log2: float(Math.log2),
  log10: float(Math.log10),
  sin: float(Math.sin),
  cos: float(Math.cos),
  tan: float(Math.tan),
  asin: float(Math.asin),
  acos: float(Math.acos),
  atan: float(Math.atan),
  sinh: float(Math.sinh),
  cosh: float(Math.cosh),
  tanh: float(Math.tanh),
  radians: float((a) => a * radiansPerDegree),
  degrees: float((a) => a / radiansPerDegree),
  not: test((a) => Number(a) === 0),
  isNaN: test((a) => Number.isNaN(a), 11),
  isFinite: test((a) => Number.isFinite(Number(a))),
} satisfies Record<string, Operation>;

export const binaryOperations = {
  add: {
    result: "wider",
    of: (a, b) => a + b,
    exact: (a, b) => a + b,
    simdCode: 0,
  },
  subtract: {
    result: "wider",
    of: (a, b) => a - b,
    exact: (a, b) => a - b,
    simdCode: 1,
  },
  multiply: {
    result: "wider",
    of: (a, b) => a * b,
    exact: (a, b) => a * b,
    simdCode: 2,
  },
  divide: {
    result: "float",
    of: (a, b) => a / b,
    simdCode: 3,
  },
  /** Takes the sign of the divisor, as in NumPy. */
  modulo: {
    result: "same",
    of: (a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b),
    exact: (a, b) => (b === 0n ? null : ((a % b) + b) % b),
  },
  power: float((a, b) => (a === 1 ? 1 : a ** b)),
  atan2: float(Math.atan2),
  hypot: float(Math.hypot),
  minimum: { result: "same", of: Math.min, exact: (a, b) => (a - b < 0n ? a : b), simdCode: 4 },
  maximum: { result: "same", of: Math.max, exact: (a, b) => (a - b > 0n ? a : b) },
  equal: test((a, b) => a === b, 5),
  notEqual: test((a, b) => a !== b, 6),
  less: test((a, b) => a < b, 7),
  lessEqual: test((a, b) => a <= b, 8),
  greater: test((a, b) => a > b, 9),
  greaterEqual: test((a, b) => a >= b, 10),
  and: test((a, b) => Number(a) !== 0 && Number(b) !== 0),
  or: test((a, b) => Number(a) !== 0 || Number(b) !== 0),
} satisfies Record<string, Operation>;

export type UnaryOperation = keyof typeof unaryOperations;
export type BinaryOperation = keyof typeof binaryOperations;
