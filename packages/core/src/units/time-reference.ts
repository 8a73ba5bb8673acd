import type { Calendar } from "../time/calendars.js";
import { parseDate } from "../time/parse.js";
import { TimeScale, type TimeStep, udunitsMonthSeconds } from "../time/time-scale.js";
import { baseSymbols, tidy, unitError } from "./definition.js";
import type { Expression } from "./expression.js";
import { parseExpression } from "./grammar.js";

/** The two halves of `hours since 1970-01-01`. */
export interface TimeReferenceText {
  readonly step: string;
  readonly epoch: string;
}

// Spellings that files use and UDUNITS lacks, or would read as something else ("H" is the henry).
const looseSteps = new Map(
  Object.entries({
    hrs: "hours",
    hr: "hours",
    h: "hours",
    mins: "minutes",
    min: "minutes",
    d: "days",
    s: "seconds",
    yrs: "years",
    yr: "years",
    mon: "months",
    mons: "months",
  }),
);

function parseStep(text: string): Expression {
  const expression = parseExpression(looseSteps.get(text.toLowerCase()) ?? text);
  const { powers, scale, logRate } = expression.definition;
  if (logRate !== undefined || scale < 0 || powers.some((power, i) => power !== (baseSymbols[i] === "s" ? 1 : 0))) {
    throw unitError(`"${text}" is not a unit of time`);
  }
  return expression;
}

/** The unit of the step, if it is one of time. */
export function stepExpression(text: string): Expression | undefined {
  try {
    return parseStep(text);
  } catch {
    return undefined;
  }
}

/** Splits a time reference. `K @ 273.15` has the same form, but is not one. */
export function splitTimeReference(text: string): TimeReferenceText | undefined {
  const match = /\s(?:since|after|from|ref)(?![a-z_])|@/i.exec(text);
  if (!match) return undefined;
  const step = text.slice(0, match.index).trim();
  const epoch = text
    .slice(match.index + match[0].length)
    .replaceAll("\0", "")
    .trim();
  return stepExpression(step) ? { step, epoch } : undefined;
}

function stepOf(seconds: number): TimeStep {
  const months = tidy(seconds / udunitsMonthSeconds);
  return Number.isInteger(months) ? { months } : { micros: tidy(seconds * 1e6) };
}

export function timeScaleOf(text: string, { step, epoch }: TimeReferenceText, calendar?: Calendar): TimeScale {
  const date = parseDate(epoch.toLowerCase() === "epoch" ? "1970-01-01" : epoch, calendar);
  return new TimeScale(text, stepOf(parseStep(step).definition.scale), date);
}
