// The table of elementwise operations. Each has a loop named after it in assembly/program.

const roundHalfEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

export interface Operation {
  /** How the dtype follows the operands': kept, widened against overflow, made floating, or bool. */
  readonly result: "same" | "wider" | "float" | "bool";
  readonly of: (a: number, b: number) => number | boolean;
  /** For 64-bit integers and, in comparisons, text. `null` is a missing result. */
  readonly exact?: (a: bigint, b: bigint) => bigint | boolean | null;
  /** Its loop takes only doubles, and leaves NaN for `of` to work out wherever an argument is unusual. */
  readonly hasGaps?: true;
}

const float = (of: Operation["of"]): Operation => ({ result: "float", of });
const series = (of: Operation["of"]): Operation => ({ result: "float", of, hasGaps: true });
const rounding = (of: Operation["of"]): Operation => ({ result: "same", of, exact: (a) => a });
const test = (of: <T extends number | bigint>(a: T, b: T) => boolean): Operation => ({ result: "bool", of, exact: of });

const unaryOperations = {
  negate: { result: "wider", of: (a) => -a, exact: (a) => -a },
  abs: { result: "wider", of: Math.abs, exact: (a) => (a < 0n ? -a : a) },
  sign: { result: "same", of: Math.sign, exact: (a) => BigInt(Math.sign(Number(a))) },
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  trunc: rounding(Math.trunc),
  round: rounding(roundHalfEven),
  sqrt: float(Math.sqrt),
  exp: series(Math.exp),
  log: series(Math.log),
  log2: series(Math.log2),
  log10: series(Math.log10),
  sin: series(Math.sin),
  cos: series(Math.cos),
  tan: series(Math.tan),
  asin: series(Math.asin),
  acos: series(Math.acos),
  atan: series(Math.atan),
  sinh: series(Math.sinh),
  cosh: series(Math.cosh),
  tanh: series(Math.tanh),
  not: test((a) => Number(a) === 0),
  isNaN: test((a) => Number.isNaN(a)),
  isFinite: test((a) => Number.isFinite(Number(a))),
} satisfies Record<string, Operation>;

const binaryOperations = {
  add: { result: "wider", of: (a, b) => a + b, exact: (a, b) => a + b },
  subtract: { result: "wider", of: (a, b) => a - b, exact: (a, b) => a - b },
  multiply: { result: "wider", of: (a, b) => a * b, exact: (a, b) => a * b },
  divide: float((a, b) => a / b),
  /** Takes the sign of the divisor, as in NumPy. */
  modulo: {
    result: "same",
    of: (a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b),
    exact: (a, b) => (b === 0n ? null : ((a % b) + b) % b),
    hasGaps: true,
  },
  power: series((a, b) => (a === 1 ? 1 : a ** b)),
  atan2: series(Math.atan2),
  hypot: series(Math.hypot),
  minimum: { result: "same", of: Math.min, exact: (a, b) => (a - b < 0n ? a : b) },
  maximum: { result: "same", of: Math.max, exact: (a, b) => (a - b > 0n ? a : b) },
  equal: test((a, b) => a === b),
  notEqual: test((a, b) => a !== b),
  less: test((a, b) => a < b),
  lessEqual: test((a, b) => a <= b),
  greater: test((a, b) => a > b),
  greaterEqual: test((a, b) => a >= b),
  and: test((a, b) => Number(a) !== 0 && Number(b) !== 0),
  or: test((a, b) => Number(a) !== 0 || Number(b) !== 0),
} satisfies Record<string, Operation>;

export type UnaryOperation = keyof typeof unaryOperations | "radians" | "degrees";
export type BinaryOperation = keyof typeof binaryOperations;
export type OperationName = keyof typeof unaryOperations | BinaryOperation;

export const operations: Record<OperationName, Operation> = { ...unaryOperations, ...binaryOperations };

export const hasGaps = (op: string): boolean => operations[op as OperationName]?.hasGaps ?? false;
