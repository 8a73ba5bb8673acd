// The part of Jinja that reference files use: names, calls with named arguments, text, and arithmetic on whole numbers.
import { CubesError } from "@cubes/lazy";

type Value = string | number;
export type Variables = ReadonlyMap<string, Value>;

const TOKEN = /\d+|[a-z_]\w*|'[^'\\]*'|"[^"\\]*"|\/\/|\S/gi;
/** From the loosest to the tightest. */
const OPERATORS = [["+", "-"], ["~"], ["*", "//", "%"]];
const DEEPEST_CALL = 8;
const LONGEST_TEXT = 8192;

function operate(operator: string, a: Value, b: Value): Value | undefined {
  if (operator === "~" || (operator === "+" && typeof a === "string" && typeof b === "string")) return `${a}${b}`;
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const quotient = Math.floor(a / b);
  const result = { "+": a + b, "-": a - b, "*": a * b, "//": quotient, "%": a - b * quotient }[operator];
  return Number.isSafeInteger(result) ? result : undefined;
}

function evaluate(expression: string, variables: Variables, depth: number): Value {
  const tokens: string[] = expression.match(TOKEN) ?? [];
  const fail = (): never => {
    throw new CubesError("unsupported", `its template {{${expression.slice(0, 80)}}} cannot be worked out`);
  };
  const skip = (token: string) => tokens[0] === token && tokens.shift() !== undefined;

  function call(template: Value): Value {
    const given = new Map(variables);
    while (!skip(")")) {
      const name = tokens.shift() ?? fail();
      given.set(name, skip("=") ? operation(0) : fail());
      skip(",");
    }
    return depth < DEEPEST_CALL ? render(String(template), given, depth + 1) : fail();
  }

  function operand(): Value {
    const token = tokens.shift() ?? fail();
    if (/^\d/.test(token)) return Number(token);
    if (/^(['"]).*\1$/s.test(token)) return token.slice(1, -1);
    if (token === "-") return operate("-", 0, operand()) ?? fail();
    if (token === "(") {
      const inner = operation(0);
      return skip(")") ? inner : fail();
    }
    const value = variables.get(token) ?? fail();
    return skip("(") ? call(value) : value;
  }

  function operation(level: number): Value {
    if (level === OPERATORS.length) return operand();
    let value = operation(level + 1);
    while (OPERATORS[level].includes(tokens[0])) {
      value = operate(tokens.shift() ?? "", value, operation(level + 1)) ?? fail();
    }
    return value;
  }

  const value = operation(0);
  return tokens.length === 0 ? value : fail();
}

export function render(template: string, variables: Variables, depth = 0): string {
  if (template.includes("{%")) throw new CubesError("unsupported", "its templates have statements, which are not read");
  const text = template.replace(/\{\{(.*?)\}\}/gs, (_, inner: string) => String(evaluate(inner, variables, depth)));
  if (text.length > LONGEST_TEXT) throw new CubesError("corrupt", "one of its keys or addresses is too long");
  return text;
}
