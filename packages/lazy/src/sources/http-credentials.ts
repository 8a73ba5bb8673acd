// A user's password and headers, which go to the origin that they were given for and nowhere else.
import { CubesError } from "../errors.js";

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

export function credentialsOf(address: string, given: GivenHeaders): Credentials {
  const [url, headers] = [new URL(address), new Headers(given)];
  const { username, password } = url;
  if (username || password) headers.set("Authorization", `Basic ${btoa(unescaped(`${username}:${password}`))}`);
  url.username = url.password = "";
  const inUrl = [password, ...url.search.split("&").map((pair) => /=(.*)/.exec(pair)?.[1] ?? "")];
  const secrets = [...inUrl, ...inUrl.map(unescaped)];
  headers.forEach((value) => void secrets.push(...value.split(/[\s;]+/)));
  return { url, headers, secrets: secrets.filter((secret) => secret.length >= SHORTEST_SECRET) };
}

/** Follows redirects itself, since fetch would send every header but Authorization on to another origin. */
export async function fetchWithCredentials(
  { url: first, headers }: Credentials,
  { range, redirects, signal }: { readonly range?: string; readonly redirects: boolean; readonly signal: AbortSignal },
): Promise<Response> {
  const get = (url: URL, given: Headers | undefined, redirect: RequestRedirect) => {
    const sent = new Headers(given);
    if (range) sent.set("Range", `bytes=${range}`);
    return fetch(url, { headers: sent, signal, redirect });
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
