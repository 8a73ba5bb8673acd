import { Unit } from "@cubes/core";
import { gribToCf } from "@cubes/grib";
import { describe, expect, it } from "vitest";
import * as common from "../dist/parameters/cf.generated.js";
import { table as grib1 } from "../dist/parameters/grib1.generated.js";
import { table as grib2 } from "../dist/parameters/grib2.generated.js";

describe("the tables' units", () => {
  const lines = [common.grib1, common.grib2, grib1, grib2].flatMap((table) => table.split("\n"));
  const texts = [...new Set(lines.map((line) => line.split("|")[3]))].filter(Boolean);

  it("parse, but for those that UDUNITS has no way to say", () => {
    const beyond = /^(dB$|psu|TECU|ln\(|log10\(|Pa\(O3\)|m\^\(2\/3\)|Millimetres)|per time step$/;
    expect(texts.length).toBeGreaterThan(150);
    expect(texts.filter((text) => !Unit.of(text).isParsed && !beyond.test(text))).toEqual([]);
  });

  it("have no factor or power that was run together", () => {
    expect(
      texts.filter((text) => /(^|[ (])10-?[1-9]|[a-z]-?\d\d|\*\*/i.test(text.replace(/log10|1e-?\d/, ""))),
    ).toEqual([]);
  });

  it.each([
    ["GRIB1:t254c046n041", "100000 s-1"],
    ["GRIB1:t128c098n182", "m"],
    ["GRIB1:t254c046n180", "100 Pa"],
    ["GRIB1:t254c046n162", "m s-2"],
    ["GRIB1:t174c098n083", "kg m-2 s-1"],
    ["GRIB1:t203c086n062", "0.1 mm"],
    ["GRIB2:d002c000n006", "kg m-2 s-1"],
    ["GRIB2:d000c020n018", "1"],
  ])("%s is in %s", async (code, units) => {
    expect(Unit.of((await gribToCf(code)).units).equals(units)).toBe(true);
  });

  it("say that ECMWF's wave spectra are logarithms", async () => {
    expect(Unit.of((await gribToCf("GRIB1:t140c098n251")).units).convert(2, "m2 s radian-1")).toBeCloseTo(100, 9);
  });
});
