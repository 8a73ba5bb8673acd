import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";

export interface S3Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
  /** A function that gave these is called again before then. */
  readonly expiration?: Date | string | undefined;
}

/** The option `s3`. What is not given comes from the AWS_* variables, and then from the shared profile files. */
export interface S3Options {
  /** Such as "https://s3.example.org". By default, Amazon's. */
  readonly endpoint?: string | undefined;
  /** "us-east-1" by default. A bucket in another is found at the cost of one request. */
  readonly region?: string | undefined;
  /** They never leave this process. A function is called again before they expire, and when they are refused. */
  readonly credentials?: S3Credentials | (() => S3Credentials | Promise<S3Credentials>) | undefined;
  /** A profile of the shared files, whose keys then count before those of the variables. */
  readonly profile?: string | undefined;
  /** Signs nothing, although there are credentials. */
  readonly anonymous?: boolean | undefined;
  /** Whether the bucket goes in the path and not the host name; by default, if there is an `endpoint`. */
  readonly pathStyle?: boolean | undefined;
  /** Milliseconds that the server may stay silent; 30,000 by default. */
  readonly timeout?: number | undefined;
  /** Further attempts after a time-out, a broken connection or a passing server error; 5 by default. */
  readonly retries?: number | undefined;
  /** A larger file is uploaded in parts of this many bytes; 16 MiB by default, and at least 5 MiB. */
  readonly partSize?: number | undefined;
}

const isText = (value: unknown) => typeof value === "string" && value !== "";
const isFlag = (value: unknown) => typeof value === "boolean";
const isWhole = (value: unknown, least: number, most = Infinity) =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;

export const isRegion = (value: unknown): value is string => typeof value === "string" && /^[\w-]+$/.test(value);

const isEndpoint = (value: unknown) =>
  typeof value === "string" && /^https?:\/\/[^@?#]+$/i.test(value) && URL.canParse(value);

export const areCredentials = (value: unknown): value is S3Credentials =>
  isText(Object(value).accessKeyId) && isText(Object(value).secretAccessKey);

const RULES: Record<keyof S3Options, readonly [(value: unknown) => boolean, string]> = {
  endpoint: [isEndpoint, "an http(s) URL with no password or query"],
  region: [isRegion, 'a name such as "eu-west-2"'],
  credentials: [
    (value) => typeof value === "function" || areCredentials(value),
    "an object with accessKeyId and secretAccessKey, or a function that gives one",
  ],
  profile: [isText, "a name"],
  anonymous: [isFlag, "true or false"],
  pathStyle: [isFlag, "true or false"],
  timeout: [(value) => typeof value === "number" && value > 0, "above 0"],
  retries: [(value) => isWhole(value, 0), "a whole number"],
  partSize: [(value) => isWhole(value, 5 << 20, 1 << 30), "a number of bytes from 5 MiB to 1 GiB"],
};

export function checkS3Options(options: S3Options): void {
  checkOptions("s3", options, Object.keys(RULES));
  for (const [name, [isValid, rule]] of Object.entries(RULES)) {
    const value = options[name as keyof S3Options];
    if (value !== undefined && !isValid(value)) throw new CubesError("bad-option", `the ${name} of s3 must be ${rule}`);
  }
}

/** An empty one counts as unset. */
export const variable = (name: string): string | undefined => globalThis.process?.env?.[name] || undefined;

function keysInVariables(): S3Credentials | undefined {
  const [accessKeyId, secretAccessKey] = [variable("AWS_ACCESS_KEY_ID"), variable("AWS_SECRET_ACCESS_KEY")];
  if (accessKeyId && secretAccessKey)
    return { accessKeyId, secretAccessKey, sessionToken: variable("AWS_SESSION_TOKEN") };
  if (!accessKeyId && !secretAccessKey) return undefined;
  throw new CubesError("bad-credentials", "set both AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or neither");
}

/** Fills in what the variables say now, since a thread sees them only as they were when it started. */
export function settle(given: S3Options): S3Options {
  checkS3Options(given);
  if (given.anonymous && given.credentials) {
    throw new CubesError("bad-option", "give s3 either credentials or anonymous, not both");
  }
  const isNamed = given.credentials !== undefined || given.profile !== undefined;
  const anonymous = given.anonymous ?? (!isNamed && /^(1|yes|true)$/i.test(variable("AWS_NO_SIGN_REQUEST") ?? ""));
  const settled = {
    ...given,
    anonymous,
    endpoint: given.endpoint ?? variable("AWS_ENDPOINT_URL_S3") ?? variable("AWS_ENDPOINT_URL"),
    region: given.region ?? variable("AWS_REGION") ?? variable("AWS_DEFAULT_REGION"),
    profile: given.profile ?? variable("AWS_PROFILE"),
    credentials: isNamed || anonymous ? given.credentials : keysInVariables(),
  };
  checkS3Options(settled);
  return settled;
}
