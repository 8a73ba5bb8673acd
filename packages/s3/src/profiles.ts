// The shared files ~/.aws/config and ~/.aws/credentials.
import { CubesError } from "@cubes/lazy";
import { type S3Credentials, variable } from "./options.js";

/** A setting that is nested under another, as `addressing_style` under `s3`, is named "s3.addressing_style". */
type Section = ReadonlyMap<string, string>;

export interface Profile {
  readonly endpoint: string | undefined;
  readonly region: string | undefined;
  readonly pathStyle: boolean | undefined;
  /** Throws if the profile gets them in a way that is not followed. */
  credentials(): S3Credentials | undefined;
}

const OTHER_WAYS = ["role_arn", "sso_session", "sso_start_url", "credential_process", "credential_source"];

function parseSections(text: string): Map<string, Section> {
  const sections = new Map<string, Map<string, string>>();
  let section: Map<string, string> | undefined;
  let parent = "";
  for (const line of text.split(/\r?\n/)) {
    const title = /^\s*\[\s*([^\]]*?)\s*\]/.exec(line)?.[1].replace(/\s+/, " ");
    const [, indent, name, value] = /^(\s*)([^\s#;=[][^=]*?)\s*=\s*(.*?)\s*$/.exec(line) ?? [];
    if (title !== undefined) {
      [section, parent] = [sections.get(title) ?? new Map(), ""];
      sections.set(title, section);
    } else if (name !== undefined) {
      const isNested = indent !== "" && parent !== "";
      if (!isNested) parent = value === "" ? name.toLowerCase() : "";
      if (value !== "") section?.set((isNested ? `${parent}.` : "") + name.toLowerCase(), value);
    }
  }
  return sections;
}

/** A browser has no such files. */
function readSections(pathVariable: string, name: string): Map<string, Section> {
  const builtIn = globalThis.process?.getBuiltinModule;
  if (!builtIn) return new Map();
  const path = (variable(pathVariable) ?? `~/.aws/${name}`).replace(/^~(?=[/\\])/, () => builtIn("node:os").homedir());
  try {
    return parseSections(builtIn("node:fs").readFileSync(path, "utf8"));
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR"].includes(code)) return new Map();
    throw new CubesError("io", message, { file: path, cause });
  }
}

function keysOf(name: string, settings: Section): S3Credentials | undefined {
  const [accessKeyId, secretAccessKey] = [settings.get("aws_access_key_id"), settings.get("aws_secret_access_key")];
  const hasKeys = accessKeyId && secretAccessKey && !settings.has("role_arn");
  if (hasKeys) return { accessKeyId, secretAccessKey, sessionToken: settings.get("aws_session_token") };
  const way = OTHER_WAYS.find((key) => settings.has(key));
  if (way === undefined && !accessKeyId && !secretAccessKey) return undefined;
  const cause = way
    ? `uses ${way}, which is not followed; export its keys with "aws configure export-credentials --format env"`
    : "needs both aws_access_key_id and aws_secret_access_key";
  throw new CubesError("bad-credentials", `the AWS profile "${name}" ${cause}`);
}

export function readProfile(name = "default"): Profile {
  const config = readSections("AWS_CONFIG_FILE", "config");
  const found = [
    name === "default" ? config.get(name) : undefined,
    config.get(`profile ${name}`),
    readSections("AWS_SHARED_CREDENTIALS_FILE", "credentials").get(name),
  ].filter((section) => section !== undefined);
  if (found.length === 0 && name !== "default") {
    throw new CubesError("bad-credentials", `there is no AWS profile "${name}" in the shared files`);
  }
  const settings = new Map(found.flatMap((section) => [...section]));
  const service = config.get(`services ${settings.get("services")}`);
  const style = settings.get("s3.addressing_style");
  return {
    endpoint: service?.get("s3.endpoint_url") ?? settings.get("s3.endpoint_url") ?? settings.get("endpoint_url"),
    region: settings.get("region"),
    pathStyle: style === "path" || style === "virtual" ? style === "path" : undefined,
    credentials: () => keysOf(name, settings),
  };
}
