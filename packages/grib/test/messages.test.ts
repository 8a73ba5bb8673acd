import { readFileSync, writeFileSync } from "node:fs";
import { assertFormatContract } from "@cubes/cml-testing";
import { grib, messagesToCubes, saveMessages } from "@cubes/grib";
import { bytesSource, threadExecutor, toFloat64, toList } from "@cubes/lazy";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { counting, cubeOf, cubesOf, eccodes, fieldsOf, join, messagesOf, smallGrid, valuesOf } from "./reference.js";

const job = (edition, set, values) => ({
  sample: `regular_ll_sfc_grib${edition}`,
  set: { ...smallGrid(3, 2), ...set },
  values,
});

function sectionsOf(bytes) {
  const sections = {};
  for (let at = 16; at < bytes.length - 4; at += sections[bytes[at + 4]].length) {
    sections[bytes[at + 4]] = bytes.subarray(at, at + Buffer.from(bytes).readUInt32BE(at));
  }
  return sections;
}

describeWith(["python:eccodes"], "messages", () => {
  const folder = scratchFolder();
  let [old, plain, gappy, other, wide] = [];
  beforeAll(() => {
    const jobs = [
      job(1, { indicatorOfTypeOfLevel: 109, level: 1, PVPresent: 1, pv: [0, 0.1, 0, 1] }, counting(6, 100)),
      job(2, {}, counting(6)),
      job(2, { bitmapPresent: 1, step: 6 }, [1, null, 2, 3, null, 4]),
      job(2, { bitmapPresent: 1, step: 12 }, [5, null, 6, 7, null, 8]),
      job(2, smallGrid(200, 100), counting(20_000)),
    ];
    [old, plain, gappy, other, wide] = Object.values(eccodes(jobs)).map(({ bytes }) => bytes);
  });

  it("are found past bulletin headers and padding", async () => {
    const file = join("\x01\r\r\n123\r\r\nHTXA85 GRIB FILE\r\r\n", old, new Uint8Array(70_000), plain, "\r\r\n\x03");
    const fields = await fieldsOf(file, { strict: true });
    expect(await Promise.all([...fields].map(async (cube) => (await valuesOf(cube))[1]))).toEqual([101, 1]);
  });

  it("may hold several fields, and reuse a bitmap", async () => {
    const [first, second, third] = [gappy, other, plain].map(sectionsOf);
    const reuse = Uint8Array.of(0, 0, 0, 6, 6, 254);
    const file = join(
      gappy.subarray(0, -4),
      third[3],
      third[4],
      third[5],
      third[6],
      third[7],
      second[4],
      second[5],
      reuse,
      second[7],
      "7777",
    );
    new DataView(file.buffer).setUint32(12, file.length);
    const messages = await messagesOf(file);
    const values = await Promise.all(messages.map(async (message) => toList(await message.values())));
    expect(values).toEqual([[1, null, 2, 3, null, 4], counting(6), [5, null, 6, 7, null, 8]]);
    expect(sectionsOf(await messages[2].toBytes())).toEqual({ ...second, 1: first[1] });
  });

  it("may be GRIB 1 and longer than its length can say", async () => {
    const path = `${folder}/large.grib`;
    python(
      `import eccodes as ec, numpy as np
h = ec.codes_grib_new_from_samples("regular_ll_sfc_grib1")
for key, value in dict(Ni=2400, Nj=2401, bitsPerValue=24).items(): ec.codes_set(h, key, value)
ec.codes_set_values(h, np.arange(2400 * 2401.0))
open(input, "wb").write(2 * ec.codes_get_message(h))`,
      path,
    );
    const fields = await fieldsOf(path, { strict: true });
    expect([fields.length, ...(await valuesOf(fields[1].index(-1, -1)))]).toEqual([2, 2400 * 2401 - 1]);
  });

  it("are indexed with one small read each", async () => {
    const source = bytesSource(join(...new Array(10).fill(wide)));
    const reads = [];
    const read = (range) => source.read(reads[reads.push(range) - 1]);
    expect((await messagesOf({ ...source, read })).length).toBe(10);
    expect([reads.length, Math.max(...reads.map(({ length }) => length))]).toEqual([11, 8192]);
  });

  it("can be read at known offsets", async () => {
    const file = join(plain, gappy, other);
    const cubes = await fieldsOf(file, { grib: { offsets: [plain.length + gappy.length, 3] } });
    expect([...cubes].map((cube) => cube.coord("forecast_period").cell(0).point)).toEqual([12]);
    expect(cubes.problems).toMatchObject([{ place: "message at byte 3", cause: "no message starts there" }]);
  });

  it("cost only themselves when cut short, or when their start is lost", async () => {
    const file = join(plain, gappy.subarray(0, 150), other, "X", plain.subarray(1), plain, old.subarray(0, 40));
    const cubes = await fieldsOf(file);
    expect(cubes.length).toBe(3);
    expect(cubes.problems.map(({ cause }) => cause.split(/[: ]/, 3).join(" "))).toEqual([
      expect.stringMatching(/^corrupt/),
      `${plain.length} bytes are`,
      "truncated  the",
    ]);
    await expect(messagesOf(file)).rejects.toThrow(`(bytes): message at byte ${plain.length}: corrupt`);
    await expect(messagesOf(join("plain text"))).rejects.toThrow("it holds no GRIB message");
  });

  it.each([1, 2])("give the keys of GRIB %i as ecCodes does, and write the same bytes", async (edition) => {
    const bytes = edition === 1 ? old : gappy;
    const [message] = await messagesOf(bytes);
    const keys = Object.assign({}, ...Object.values(message.sections));
    const numbers = Object.entries(keys).filter(
      ([name, value]) => typeof value === "number" && name !== "numberOfSection",
    );
    expect(numbers.length).toBeGreaterThan(40);
    const { read } = eccodes({
      read: { bytes, get: numbers.map(([name]) => `${name}:${name === "referenceValue" ? "d" : "i"}`) },
    });
    expect(Object.fromEntries(numbers)).toEqual(read.keys);
    expect(await message.toBytes()).toEqual(bytes);
  });

  it("can be amended, made into cubes and saved", async () => {
    const [first, second] = await messagesOf(join(old, plain));
    const amended = [
      first.with({ indicatorOfParameter: 133 }),
      second.with({ discipline: 10, parameterCategory: 3, productDefinitionTemplateNumber: 1, perturbationNumber: 4 }),
    ];
    const pairs = await messagesToCubes(amended);
    expect(pairs.map(({ cube }) => cube.name)).toEqual(["specific_humidity", "sea_surface_temperature"]);
    expect([pairs[1].message, second.get("discipline")]).toEqual([amended[1], 0]);
    const path = `${folder}/amended.grib`;
    for (const message of amended) await saveMessages([message], path, { append: true });
    const bytes = readFileSync(path);
    const read = eccodes([
      { bytes, get: ["shortName", "maximum"] },
      { bytes: bytes.subarray(old.length), get: ["discipline", "number", "maximum"] },
    ]);
    expect([read[0].keys, read[1].keys]).toEqual([
      { shortName: "q", maximum: 105 },
      { discipline: 10, number: 4, maximum: 5 },
    ]);
  });

  it("refuse changes that would be lost", async () => {
    const [message] = await messagesOf(plain);
    expect(() => message.with({ forecastTim: 1 })).toThrow('no key "forecastTim"');
    expect(() => message.with({ parameterNumber: 256 })).toThrow("parameterNumber cannot hold 256");
    expect(() => message.with({ totalLength: 1 })).toThrow("cannot be set");
    expect(() => Object.assign(message.sections[1], { centre: 1 })).toThrow(TypeError);
    writeFileSync(`${folder}/notes.txt`, "notes");
    await expect(saveMessages([message], `${folder}/notes.txt`, { append: true })).rejects.toThrow("not a GRIB file");
  });

  it("keep the contract of a format", () => assertFormatContract(grib, { samples: [join(gappy, other), plain, wide] }));

  it("are shown to a load callback", async () => {
    const callback = (cube, message) => (message.get("forecastTime") === 6 ? cube : null);
    expect(toList(await (await cubeOf(join(plain, gappy, other), { callback })).values())).toEqual([
      1,
      null,
      2,
      3,
      null,
      4,
    ]);
  });

  it("are scanned and decoded on threads, from one node", async () => {
    const executor = threadExecutor({ workers: 2 });
    const [cube] = await cubesOf([gappy, other], { executor });
    expect([cube.data.inputs.length, cube.shape]).toEqual([0, [2, 2, 3]]);
    expect(toFloat64(await cube.values({ executor })).filter(Number.isFinite)).toEqual(
      Float64Array.from(counting(8, 1)),
    );
  });
});
