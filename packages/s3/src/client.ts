// Signed requests, and what their refusals mean.
import { CubesError } from "@cubes/lazy";
import { type HttpResponse, httpRequest } from "@cubes/lazy/plugin";
import { AwsV4Signer } from "aws4fetch";
import { escapeText, parseLocation, urlOf } from "./address.js";
import { isRegion, type S3Credentials } from "./options.js";
import type { Settings } from "./settings.js";
import { textIn, xmlOf } from "./xml.js";

export interface Call {
  readonly method?: "GET" | "HEAD" | "PUT" | "POST" | "DELETE";
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Uint8Array;
  /** As in the header Range, such as "0-99". */
  readonly range?: string | undefined;
  /** Asks the bucket, and not the object. */
  readonly isOfBucket?: boolean;
  /** The refusals that are returned, and not thrown: by their code, or their status if they have none. */
  readonly expected?: readonly (string | number)[];
  readonly signal?: AbortSignal | undefined;
}

const BAD_KEYS = ["InvalidAccessKeyId", "SignatureDoesNotMatch", "InvalidToken", "InvalidTokenId", "InvalidSecurity"];
const EXPIRED = ["ExpiredToken", "TokenRefreshRequired"];
const PASSING = ["RequestTimeout", "InternalError", "SlowDown", "ConditionalRequestConflict"];
const LARGEST_OBJECT_READ = 2 ** 31;

/** A copy or a completion may fail after its status of 200 has been sent. */
function codeOf(response: HttpResponse, { method = "GET" }: Call): string | number | undefined {
  const isFine = response.status < 300;
  if (isFine && method === "GET") return undefined;
  const xml = xmlOf({ body: response.body.subarray(0, 16_384) });
  return (xml.includes("<Error") ? textIn(xml, "Code") : undefined) ?? (isFine ? undefined : response.status);
}

function refusal(file: string, code: string | number, response: HttpResponse, isSigned: boolean): CubesError {
  const { status } = response;
  const fail = (tag: string, message: string) => new CubesError(tag, message, { file, cause: { status } });
  if (code === "NoSuchBucket") return fail("not-found", `there is no bucket "${parseLocation(file).bucket}"`);
  if (code === "NoSuchKey") return fail("not-found", "no such object");
  if (BAD_KEYS.includes(String(code))) return fail("bad-credentials", `the credentials are wrong (${code})`);
  if (EXPIRED.includes(String(code))) return fail("bad-credentials", `the credentials have expired (${code})`);
  if (code === "AccessDenied" || code === 403 || code === 401) {
    const hint = "no credentials were used; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE";
    return fail("access-denied", isSigned ? "access is denied to these credentials" : `access is denied, and ${hint}`);
  }
  if (typeof code === "number") return fail("network", `the server answered with status ${status}`);
  const said = `${code}: ${textIn(xmlOf(response), "Message") ?? `status ${status}`}`;
  const safe = response.secrets.reduce((rest, secret) => rest.replaceAll(secret, "…"), said);
  return fail("network", `the server answered ${safe.slice(0, 300)}`);
}

export class Client {
  readonly settings: Settings;
  /** Of the buckets that lie in another than the settings name. */
  readonly #regions = new Map<string, string>();
  readonly #signingKeys = new Map<string, ArrayBuffer>();

  constructor(settings: Settings) {
    this.settings = settings;
  }

  async #sendOnce(location: string, call: Call, region: string, keys?: S3Credentials): Promise<HttpResponse> {
    const { method = "GET", query = {}, headers = {}, body, range, isOfBucket, signal } = call;
    const { timeout, retries = 5 } = this.settings;
    const { bucket, key } = parseLocation(location);
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${escapeText(value)}`,
    );
    const address = urlOf({ bucket, key: isOfBucket ? "" : key }, { ...this.settings, region });
    const url = pairs.length > 0 ? `${address}?${pairs.join("&")}` : address;
    const sign = async () => {
      if (!keys) return headers;
      const { accessKeyId, secretAccessKey, sessionToken } = keys;
      const identity = { accessKeyId, secretAccessKey, sessionToken, cache: this.#signingKeys };
      const signed = await new AwsV4Signer({ method, url, headers, service: "s3", region, ...identity }).sign();
      const all: Record<string, string> = {};
      signed.headers.forEach((value, name) => void Object.assign(all, { [name]: value }));
      return all;
    };
    const isPassing = (response: HttpResponse) => PASSING.includes(String(codeOf(response, call)));
    const limits = { timeout, retries, redirects: false, maxDownload: LARGEST_OBJECT_READ };
    return httpRequest(url, { ...limits, method, body, sign, isPassing, signal }, range).catch((error: unknown) => {
      if (error instanceof TypeError) {
        // Its message would quote them.
        throw new CubesError("bad-credentials", "the credentials have characters that cannot be sent", {
          file: location,
        });
      }
      if (!(error instanceof CubesError) || error.file === undefined) throw error;
      const message = `${new URL(url).host}: ${error.message.slice(error.file.length + 2)}`;
      throw new CubesError(error.code, message, { file: location });
    });
  }

  /** Retries passing faults. It also tries once more in the bucket's own region, and once with new credentials. */
  async send(location: string, call: Call): Promise<HttpResponse & { readonly refused?: string | number }> {
    const { bucket } = parseLocation(location);
    let region = this.#regions.get(bucket) ?? this.settings.region;
    let keys = await this.settings.credentials();
    let [mayMove, mayRenew] = [true, keys !== undefined];
    for (;;) {
      const response = await this.#sendOnce(location, call, region, keys);
      const code = codeOf(response, call);
      if (code === undefined) return response;
      if (call.expected?.includes(code)) return { ...response, refused: code };
      const home = response.headers.get("x-amz-bucket-region") ?? textIn(xmlOf(response), "Region");
      if (mayMove && isRegion(home) && home !== region) {
        [region, mayMove] = [home, false];
        this.#regions.set(bucket, home);
        continue;
      }
      const error = refusal(location, code, response, keys !== undefined);
      if (!mayRenew || !["bad-credentials", "access-denied"].includes(error.code)) throw error;
      const refused = keys;
      [keys, mayRenew] = [await this.settings.credentials(refused), false];
      if (JSON.stringify(keys) === JSON.stringify(refused)) throw error;
    }
  }
}
