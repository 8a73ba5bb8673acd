import { onAbort, pause } from "../abort.js";
import { CubesError, checkOptions } from "../errors.js";
import { type CredentialSource, currentCredentials } from "../stores/credentials.js";
import { nameOf } from "../stores/locations.js";
import { type Credentials, checkHeaders, credentialsOf, fetchWithCredentials } from "./http-credentials.js";

export interface HttpOptions {
  /** Sent with every request to the URL's own origin, such as Authorization. They go to a cluster with the job. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Headers that never leave this process, or a function for them, which is called again when they are refused. */
  readonly credentials?: CredentialSource<Readonly<Record<string, string>>>;
  /** Milliseconds that a server may stay silent; 30,000 by default. */
  readonly timeout?: number;
  /** Further attempts after a time-out, a broken connection or a passing server error; 3 by default. */
  readonly retries?: number;
  /** The most bytes to take in one response, as from a server that cannot be read by range; 1 GiB by default. */
  readonly maxDownload?: number;
  /** Whether to follow redirects; they are followed by default. */
  readonly redirects?: boolean;
  /** Reads by range even from a server that gives no ETag or date, by which a change would show. */
  readonly assumeUnchanged?: boolean;
}

export interface HttpRequest extends HttpOptions {
  readonly signal?: AbortSignal;
  /** GET by default. It may be repeated, so it must do no harm twice. */
  readonly method?: string;
  readonly body?: Uint8Array;
  /** Gives more headers, afresh for each attempt. */
  readonly sign?: () => Promise<Readonly<Record<string, string>>>;
  /** Whether an answer is worth another attempt, although its status does not say so. */
  readonly isPassing?: (response: HttpResponse) => boolean;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
  /** What was sent that the server must not be quoted as saying. */
  readonly secrets: readonly string[];
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;
const LONGEST_ASKED_PAUSE_MS = 60_000;
/** Timers take longer times for none. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const SLOWEST_BYTES_PER_MS = 20;
/** Of one thread. */
const MOST_UNDER_WAY = 64;
export const DEFAULT_MAX_DOWNLOAD = 2 ** 30;

export const versionOf = ({ headers }: HttpResponse): string =>
  headers.get("ETag") ?? headers.get("Last-Modified") ?? "";

/** What a server said in refusing. Its text may repeat a secret, so it does not show when the error is printed. */
function answerOf({ status, body, secrets }: HttpResponse): { status: number } {
  const said = new TextDecoder().decode(body.subarray(0, 16_384));
  const text = secrets.reduce((rest, secret) => rest.replaceAll(secret, "…"), said).slice(0, 2048);
  return Object.defineProperty({ status }, "text", { value: text });
}

export function checkHttpOptions(options: HttpOptions): void {
  checkOptions("http", options, [
    "headers",
    "credentials",
    "timeout",
    "retries",
    "maxDownload",
    "redirects",
    "assumeUnchanged",
  ]);
  checkHeaders(options.headers);
  const { timeout = 1, retries = 0, maxDownload = 1 } = options;
  if (!(timeout > 0 && maxDownload > 0 && Number.isInteger(retries) && retries >= 0)) {
    throw new CubesError("bad-option", "timeout and maxDownload must be above 0, and retries a whole number");
  }
}

async function readBody(response: Response, most: number, heard: () => void): Promise<Uint8Array | undefined> {
  if (Number(response.headers.get("Content-Length")) > most) return undefined;
  const reader = response.body?.getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    heard();
    size += part.value.length;
    if (size > most) return undefined;
    parts.push(part.value);
  }
  const body = new Uint8Array(size);
  for (let i = 0, at = 0; i < parts.length; at += parts[i++].length) body.set(parts[i], at);
  return body;
}

async function attempt(credentials: Credentials, request: HttpRequest, range?: string): Promise<HttpResponse> {
  const { timeout = 30_000, maxDownload = DEFAULT_MAX_DOWNLOAD, redirects = true, signal } = request;
  const stop = new AbortController();
  const stopListening = onAbort(signal, () => stop.abort());
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = (extra = 0) => {
    clearTimeout(timer);
    timer = setTimeout(
      () => stop.abort(new Error(`no answer for ${timeout} ms`)),
      Math.min(timeout + extra, LONGEST_TIMEOUT_MS),
    );
  };
  try {
    // Nothing is heard while a body is sent.
    heard((request.body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
    const response = await fetchWithCredentials(credentials, { ...request, range, redirects, signal: stop.signal });
    const body = await readBody(response, maxDownload, heard);
    if (body) return { status: response.status, headers: response.headers, body, secrets: credentials.secrets };
    throw tooLarge(credentials.url.href, maxDownload);
  } finally {
    clearTimeout(timer);
    stopListening();
    stop.abort();
  }
}

const waitingForTurn: (() => void)[] = [];
let underWay = 0;

async function inTurn<T>(send: () => Promise<T>): Promise<T> {
  if (underWay < MOST_UNDER_WAY) underWay++;
  else await new Promise<void>((resolve) => waitingForTurn.push(resolve));
  try {
    return await send();
  } finally {
    const next = waitingForTurn.shift();
    if (next) next();
    else underWay--;
  }
}

export function tooLarge(url: string, maxDownload: number): CubesError {
  const message = `the server sends more than ${maxDownload} bytes at once; download the file, or raise maxDownload`;
  return new CubesError("too-large", message, { file: nameOf(url) });
}

/** Retry-After is in seconds, or is a date by the server's clock. */
function askedPause({ headers }: HttpResponse): number {
  const asked = headers.get("Retry-After") ?? "";
  const now = Date.parse(headers.get("Date") ?? "") || Date.now();
  const milliseconds = Number.isNaN(Number(asked)) ? Date.parse(asked) - now : 1000 * Number(asked);
  return Math.min(milliseconds || 0, LONGEST_ASKED_PAUSE_MS);
}

/** A request with time-outs and bounded retries. Any lasting answer is returned, whatever its status. */
export async function httpRequest(url: string, request: HttpRequest, range?: string): Promise<HttpResponse> {
  const { retries = 3, signal } = request;
  const file = nameOf(url);
  let held = await currentCredentials(request.credentials);
  let mayRenew = held !== undefined;
  for (let tries = 1; ; tries++) {
    let [why, wait] = ["", Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), LONGEST_PAUSE_MS)];
    let answer: ReturnType<typeof answerOf> | undefined;
    const credentials = credentialsOf(url, request.headers, held, await request.sign?.());
    try {
      const response = await inTurn(() => attempt(credentials, request, range));
      if (mayRenew && [401, 403].includes(response.status)) {
        const refused = held;
        [held, mayRenew] = [await currentCredentials(request.credentials, refused), false];
        if (JSON.stringify(held) !== JSON.stringify(refused)) continue;
      }
      if (!PASSING_STATUSES.includes(response.status) && !request.isPassing?.(response)) return response;
      answer = answerOf(response);
      why = `the server answered with status ${response.status}`;
      wait = Math.max(wait, askedPause(response));
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof CubesError) throw error;
      const { message, cause } = error as Error;
      why = cause instanceof Error && cause.message ? cause.message : message;
    }
    if (tries > retries) throw new CubesError("network", `${why} (tried ${tries} times)`, { file, cause: answer });
    await pause(wait, signal);
  }
}

export function refusal(url: string, response: HttpResponse): CubesError {
  const { status } = response;
  const hints: Record<number, string> = { 401: "it needs credentials", 403: "access is denied", 404: "no such file" };
  const message = `the server answered with status ${status}${hints[status] ? `: ${hints[status]}` : ""}`;
  return new CubesError(status === 404 ? "not-found" : "network", message, {
    file: nameOf(url),
    cause: answerOf(response),
  });
}
