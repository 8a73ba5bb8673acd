import { CubesError, checkOptions } from "../errors.js";

export interface HttpOptions {
  /** Sent with every request, such as Authorization. */
  readonly headers?: Readonly<Record<string, string>>;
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

export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;

export const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

export const versionOf = ({ headers }: HttpResponse): string =>
  headers.get("ETag") ?? headers.get("Last-Modified") ?? "";

/** What a server said in refusing. Its text stays out of messages, since it may repeat a secret. */
const answerOf = ({ status, body }: HttpResponse) => ({
  status,
  text: new TextDecoder().decode(body.subarray(0, 2048)),
});

/** A URL for messages, without the password and query that may hold secrets. */
export function displayUrl(url: string): string {
  if (!URL.canParse(url)) throw new CubesError("bad-url", "the URL is not valid");
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

export function checkHttpOptions(options: HttpOptions): void {
  checkOptions("http", options, ["headers", "timeout", "retries", "maxDownload", "redirects", "assumeUnchanged"]);
  const { timeout = 1, retries = 0, maxDownload = 1 } = options;
  if (!(timeout > 0 && maxDownload > 0 && Number.isInteger(retries) && retries >= 0)) {
    throw new CubesError("bad-option", "timeout and maxDownload must be above 0, and retries a whole number");
  }
}

/** fetch refuses a user and password in the URL, so they move to a header. */
function prepare(address: string, given: HttpOptions["headers"], range: string | undefined): [URL, Headers] {
  const [url, headers] = [new URL(address), new Headers(given)];
  if (url.username || url.password) {
    const bytes = new TextEncoder().encode(decodeURIComponent(`${url.username}:${url.password}`));
    headers.set("Authorization", `Basic ${btoa(String.fromCharCode(...bytes))}`);
    url.username = url.password = "";
  }
  if (range) headers.set("Range", `bytes=${range}`);
  return [url, headers];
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

async function attempt(address: string, options: HttpOptions, range: string | undefined): Promise<HttpResponse> {
  const { timeout = 30_000, maxDownload = 2 ** 30, redirects = true } = options;
  const [url, headers] = prepare(address, options.headers, range);
  const stop = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(new Error(`no answer for ${timeout} ms`)), timeout);
  };
  try {
    heard();
    const response = await fetch(url, { headers, signal: stop.signal, redirect: redirects ? "follow" : "manual" });
    const body = await readBody(response, maxDownload, heard);
    if (body) return { status: response.status, headers: response.headers, body };
    const message = `the server sends more than ${maxDownload} bytes at once; download the file, or raise maxDownload`;
    throw new CubesError("too-large", message, { file: displayUrl(address) });
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}

/** A GET with time-outs and bounded retries. Any lasting answer is returned, whatever its status. */
export async function httpGet(url: string, options: HttpOptions = {}, range?: string): Promise<HttpResponse> {
  const { retries = 3 } = options;
  const file = displayUrl(url);
  for (let tries = 1; ; tries++) {
    let [why, pause] = ["", FIRST_PAUSE_MS * 2 ** (tries - 1)];
    let answer: ReturnType<typeof answerOf> | undefined;
    try {
      const response = await attempt(url, options, range);
      if (!PASSING_STATUSES.includes(response.status)) return response;
      answer = answerOf(response);
      why = `the server answered with status ${response.status}`;
      pause = Math.max(pause, 1000 * Number(response.headers.get("Retry-After")) || 0);
    } catch (error) {
      if (error instanceof CubesError) throw error;
      const { message, cause } = error as Error;
      why = cause instanceof Error && cause.message ? cause.message : message;
    }
    if (tries > retries) throw new CubesError("network", `${why} (tried ${tries} times)`, { file, cause: answer });
    await new Promise((resolve) => setTimeout(resolve, Math.min(pause, LONGEST_PAUSE_MS)));
  }
}

export function refusal(url: string, response: HttpResponse): CubesError {
  const { status } = response;
  const hints: Record<number, string> = { 401: "it needs credentials", 403: "access is denied", 404: "no such file" };
  const message = `the server answered with status ${status}${hints[status] ? `: ${hints[status]}` : ""}`;
  return new CubesError(status === 404 ? "not-found" : "network", message, {
    file: displayUrl(url),
    cause: answerOf(response),
  });
}
