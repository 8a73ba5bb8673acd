// What assembly/program exports. Arguments named for a strip are its address, and flags are bytes of 0 or 1.
import type { OperationName } from "./operations.js";

/** An operation with gaps always takes doubles, is less precise unless `double`, and gives 1 if it left any gap. */
type OperationLoop = (a: number, b: number, to: number, count: number, double: boolean) => number;
type Limits = [above: number, below: number];
type Flagging = [from: number, double: boolean, earlier: number, to: number, count: number];
type Conversion = [from: number, fromDouble: boolean, to: number, toDouble: boolean, count: number];

/** "whole" cuts toward zero, leaving no negative zero. "isSet" tests for what is neither zero nor NaN. */
export type LoopName = OperationName | "whole" | "isSet";

export interface ProgramLoops extends Record<`${LoopName}Strip`, OperationLoop> {
  areInside(at: number, count: number, double: boolean, ...limits: Limits): number;
  swapFloats(from: number, to: number, count: number, double: boolean, ...limits: Limits): number;
  readIntegers(
    from: number,
    to: number,
    count: number,
    size: number,
    signed: boolean,
    swapped: boolean,
    ...limits: Limits
  ): number;
  writeIntegers(from: number, to: number, count: number, double: boolean, size: number): void;
  convert(...conversion: Conversion): void;
  rescale(...args: [...Conversion, scale: number, offset: number]): void;
  fillStrip(to: number, count: number, double: boolean, value: number): void;
  repeatItem(at: number, count: number, size: number): void;
  flagEqual(...args: [...Flagging, marker: number]): void;
  flagOutside(...args: [...Flagging, least: number, greatest: number]): void;
  flagSet(...args: Flagging): void;
  eitherFlag(a: number, b: number, to: number, count: number): void;
  anyFlag(at: number, count: number): number;
  chooseByFlag(flags: number, yes: number, no: number, to: number, count: number, size: number): void;
}
