// Where requests go and who signs them. No instance metadata service is ever asked.
import { CubesError } from "@cubes/lazy";
import { currentCredentials } from "@cubes/lazy/plugin";
import { areCredentials, checkS3Options, type S3Credentials, type S3Options, settle } from "./options.js";
import { readProfile } from "./profiles.js";

export interface Settings extends Pick<S3Options, "endpoint" | "pathStyle" | "timeout" | "retries" | "partSize"> {
  readonly region: string;
  /** Undefined if requests go unsigned. Passing those that were `refused` looks for new ones. */
  credentials(refused?: S3Credentials): Promise<S3Credentials | undefined>;
}

/** A job says nothing of where a worker's requests go, or in whose name. */
function ownOptions({ anonymous, timeout, retries, partSize }: S3Options): S3Options {
  return settle({ anonymous: anonymous || undefined, timeout, retries, partSize });
}

export function settingsOf(given: S3Options, isConfined: boolean): Settings {
  const options = isConfined ? ownOptions(given) : given;
  const profile = readProfile(options.profile);
  const { endpoint = profile.endpoint, region = profile.region, pathStyle = profile.pathStyle } = options;
  checkS3Options({ endpoint, region });
  if (given.endpoint !== undefined && endpoint === undefined) {
    throw new CubesError("not-allowed", "the job names an S3 endpoint, and this worker has none; set AWS_ENDPOINT_URL");
  }

  let inFiles: { readonly found: S3Credentials | undefined } | undefined;
  async function credentials(refused?: S3Credentials): Promise<S3Credentials | undefined> {
    if (options.anonymous) return undefined;
    const held = await currentCredentials(options.credentials, refused);
    if (areCredentials(held)) return held;
    if (held) throw new CubesError("bad-credentials", "the function must give an accessKeyId and a secretAccessKey");
    // They were given to another process.
    const inVariables = options.credentials && settle({}).credentials;
    if (areCredentials(inVariables)) return inVariables;
    if (refused || !inFiles) inFiles = { found: (inFiles ? readProfile(options.profile) : profile).credentials() };
    return inFiles.found;
  }

  const { timeout, retries, partSize } = options;
  return {
    endpoint,
    region: region ?? given.region ?? "us-east-1",
    pathStyle,
    timeout,
    retries,
    partSize,
    credentials,
  };
}
