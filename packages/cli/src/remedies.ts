// Says the remedies of errors in terms of flags.
import type { Parameters } from "@cubes/core/parameters";
import type { Remedy } from "@cubes/lazy";
import { flagOf, quoted, shared } from "./line/flags.js";
import { loadFlagOf } from "./line/format-flags.js";

/** Remedies that are an earlier step of the chain, and the verb of that step. */
const EARLIER_VERBS = new Map([["guessBounds", "set"]]);

function wordingOf({ option, values = [], omit, wording }: Remedy, parameters: Parameters): string {
  if (option === undefined) return `in a script, ${wording}`;
  const [format, own] = option.split(".");
  const flag = own ? loadFlagOf(format, own) : flagOf(option, parameters[option]);
  if (omit) return `does not take ${flag}`;
  const flags = values.map((value) => `${flag} ${quoted(String(value))}`).join(" or ") || flag;
  const verb = EARLIER_VERBS.get(option);
  return verb ? `${verb} ${flags}, earlier in the chain` : flags;
}

/** `own` are the parameters of the verbs in use. */
export function withFlags(
  { message, remedies = [] }: { readonly message: string; readonly remedies?: readonly Remedy[] },
  own: Parameters = {},
): string {
  let [done, rest] = ["", message];
  for (const remedy of remedies) {
    const at = rest.indexOf(remedy.wording);
    if (at < 0) continue;
    done += rest.slice(0, at) + wordingOf(remedy, { ...shared, ...own });
    rest = rest.slice(at + remedy.wording.length);
  }
  return done + rest;
}
