// Credentials stay on the thread that was given them. References carry a ticket, which only this process can redeem.
import { answerThreads, askThreads, processName } from "#platform";
import { CubesError } from "../errors.js";

/** Plain data, or a function that gives it. With an `expiration`, it is renewed before then. */
export type CredentialSource<Value> = Value | (() => Value | Promise<Value>);

interface Ticket {
  readonly heldBy: string;
  readonly ticket: string;
}

interface Redeemed {
  readonly value: Promise<object>;
  /** Once it has come. */
  text?: string;
  until: number;
}

const LONGEST_KEPT_MS = 300_000;

const sources = new Map<string, CredentialSource<object>>();
/** By function, or by the text of a value, so that loading twice gives equal references. */
const tickets = new Map<unknown, Ticket>();
const redeemed = new Map<string, Redeemed>();

const isTicket = (value: object): value is Ticket => "heldBy" in value && "ticket" in value;

function ticketFor(source: CredentialSource<object>): Ticket {
  if (isTicket(source)) return source;
  const key = typeof source === "function" ? source : JSON.stringify(source);
  const known = tickets.get(key);
  if (known) return known;
  const made = { heldBy: processName(), ticket: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  if (sources.size === 0)
    answerThreads((ticket, refused) => (sources.has(ticket) ? redeem(ticket, refused) : undefined));
  sources.set(made.ticket, typeof source === "function" ? source : { ...source });
  tickets.set(key, made);
  return made;
}

/** The same options, with a ticket in place of any `credentials`. */
export function withTicket<Options extends object>(options: Options): Options {
  const { credentials } = options as { credentials?: unknown };
  if (credentials === undefined) return options;
  if (typeof credentials !== "function" && (typeof credentials !== "object" || credentials === null)) {
    throw new CubesError("bad-option", "credentials must be an object, or a function that gives one");
  }
  return { ...options, credentials: ticketFor(credentials) };
}

async function obtain(ticket: string, refused: string | undefined): Promise<object> {
  const source = sources.get(ticket);
  if (source === undefined) return askThreads(ticket, refused);
  try {
    const value: unknown = typeof source === "function" ? await source() : source;
    if (typeof value === "object" && value !== null) return JSON.parse(JSON.stringify(value));
    throw new Error(`it gave ${value === null ? "null" : typeof value}, not an object`);
  } catch (cause) {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new CubesError("bad-credentials", `the function for credentials failed: ${why}`, { cause });
  }
}

function keptFor({ expiration }: { readonly expiration?: string | number }): number {
  const left = new Date(expiration ?? Number.NaN).getTime() - Date.now();
  return Number.isNaN(left) ? LONGEST_KEPT_MS : Math.min(left / 2, LONGEST_KEPT_MS);
}

function redeem(ticket: string, refused: string | undefined): Promise<object> {
  const kept = redeemed.get(ticket);
  if (kept && Date.now() < kept.until && (refused === undefined || kept.text !== refused)) return kept.value;
  const fresh: Redeemed = { value: obtain(ticket, refused), until: Infinity };
  redeemed.set(ticket, fresh);
  fresh.value.then(
    (value) => Object.assign(fresh, { text: JSON.stringify(value), until: Date.now() + keptFor(value) }),
    () => redeemed.delete(ticket),
  );
  return fresh.value;
}

/**
 * What the option `credentials` stands for now, on any thread of the process that was given it. In another process it
 * is undefined, and a store finds its own. Passing those that a server has `refused` asks for new ones.
 */
export async function currentCredentials<Value extends object>(
  given: CredentialSource<Value> | undefined,
  refused?: Value,
): Promise<Value | undefined> {
  if (given === undefined) return undefined;
  const { heldBy, ticket } = ticketFor(given);
  return heldBy === processName() ? (redeem(ticket, refused && JSON.stringify(refused)) as Promise<Value>) : undefined;
}
