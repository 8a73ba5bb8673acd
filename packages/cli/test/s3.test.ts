import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { collapse } from "@cubes/analysis";
import { Cube, DimCoord, load, loadCube, registerFormat, save, saveBytes } from "@cubes/core";
import { grib, readMessages } from "@cubes/grib";
import { bytesSource, compute, registerStore, threadExecutor } from "@cubes/lazy";
import { eachAtOnce, locate, type Store, storeAt, writeFile } from "@cubes/lazy/plugin";
import { netcdf } from "@cubes/netcdf";
import { pp } from "@cubes/pp";
import { s3 } from "@cubes/s3";
import { zarr } from "@cubes/zarr";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { condaProgram, describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { minioProgram, startMinio, startProxy } from "../../../tools/testing/servers.js";

registerFormat(netcdf, zarr, grib, pp);

/** Each value is `first` plus its position. */
function field(steps, { first = 0, start = 0, width = 60 } = {}) {
  const axis = (standardName, units, length, from) =>
    new DimCoord({ standardName, units, points: Float64Array.from({ length }, (_, i) => from + i) });
  const values = Float32Array.from({ length: steps * 40 * width }, (_, i) => first + i);
  return new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    data: { dtype: "float32", shape: [steps, 40, width], values },
    dimCoords: [
      [axis("time", "days since 2000-01-01", steps, start), 0],
      [axis("latitude", "degrees", 40, -20), 1],
      [axis("longitude", "degrees", width, 0), 2],
    ],
  });
}
const valuesOf = async (cube, options = {}) => (await compute(cube.data, options)).values;
const failure = (work) =>
  work.then(
    () => expect.unreachable(),
    (error) => error,
  );

describeWith([minioProgram, "conda:iris"], "S3", () => {
  const folder = scratchFolder();
  let minio: Awaited<ReturnType<typeof startMinio>>;
  let store: Store;
  const proxies = [];
  const listed = async (prefix) => (await store.list(`s3://data/${prefix}`, { deep: true })).sort();
  const through = async (options) => {
    proxies.push(await startProxy(minio.endpoint, options));
    return { proxy: proxies.at(-1), s3: { endpoint: proxies.at(-1).url, retries: 0 } };
  };
  const refuse = (response, status = 500) => response.writeHead(status, { Connection: "close" }).end();
  const boto = (code) => {
    const script = `import json, s3fs, numpy as np, xarray as xr\nfs = s3fs.S3FileSystem(endpoint_url="${minio.endpoint}")\n${code}`;
    return JSON.parse(run(condaProgram("iris", "python"), ["-c", script], { env: { ...process.env, ...minio.env } }));
  };
  /** Only the endpoint is known, unless `variables` say more. */
  const withoutKeys = (variables = {}) => {
    const none = { AWS_ACCESS_KEY_ID: "", AWS_SECRET_ACCESS_KEY: "" };
    for (const [name, value] of Object.entries({ ...none, ...variables })) vi.stubEnv(name, value);
  };

  beforeAll(async () => {
    minio = await startMinio("data", "open");
    for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
    Object.assign(process.env, minio.env);
    registerStore(s3);
    store = await storeAt(locate("s3://data"));
    await save(field(24), "s3://data/tas.nc");
    await save(field(24), "s3://data/tas.zarr", { chunks: { time: 1 } });
  });
  afterEach(async () => {
    vi.unstubAllEnvs();
    for (const proxy of proxies.splice(0)) await proxy.stop();
  });
  afterAll(() => minio?.stop());

  it.each(["nc", "zarr", "grib2", "pp"])("saves and loads .%s under a key that needs escaping", async (extension) => {
    const name = `a b+c/100% (é)&#'=.${extension}`;
    const cube = field(3);
    await save(cube, join(folder, `a.${extension}`), { onWarning() {} });
    await save(cube, `s3://data/${name}`, { onWarning() {} });
    const expected = await valuesOf(await loadCube(join(folder, `a.${extension}`)));
    expect(await valuesOf(await loadCube(`s3://data/${name}`))).toEqual(expected);
    expect(await valuesOf(await loadCube(`s3://data/a b+?/1*.${extension}`))).toEqual(expected);
    if (extension === "grib2") expect((await readMessages(`s3://data/${name}`).next()).value.edition).toBe(2);
  });

  it("exchanges stores and files with xarray and s3fs, and reads a public bucket unsigned", async () => {
    await save(field(5), "s3://data/our s+.zarr");
    const seen = boto(`
ours = xr.open_zarr(fs.get_mapper("data/our s+.zarr"))
for version in (2, 3):
    theirs = xr.Dataset({"v": (("t", "x"), np.arange(12.).reshape(4, 3))})
    theirs.to_zarr(fs.get_mapper(f"open/their s+{version}"), zarr_format=version, consolidated=version == 2, encoding={"v": {"chunks": (1, 3)}})
fs.call_s3("put_bucket_policy", Bucket="open", Policy=json.dumps({"Version": "2012-10-17", "Statement": [
    {"Effect": "Allow", "Principal": "*", "Action": ["s3:GetObject", "s3:ListBucket"], "Resource": ["arn:aws:s3:::open", "arn:aws:s3:::open/*"]}]}))
print(json.dumps({"values": ours.tas.values.ravel().tolist(), "names": fs.ls("data/a b+c")}))`);
    expect(seen.values).toEqual([...field(5).data.values]);
    expect(seen.names).toContain("data/a b+c/100% (é)&#'=.nc");
    withoutKeys();
    for (const version of [2, 3]) {
      expect([...(await valuesOf(await loadCube(`s3://open/their s+${version}`)))]).toEqual([...Array(12).keys()]);
    }
    expect(await failure(load("s3://data/tas.nc"))).toMatchObject({ code: "access-denied" });
  }, 120_000);

  it("loads a pattern over 1,100 objects whole", async () => {
    const steps = [...Array(1100).keys()];
    await eachAtOnce(steps, 8, async (step) => {
      const bytes = await saveBytes(field(1, { start: step, first: 80 * step, width: 2 }), { format: "netcdf" });
      await store.put(`s3://data/many/t ${step}.nc`, bytesSource(bytes));
    });
    const cube = await loadCube("s3://data/many/t *.nc");
    expect(await valuesOf(cube)).toEqual(field(1100, { width: 2 }).data.values);
    expect((await loadCube("s3://data/**/t {1,2}0[0-4].nc", { combine: "auto" })).shape[0]).toBe(10);
    expect(await failure(load("s3://data/many/u*"))).toMatchObject({ code: "not-found" });
  }, 240_000);

  it.each(["tas.nc", "tas.zarr", "t*.nc"])("names wrong credentials and a missing bucket for %s", async (key) => {
    const credentials = { ...minio.options.credentials, secretAccessKey: "wrong-secret" };
    const wrong = await failure(load(`s3://data/${key}`, { s3: { credentials } }));
    expect(wrong.code).toBe("bad-credentials");
    expect(wrong.message).toBe(`s3://data/${key}: the credentials are wrong (SignatureDoesNotMatch)`);
    for (const work of [() => load(`s3://absent/${key}`), () => save(field(1), `s3://absent/${key}`)]) {
      expect((await failure(work())).message).toBe(`s3://absent/${key}: there is no bucket "absent"`);
    }
  });

  it.each(["nc", "zarr"])("notices that a .%s has been replaced, or is absent", async (extension) => {
    const path = `s3://data/replaced.${extension}`;
    expect((await failure(load(path))).message).toBe(`${path}: no such object`);
    await save(field(24), path);
    const cube = await loadCube(path);
    await save(field(24, { first: 1 }), path);
    expect(await failure(valuesOf(cube))).toMatchObject({ code: "changed", file: path });
    expect((await valuesOf(await loadCube(path)))[0]).toBe(1);
    expect(await failure(save(field(1), path, { overwrite: false }))).toMatchObject({ code: "exists" });
  });

  it("notices a store that is replaced during a computation", async () => {
    await save(field(24), "s3://data/during.zarr", { chunks: { time: 1 } });
    let replacing: Promise<void> | undefined;
    const intercept = async ({ url }) => {
      if (url.includes("/tas/c/23/"))
        replacing ??= save(field(24, { first: 1 }), "s3://data/during.zarr", { chunks: { time: 1 } });
      await replacing;
    };
    const cube = await loadCube("s3://data/during.zarr", { s3: (await through({ intercept })).s3 });
    expect(await failure(valuesOf(cube, { memory: "200kB" }))).toMatchObject({ code: "changed" });
  });

  it("gives threads the credentials of a callback, renews them, and puts none in a job", async () => {
    withoutKeys();
    const { accessKeyId, secretAccessKey } = minio.options.credentials;
    const credentials = vi.fn(async () => ({ accessKeyId, secretAccessKey }));
    credentials.mockResolvedValueOnce({ accessKeyId, secretAccessKey: "out-of-date" });
    const threads = threadExecutor({ workers: 1 });
    const jobs = [];
    const executor = { concurrency: 1, open: (job) => jobs.push(Buffer.from(job).toString()) && threads.open(job) };
    for (const given of [credentials, { accessKeyId, secretAccessKey }]) {
      for (const path of ["s3://data/tas.nc", "s3://data/tas.zarr"]) {
        const cube = await loadCube(path, { s3: { credentials: given }, executor });
        expect(await valuesOf(cube, { executor })).toEqual(field(24).data.values);
      }
    }
    expect(credentials).toHaveBeenCalledTimes(2);
    expect(jobs.join()).toContain("s3://data/tas.nc");
    expect(jobs.join()).not.toMatch(/cubes-test-(user|secret)/);
  });

  it("reads the shared profile files", async () => {
    const [config, keys] = [join(folder, "config"), join(folder, "credentials")];
    const { proxy } = await through();
    writeFileSync(
      config,
      `[profile work]\nregion = us-east-1\ns3 =\n  endpoint_url = ${proxy.url}\n[profile sso]\nsso_session = a\n`,
    );
    writeFileSync(
      keys,
      "[work]\r\n# mine\r\naws_access_key_id=cubes-test-user\r\naws_secret_access_key = cubes-test-secret\r\n",
    );
    withoutKeys({ AWS_CONFIG_FILE: config, AWS_SHARED_CREDENTIALS_FILE: keys, AWS_PROFILE: "work" });
    expect((await loadCube("s3://data/tas.nc")).shape).toEqual([24, 40, 60]);
    // The variable's endpoint counts before the profile's.
    expect(proxy.log).toEqual([]);
    expect((await failure(load("s3://data/tas.nc", { s3: { profile: "sso" } }))).message).toMatch(/uses sso_session/);
    expect((await failure(load("s3://data/tas.nc", { s3: { profile: "x" } }))).message).toMatch(/no AWS profile "x"/);
  });

  it("holds a worker to its roots and its own endpoint", async () => {
    const { proxy, s3: options } = await through();
    const cube = await loadCube("s3://data/tas.zarr", { s3: options });
    const modules = ["s3", "zarr"].map((name) => new URL(`../../${name}/dist/node/kernels.js`, import.meta.url).href);
    const under = (root) =>
      valuesOf(cube, { executor: threadExecutor({ workers: 1, policy: { modules, roots: [root] } }) });
    proxy.log.length = 0;
    expect(await under("s3://data/tas.zarr")).toEqual(field(24).data.values);
    expect(proxy.log).toEqual([]);
    for (const root of ["s3://data/tas", "s3://dat", folder])
      expect((await failure(under(root))).code).toBe("not-allowed");
  });

  it("retries passing faults, and overlaps the requests of a mean", async () => {
    await save(field(48, { width: 2000 }), "s3://data/wide.zarr", { chunks: { time: 1 } });
    const failed = new Set();
    const intercept = ({ url }, response) =>
      /c\/1\d\//.test(url) && !failed.has(url) && failed.add(url) && refuse(response, 503);
    const { proxy, s3: options } = await through({ delay: 100, intercept });
    const mean = collapse(await loadCube("s3://data/wide.zarr", { s3: { ...options, retries: 1 } }), "time", "mean");
    expect(await valuesOf(mean, { workers: 1 })).toEqual(field(1, { width: 2000, first: 23.5 * 80_000 }).data.values);
    expect(failed.size).toBe(10);
    expect(proxy.log.filter(({ path }) => path.includes("/tas/c/")).length).toBe(58);
    expect(proxy.mostAtOnce()).toBeGreaterThanOrEqual(8);
  });

  it("uploads in parts, and aborts an upload that fails", async () => {
    const bytes = Uint8Array.from({ length: 11 << 20 }, (_, i) => i % 251);
    let isFailing = false;
    const intercept = ({ url }, response) => isFailing && url.includes("partNumber=2") && refuse(response);
    const { proxy, s3: options } = await through({ intercept });
    const stores = { s3: { ...options, partSize: 5 << 20 } };
    const upload = (content) => writeFile("s3://data/a b+.bin", (sink) => sink.write(0, content), { stores });
    await upload(bytes);
    expect(proxy.log.filter(({ path }) => path.includes("partNumber")).length).toBe(3);
    isFailing = true;
    expect(await failure(upload(bytes.toReversed()))).toMatchObject({ code: "network", file: "s3://data/a b+.bin" });
    const seen = boto(`print(json.dumps([fs.cat("data/a b+.bin") == bytes(i % 251 for i in range(11 << 20)),
    fs.call_s3("list_multipart_uploads", Bucket="data", Prefix="a b+.bin").get("Uploads", [])]))`);
    expect(seen).toEqual([true, []]);
  }, 120_000);

  it("keeps whole the store of a save that overtakes another", async () => {
    const path = "s3://data/raced.zarr";
    let other: Promise<void> | undefined;
    const intercept = async ({ url }) => {
      if (url.includes("/tas/c/")) other ??= save(field(2, { first: 1 }), path);
      await other;
    };
    await failure(save(field(2), path, { s3: (await through({ intercept })).s3 }));
    expect(await valuesOf(await loadCube(path))).toEqual(field(2, { first: 1 }).data.values);
  });

  it("saves to a server that takes no conditions", async () => {
    const intercept = ({ headers }, response) =>
      headers["if-none-match"] &&
      response.writeHead(501, { Connection: "close" }).end("<Error><Code>NotImplemented</Code></Error>");
    await save(field(2), "s3://data/plain.zarr", { s3: (await through({ intercept })).s3 });
    expect(await valuesOf(await loadCube("s3://data/plain.zarr"))).toEqual(field(2).data.values);
  });

  it("appends to an object", async () => {
    for (const start of [0, 2]) await save(field(2, { start }), "s3://data/grown.pp", { append: true, onWarning() {} });
    expect((await loadCube("s3://data/grown.pp")).shape[0]).toBe(4);
  });

  it("leaves nothing of a failed save, an old store as it was, and other objects alone", async () => {
    const intercept = ({ method, url }, response) => method === "PUT" && url.includes("/c/5/") && refuse(response);
    const options = { s3: (await through({ intercept })).s3, chunks: { time: 1 } };
    const before = await listed("tas.zarr");
    for (const name of ["failed.zarr", "tas.zarr"]) {
      expect((await failure(save(field(9, { first: 7 }), `s3://data/${name}`, options))).code).toBe("network");
    }
    expect([await listed("failed.zarr"), await listed("tas.zarr")]).toEqual([[], before]);
    expect(await valuesOf(await loadCube("s3://data/tas.zarr"))).toEqual(field(24).data.values);
    await store.put("s3://data/notes/a.txt", bytesSource(Uint8Array.of(1)));
    expect((await failure(save(field(1), "s3://data/notes", { format: "zarr" }))).code).toBe("exists");
  });

  it.each([false, true])("recovers from a command that is killed while it saves (over a store: %s)", async (isOld) => {
    const [input, path] = [join(folder, "in.nc"), `s3://data/killed-${isOld}.zarr`];
    await save(field(2, { first: 5 }), input);
    if (isOld) await save(field(24), path, { chunks: { time: 1 } });
    let listings = 0;
    // The second listing begins the commit, by when every chunk is there.
    const intercept = ({ url }) => url.includes("list-type") && ++listings === 2 && child.kill("SIGKILL");
    const { proxy } = await through({ intercept });
    const command = join(import.meta.dirname, "../bin/cubes.js");
    const env = { ...process.env, AWS_ENDPOINT_URL_S3: proxy.url };
    const child = spawn(process.execPath, [command, "convert", input, "-o", path], { env, stdio: "inherit" });
    expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
    if (isOld) expect(await valuesOf(await loadCube(path))).toEqual(field(24).data.values);
    else for (const part of [path, `${path}/tas`]) expect((await failure(load(part))).code).toBe("not-found");
    await save(field(1), path);
    await save(field(1), `s3://data/clean-${isOld}.zarr`);
    expect(await listed(`killed-${isOld}.zarr`)).toEqual(await listed(`clean-${isOld}.zarr`));
  });
});
