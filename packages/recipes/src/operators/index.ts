import { csetOperators } from "../cset/index.js";
import type { Operator } from "../operator.js";
import { verbOperators } from "./verbs.js";

export const builtInOperators: readonly Operator[] = [...csetOperators, ...verbOperators];
