import {
  baseSymbols,
  type Definition,
  definitionKey,
  numberDefinition,
  product,
  raised,
  scaled,
  tidy,
  unitError,
} from "./definition.js";

interface Term {
  readonly text: string;
  readonly unit: Definition;
  readonly power: number;
}

/** A unit's meaning, beside the words in which it was written, so that results of algebra read as their inputs did. */
export interface Expression {
  readonly definition: Definition;
  readonly factor: number;
  readonly terms: readonly Term[];
}

export const numberExpression = (factor: number): Expression => ({
  definition: numberDefinition(factor),
  factor,
  terms: [],
});

export const wordExpression = (text: string, unit: Definition): Expression => ({
  definition: unit,
  factor: 1,
  terms: [{ text, unit, power: 1 }],
});

export function multiply(a: Expression, b: Expression): Expression {
  const terms = [...a.terms];
  for (const term of b.terms) {
    const key = definitionKey(term.unit);
    const at = terms.findIndex(({ unit }) => definitionKey(unit) === key);
    if (at < 0) terms.push(term);
    else terms[at] = { ...terms[at], power: terms[at].power + term.power };
  }
  const kept = terms.filter(({ power }) => power !== 0);
  const factor = a.factor * b.factor;
  // UDUNITS drops the offset of "0.1 degC" too, and so makes 20 K of 200 tenths of a degree.
  const isMultiple = kept.length === 1 && kept[0].power === 1;
  return {
    definition: isMultiple ? scaled(kept[0].unit, factor) : product(a.definition, b.definition),
    factor,
    terms: kept,
  };
}

export function raise({ definition, factor, terms }: Expression, exponent: number): Expression {
  return {
    definition: raised(definition, exponent),
    factor: factor ** exponent,
    terms: exponent === 0 ? [] : terms.map((term) => ({ ...term, power: term.power * exponent })),
  };
}

function inBaseUnits(definition: Definition): Expression {
  const terms = baseSymbols.map((text, i) => {
    const unit = { scale: 1, offset: 0, powers: baseSymbols.map((_, j) => (i === j ? 1 : 0)) };
    return { text, unit, power: definition.powers[i] };
  });
  return { definition, factor: definition.scale, terms: terms.filter(({ power }) => power !== 0) };
}

export function takeRoot(expression: Expression, degree: number): Expression {
  if (degree === 1) return expression;
  const { powers, scale, logRate } = expression.definition;
  if (logRate !== undefined || scale < 0 || powers.some((power) => power % degree !== 0)) {
    throw unitError("the result would not have whole powers");
  }
  const keepsWords = expression.factor > 0 && expression.terms.every(({ power }) => power % degree === 0);
  const { factor, terms } = keepsWords ? expression : inBaseUnits(expression.definition);
  return {
    definition: { scale: scale ** (1 / degree), offset: 0, powers: powers.map((power) => power / degree) },
    factor: factor ** (1 / degree),
    terms: terms.map((term) => ({ ...term, power: term.power / degree })),
  };
}

/** Text in CF's style, such as `kg m-2 s-1`. */
export function formatExpression({ factor, terms }: Expression): string {
  const words = [...terms.filter(({ power }) => power > 0), ...terms.filter(({ power }) => power < 0)].map(
    ({ text, power }) => (power === 1 ? text : `${text}${power}`),
  );
  const number = tidy(factor);
  if (number !== 1 || words.length === 0)
    words.unshift(
      Math.abs(number) < 1e-4 || Math.abs(number) > 1e6 ? number.toExponential().replace("+", "") : String(number),
    );
  return words.join(" ");
}
