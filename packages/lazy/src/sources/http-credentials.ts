// A user's password and headers, which go to the origin that they were given for and nowhere else.
import { CubesError } from "../errors.js";
import { isHttp, isUnderUrl } from "../stores/locations.js";

type GivenHeaders = Readonly<Record<string, string>> | undefined;

export interface Credentials {
  /** Without the user and password, which fetch refuses. They are among the headers. */
  readonly url: URL;
  readonly headers: Headers;
  /** What a server must not be quoted as saying. */
  readonly secrets: readonly string[];
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
/** Anything shorter is an ordinary word or number. */
const SHORTEST_SECRET = 6;

export function checkHeaders(headers: GivenHeaders): void {
  try {
    new Headers(headers);
  } catch {
    // That error quotes the value.
    const rule = "a name is one word, and a value one line of Latin-1 text";
    throw new CubesError("bad-option", `headers must be an object of HTTP headers: ${rule}`);
  }
}

/** Each character of the result is one byte. A % that escapes nothing stands for itself. */
const unescaped = (text: string) =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The headers that this process has for a URL. Each line of CUBES_HTTP_HEADERS is a URL prefix, a space and a header. */
function ownHeaders(url: URL): GivenHeaders {
  const found: Record<string, string> = {};
  for (const line of globalThis.process?.env?.CUBES_HTTP_HEADERS?.split("\n") ?? []) {
    if (line.trim() === "") continue;
    const [, root = "", name, value] = /^\s*(\S+)\s+([^\s:]+):(.*)$/s.exec(line) ?? [];
    if (!isHttp(root) || !URL.canParse(root)) {
      throw new CubesError("bad-option", 'each line of CUBES_HTTP_HEADERS must be "URL Name: value"');
    }
    if (isUnderUrl(url.href, root)) found[name] = value.trim();
  }
  return found;
}

/** Of headers with one name, the last that is given counts. */
export function credentialsOf(address: string, ...given: GivenHeaders[]): Credentials {
  const [url, headers] = [new URL(address), new Headers()];
  for (const some of [ownHeaders(url), ...given]) {
    checkHeaders(some);
    new Headers(some).forEach((value, name) => void headers.set(name, value));
  }
  const { username, password } = url;
  if (username || password) headers.set("Authorization", `Basic ${btoa(unescaped(`${username}:${password}`))}`);
  url.username = url.password = "";
  const inUrl = [password, ...url.search.split("&").map((pair) => /=(.*)/.exec(pair)?.[1] ?? "")];
  const secrets = [...inUrl, ...inUrl.map(unescaped)];
  headers.forEach((value) => void secrets.push(...value.split(/[\s;]+/)));
  return { url, headers, secrets: secrets.filter((secret) => secret.length >= SHORTEST_SECRET) };
}

export interface Sending {
  readonly range?: string | undefined;
  readonly redirects: boolean;
  readonly signal: AbortSignal;
  readonly method?: string | undefined;
  readonly body?: Uint8Array | undefined;
}

/** Follows redirects itself, since fetch would send every header but Authorization on to another origin. */
export async function fetchWithCredentials(
  { url: first, headers }: Credentials,
  { range, redirects, signal, method, body }: Sending,
): Promise<Response> {
  const get = (url: URL, given: Headers | undefined, redirect: RequestRedirect) => {
    const sent = new Headers(given);
    if (range) sent.set("Range", `bytes=${range}`);
    return fetch(url, { headers: sent, signal, redirect, method, body: body as BodyInit | undefined });
  };
  if (!redirects) return get(first, headers, "manual");
  let hasHeaders = false;
  headers.forEach(() => {
    hasHeaders = true;
  });
  let url = first;
  for (let hops = 0; hasHeaders && url.origin === first.origin; hops++) {
    if (hops > MOST_REDIRECTS) throw new Error("there are too many redirects");
    let response = await get(url, headers, "manual");
    let location = REDIRECTS.includes(response.status) ? response.headers.get("Location") : null;
    if (response.type === "opaqueredirect") {
      // A browser does not say where a redirect leads, other than by going there.
      response = await get(url, undefined, "follow");
      location = new URL(response.url).origin === first.origin ? response.url : null;
    }
    if (location === null) return response;
    await response.body?.cancel();
    url = new URL(location, url);
    if (!/^https?:$/.test(url.protocol)) throw new Error("the server redirects to an address that is not HTTP");
  }
  return get(url, undefined, "follow");
}
