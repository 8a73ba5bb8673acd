import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCube, loadRaw, registerFormat } from "@cubes/core";
import { grib } from "@cubes/grib";
import { toList } from "@cubes/lazy";
import { netcdf, opendap } from "@cubes/netcdf";
import { pp } from "@cubes/pp";
import { zarr } from "@cubes/zarr";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { cubesIn } from "./command.js";

registerFormat(netcdf, opendap, zarr, grib, pp);
const folder = scratchFolder();
const read = (name) => readFileSync(join(folder, name));

// Every value is a whole number of 16 bits, which each format holds exactly, and which compresses poorly.
const FIXTURES = `
import os, struct, eccodes as ec, netCDF4, numpy as np
os.chdir(input)
random = np.random.default_rng(3)

def write_netcdf(path, data, step, **options):
    with netCDF4.Dataset(path, "w", format=options.pop("format", "NETCDF4")) as file:
        axes = [("time", "hours since 2000-01-01", np.arange(200)), ("lat", "degrees_north", np.arange(90, -91, -step)), ("lon", "degrees_east", np.arange(0, 360, step))]
        for name, units, points in axes:
            points = points[:data.shape[len(file.dimensions)]]
            file.createDimension(name, None if name == "time" else len(points))
            file.createVariable(name, "f8", name).units = units
            file[name][:] = points
        file.createVariable("tas", "f4", ("time", "lat", "lon"), **options)[:] = data

def write_grib(path, data, step, edition=2, **keys):
    offsets = []
    with open(path, "wb") as file:
        for t, field in enumerate(data):
            message = ec.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
            for key, value in dict(
                Nj=field.shape[0], Ni=field.shape[1], latitudeOfFirstGridPointInDegrees=90, latitudeOfLastGridPointInDegrees=-90,
                longitudeOfFirstGridPointInDegrees=0, longitudeOfLastGridPointInDegrees=360 - step, iDirectionIncrementInDegrees=step,
                jDirectionIncrementInDegrees=step, step=t, bitsPerValue=16, **keys).items(): ec.codes_set(message, key, value)
            ec.codes_set_values(message, field.ravel())
            offsets.append(file.tell())
            ec.codes_write(message, file)
            ec.codes_release(message)
    json.dump(offsets, open(f"{path}.offsets", "w"))

def write_pp(path, data, step):
    record = lambda content: struct.pack(">i", len(content)) + content + struct.pack(">i", len(content))
    with open(path, "wb") as file:
        for t, field in enumerate(data):
            words = {1: 2000, 2: 1, 3: 1 + t // 24, 4: t % 24, 13: 1, 15: field.size, 16: 1, 18: field.shape[0], 19: field.shape[1], 22: 3, 26: 129, 39: 1, 42: 24, 45: 1}
            reals = {56: 90, 59: 90 + step, 60: -step, 61: -step, 62: step, 63: -1e30, 64: 1}
            file.write(record(struct.pack(">45i19f", *[{**words, **reals}.get(i, 0) for i in range(1, 65)])) + record(field.astype(">f4").tobytes()))

for step in [1, 2.5]:
    data = random.integers(10000, 50000, (200, int(180 / step) + 1, int(360 / step))).astype("f8")
    write_netcdf(f"{step}-classic.nc", data, step, format="NETCDF3_64BIT_OFFSET")
    write_netcdf(f"{step}-deflated.nc", data, step, zlib=True, complevel=1)
    write_grib(f"{step}.grib2", data, step)
    write_pp(f"{step}.pp", data, step)
    json.dump(data[137].ravel().tolist(), open(f"{step}.json", "w"))
write_netcdf("2.5-plain.nc", data, step)
write_grib("2.5.grib1", data, step, 1)
write_grib("2.5-bitmap.grib2", data, step, bitmapPresent=1)
write_grib("2.5-ccsds.grib2", data, step, packingType="grid_ccsds")
`;

const offsetsOf = (name) => JSON.parse(read(`${name}.offsets`));
const inventory = (offsets) =>
  offsets.map((at, i) => `${i + 1}:${at}:d=2007032312:TMP:surface:${i} hour fcst:\n`).join("");
const jsonLines = (offsets) =>
  offsets.map((at, i) => `{"step": "${i}", "param": "t", "_offset": ${at}, "_length": 1}\n`).join("");

/**
 * Loads a file from a server and computes one step. `rounds` is the longest chain of requests in which each began after
 * the one before had been answered.
 */
async function fetchStep(name, beside = {}) {
  const files = new Map(
    Object.entries({ [name]: read(name), ...beside }).map(([key, bytes]) => [`/${key}`, Buffer.from(bytes)]),
  );
  const server = await startFileServer(files);
  const { fetch } = globalThis;
  let [rounds, depth] = [0, 0];
  globalThis.fetch = async (...request) => {
    const round = depth + 1;
    rounds = Math.max(rounds, round);
    const response = await fetch(...request);
    depth = Math.max(depth, round);
    return response;
  };
  try {
    const cube = await loadCube(`${server.url}/${name}`, { strict: true });
    expect(cube.shape[0]).toBe(200);
    expect(toList(await cube.index(137).values())).toEqual(JSON.parse(read(`${Number.parseFloat(name)}.json`)));
    const cost = { share: server.sent() / read(name).length, requests: server.log.length, rounds };
    if (process.env.CUBES_REPORT) console.log(name, Object.keys(beside), read(name).length, server.sent(), cost);
    return cost;
  } finally {
    globalThis.fetch = fetch;
    await server.stop();
  }
}

describeWith(["python:netCDF4", "python:eccodes"], "remote files", () => {
  beforeAll(() => void python(FIXTURES, folder));
  const kinds = ["-classic.nc", "-deflated.nc", ".grib2", ".pp"];
  const names = [
    ...kinds.map((kind) => `1${kind}`),
    ...[...kinds, "-plain.nc", ".grib1", "-bitmap.grib2"].map((kind) => `2.5${kind}`),
  ];

  it.each(names)("one of the 200 steps of %s costs under 3 percent of it, and few round trips", async (name) => {
    const { share, rounds } = await fetchStep(name);
    expect(share).toBeLessThan(0.03);
    expect(rounds).toBeLessThan(name.includes("bitmap") ? 150 : 80);
  });

  it("an index beside a GRIB file lets messages of unequal lengths be found together", async () => {
    const name = "2.5-ccsds.grib2";
    const alone = await fetchStep(name);
    expect(alone.share).toBeLessThan(0.03);
    for (const beside of [
      { [`${name}.idx`]: inventory(offsetsOf(name)) },
      { "2.5-ccsds.index": jsonLines(offsetsOf(name)) },
    ]) {
      const { share, rounds } = await fetchStep(name, beside);
      expect(share).toBeLessThan(0.03);
      expect(rounds).toBeLessThan(alone.rounds / 2);
    }
  });

  it.each([
    ["is another file's", () => inventory(offsetsOf("2.5.grib2"))],
    ["lacks messages", (offsets) => inventory(offsets.filter((_, i) => i % 3 !== 1 && i < 150))],
    ["has too many", (offsets) => inventory([...offsets, 5, 100_000, 1e12, 1e30].reverse())],
    ["is a page of HTML", () => "<html>Not here</html>"],
  ])("an index that %s changes no result", async (_, index) => {
    const name = "2.5-ccsds.grib2";
    expect((await fetchStep(name, { [`${name}.idx`]: index(offsetsOf(name)) })).share).toBeLessThan(0.04);
  });

  it("a message that an index finds inside another's data is not loaded", async () => {
    const [bytes, [, length]] = [
      Buffer.from(read("1.grib2").subarray(0, offsetsOf("1.grib2")[5])),
      offsetsOf("2.5.grib2"),
    ];
    read("2.5.grib2").copy(bytes, 1000, 0, length);
    const index = inventory([0, 1000, ...offsetsOf("1.grib2")]);
    const server = await startFileServer(
      new Map([
        ["/a", bytes],
        ["/a.idx", Buffer.from(index)],
      ]),
    );
    try {
      expect((await loadRaw(`${server.url}/a`)).map(({ shape }) => shape)).toEqual(Array(5).fill([181, 360]));
    } finally {
      await server.stop();
    }
  });

  it.each(["2.5.grib2", "2.5.pp"])("neighbouring fields of %s share requests", async (name) => {
    const server = await startFileServer(new Map([["/a", read(name)]]));
    try {
      const [remote, local] = [await loadCube(`${server.url}/a`), await loadCube(join(folder, name))];
      server.log.length = 0;
      const [found, expected] = [await remote.values({ workers: 1 }), await local.values({ workers: 1 })];
      expect(Buffer.compare(Buffer.from(found.values.buffer), Buffer.from(expected.values.buffer))).toBe(0);
      expect(server.log.length).toBeLessThan(20);
    } finally {
      await server.stop();
    }
  });

  it("the command converts to and from Zarr", () => {
    const cubes = cubesIn(folder);
    for (const line of ["convert 2.5-classic.nc -o a.zarr", "convert a.zarr -o back.nc"])
      expect(cubes(line)).toMatchObject({ status: 0, stderr: "" });
    const code = `import netCDF4; print(json.dumps(netCDF4.Dataset(input)["tas"][137].ravel().tolist()))`;
    expect(python(code, join(folder, "back.nc"))).toEqual(JSON.parse(read("2.5.json")));
  });
});
