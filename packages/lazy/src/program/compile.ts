// From a program to steps on registers. A step runs in float32 only where that gives the bits of working in float64 and
// rounding, as it does for the operations that IEEE 754 rounds correctly.
import { type DType, isFloat } from "../array/dtype.js";
import { type OperationName, operations } from "./operations.js";
import { type Instruction, needsDouble, type Program } from "./program.js";
import * as steps from "./steps.js";

/** What a step gives, or a number that is put in a register only when a step needs it there. */
type Value = Computed | { readonly constant: number; readonly double: boolean };

interface Computed {
  readonly step: number;
  readonly double: boolean;
}

export interface Compiled {
  /** The last one sets register 0, and no other does. */
  readonly steps: readonly { readonly run: steps.Step; readonly to: number; readonly operands: readonly number[] }[];
  readonly registers: number;
}

class Compiler {
  readonly steps: { run: steps.Step; operands: number[] }[] = [];

  emit(run: steps.Step, double: boolean, ...operands: Computed[]): Computed {
    return { step: this.steps.push({ run, operands: operands.map((operand) => operand.step) }) - 1, double };
  }

  inWidth(value: Value, double = value.double): Computed {
    if ("constant" in value) return this.emit(steps.constant(value.constant, double), double);
    return value.double === double ? value : this.emit(steps.convert(value.double, double), double, value);
  }

  rounded(value: Value, dtype: DType, nanIsMissing: boolean): Computed {
    if (isFloat(dtype)) return this.inWidth(value, dtype === "float64");
    const double = value.double || needsDouble(dtype);
    return this.emit(steps.fitInteger(dtype, double, nanIsMissing), double, this.inWidth(value, double));
  }

  operation(name: OperationName, args: readonly Value[], dtype: DType): Computed {
    const [base, exponent] = args;
    if (name === "power" && "constant" in exponent && exponent.constant === 2) {
      return this.operation("multiply", [base, base], dtype);
    }
    const { hasGaps, of, result } = operations[name];
    const double = hasGaps || needsDouble(dtype) || args.some((arg) => arg.double);
    const a = this.inWidth(args[0], double);
    const b = args.length > 1 && args[1] !== args[0] ? this.inWidth(args[1], double) : a;
    const value = this.emit(
      hasGaps ? steps.operateWithGaps(name, of, dtype !== "float32") : steps.operate(name, double),
      double,
      a,
      b,
    );
    return result === "bool" ? value : this.rounded(value, dtype, true);
  }

  instruction(instruction: Instruction, args: readonly Value[]): Value {
    const { dtype } = instruction;
    const double = needsDouble(dtype);
    switch (instruction.op) {
      case "load":
        return this.emit(steps.load(instruction.input), double);
      case "constant":
        return { constant: instruction.value, double: !Object.is(Math.fround(instruction.value), instruction.value) };
      case "linear": {
        const [from, toDouble] = [this.inWidth(args[0]), dtype !== "float32"];
        const step = steps.rescale(from.double, toDouble, instruction.scale, instruction.offset);
        return this.rounded(this.emit(step, toDouble, from), dtype, true);
      }
      case "cast":
        if (dtype !== "bool") return this.rounded(args[0], dtype, instruction.nanIsMissing ?? false);
        return this.emit(steps.operate("isSet", args[0].double), args[0].double, this.inWidth(args[0]));
      case "isMissing":
        return this.emit(steps.isMissing, false, this.inWidth(args[0]));
      case "maskWhere": {
        const [a, condition] = args.map((arg) => this.inWidth(arg));
        return this.emit(steps.maskWhere(a.double, condition.double), a.double, a, condition);
      }
      case "fillMissing":
        return this.emit(steps.fillMissing(double), double, ...args.map((arg) => this.inWidth(arg, double)));
      case "where": {
        const operands = args.map((arg, i) => this.inWidth(arg, i === 0 ? arg.double : double));
        return this.emit(steps.where(double, args[0].double), double, ...operands);
      }
      default:
        return this.operation(instruction.op, args, dtype);
    }
  }
}

/** Gives each step a register that is free, and takes that back after its last use. */
function assignRegisters(list: Compiler["steps"]): Compiled {
  const lastUses = list.map(() => 0);
  for (const [at, { operands }] of list.entries()) for (const operand of operands) lastUses[operand] = at;
  const [assigned, free]: number[][] = [[], []];
  let registers = 1;
  const placed = list.map(({ run, operands }, at) => {
    const to = at === list.length - 1 ? 0 : (free.pop() ?? registers++);
    assigned.push(to);
    for (const operand of new Set(operands)) if (lastUses[operand] === at) free.push(assigned[operand]);
    const [a = to, b = a, c = a] = operands.map((operand) => assigned[operand]);
    return { run, to, operands: [a, b, c] };
  });
  return { steps: placed, registers };
}

const compiled = [new WeakMap<Program, Compiled>(), new WeakMap<Program, Compiled>()];

/** The result is left as float64 if `double`, and otherwise as float32, which must hold it. */
export function compile(program: Program, double: boolean): Compiled {
  const known = compiled[Number(double)].get(program);
  if (known) return known;
  const compiler = new Compiler();
  const values: Value[] = [];
  for (const instruction of program) {
    const args = instruction.args.map((arg) => values[arg]);
    values.push(compiler.instruction(instruction, args));
  }
  compiler.inWidth(values[values.length - 1], double);
  const result = assignRegisters(compiler.steps);
  compiled[Number(double)].set(program, result);
  return result;
}
