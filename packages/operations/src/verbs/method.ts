import { type Aggregator, aggregatorNamed } from "@cubes/analysis";
import type { Arguments } from "@cubes/core/parameters";
import { methodOptions } from "../catalogue/shared.js";
import { misuse } from "../errors.js";
import type { OperationContext } from "../operation.js";

export type MethodArguments = Arguments<typeof methodOptions> & { readonly method: string | undefined };

/** An operation's own arguments, apart from its method's. */
export function withoutMethod<Given extends MethodArguments>(args: Given): Omit<Given, keyof MethodArguments> {
  const own = Object.entries(args).filter(([name]) => name !== "method" && !Object.hasOwn(methodOptions, name));
  return Object.fromEntries(own) as Omit<Given, keyof MethodArguments>;
}

/** Such as 99,9 or 2,5, but not 5,95: nobody ends a fraction with a zero, and lists of round numbers are common. */
function mayBeOneFraction(percents: readonly number[]): boolean {
  const [, whole, fraction] = /^(\d+),(\d*[1-9])$/.exec(percents.join()) ?? [];
  return fraction !== undefined && (fraction.length === 1 || Number(fraction) < Number(whole));
}

export function aggregatorOf(args: MethodArguments, { warn }: OperationContext): Aggregator {
  const { method = "mean", percent, weights, ddof, above, below, atLeast, atMost, equals, mdtol } = args;
  const limits = { above, below, atLeast, atMost, equals };
  if (method === "percentile" && !percent) throw misuse("percentile needs `percent`, such as `percent 90`");
  if (
    ["proportion", "longestRun", "maxRun"].includes(method) &&
    Object.values(limits).every((one) => one === undefined)
  )
    throw misuse(`${method} needs \`above\`, \`below\`, \`atLeast\`, \`atMost\` or \`equals\``);
  if (percent && mayBeOneFraction(percent))
    warn(`the percent ${percent.join()} is read as a list; if you meant ${percent.join(".")}, write that`);
  return aggregatorNamed(method, {
    ...limits,
    weights,
    ddof,
    mdtol,
    percent: percent?.length === 1 ? percent[0] : percent,
  });
}
