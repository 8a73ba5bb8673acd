// Nothing here makes a request. Amazon's addresses are checked as text.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { escapeKey, parseLocation, urlOf } from "../src/address.js";
import { settle } from "../src/options.js";
import { settingsOf } from "../src/settings.js";

const config = join(scratchFolder(), "config");

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) vi.stubEnv(name, "");
  writeFileSync(config, "");
  for (const name of ["AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE"]) vi.stubEnv(name, config);
});
afterEach(() => vi.unstubAllEnvs());

const addressOf = (location, options = {}) => urlOf(parseLocation(location), settingsOf(settle(options), false));

it.each([
  ["s3://era5/a b+c.nc", {}, "https://era5.s3.us-east-1.amazonaws.com/a%20b%2Bc.nc"],
  ["s3://a.b/c", { region: "eu-west-2" }, "https://s3.eu-west-2.amazonaws.com/a.b/c"],
  ["s3://era5/c", { region: "cn-north-1" }, "https://era5.s3.cn-north-1.amazonaws.com.cn/c"],
  ["s3://era5/c?#", { endpoint: "http://127.0.0.1:9/s3/" }, "http://127.0.0.1:9/s3/era5/c%3F%23"],
  ["s3://era5/c", { endpoint: "https://example.org", pathStyle: false }, "https://era5.example.org/c"],
])("finds the address of %s with %j", (location, options, url) => {
  expect(addressOf(location, options)).toBe(url);
});

it("escapes any key so that a URL keeps it", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (name) => {
      const key = `a${name.replaceAll("/", "/a")}`;
      expect(decodeURIComponent(new URL(`http://127.0.0.1/${escapeKey(key)}`).pathname)).toBe(`/${key}`);
    }),
  );
});

it("takes options before variables, and those before the profile", async () => {
  const keys = "aws_access_key_id = a\naws_secret_access_key = b";
  writeFileSync(
    config,
    `[default]\nservices = mine\n${keys}\n[services mine]\ns3 =\n  endpoint_url = http://127.0.0.1:1`,
  );
  const keyOf = async (options = {}) => (await settingsOf(settle(options), false).credentials())?.accessKeyId;
  expect([addressOf("s3://b/k"), await keyOf()]).toEqual(["http://127.0.0.1:1/b/k", "a"]);
  vi.stubEnv("AWS_ENDPOINT_URL", "http://127.0.0.1:2");
  vi.stubEnv("AWS_ACCESS_KEY_ID", "c");
  vi.stubEnv("AWS_SECRET_ACCESS_KEY", "d");
  expect([addressOf("s3://b/k"), await keyOf()]).toEqual(["http://127.0.0.1:2/b/k", "c"]);
  expect(addressOf("s3://b/k", { endpoint: "http://127.0.0.1:3" })).toBe("http://127.0.0.1:3/b/k");
  expect([await keyOf({ profile: "default" }), await keyOf({ anonymous: true })]).toEqual(["a", undefined]);
});

it("refuses a job's endpoint on a worker that has none", () => {
  expect(() => settingsOf({ endpoint: "http://127.0.0.1:1" }, true)).toThrow(/set AWS_ENDPOINT_URL/);
});

it("refuses what is not a location or an option, and quotes no secret", () => {
  expect(() => parseLocation("s3://user:secret@bucket/a")).toThrow(/^an S3 location must be/);
  expect(() => parseLocation("s3://bucket/a/../b")).toThrow(/cannot have/);
  expect(() => settle({ endpont: "" })).toThrow(/no option "endpont"/);
  expect(() => settle({ credentials: { accessKeyId: "a" } })).toThrow(/secretAccessKey/);
  expect(() => settle({ region: "a/b" })).toThrow(/region/);
});
