import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, sharedPath } from "../../../tools/testing/index.js";
import { lookUpStandardName } from "../src/standard-names/index.js";
import { canonicalUnits } from "../src/standard-names/table.generated.js";
import { baseSymbols } from "../src/units/definition.js";
import { parseExpression } from "../src/units/grammar.js";
import { Unit } from "../src/units/index.js";
import { prefixTable, unitTable } from "../src/units/udunits.generated.js";

// The library behind the udunits2 command, called directly for full precision and one process.
const udunits = (pairs) =>
  python(
    `
from ctypes import *
lib = CDLL("libudunits2.so.0")
for name in ("ut_read_xml", "ut_parse", "ut_get_converter"): getattr(lib, name).restype = c_void_p
lib.cv_convert_double.restype = c_double
lib.ut_set_error_message_handler(lib.ut_ignore)
system = c_void_p(lib.ut_read_xml(None))
def convert(pair):
    units = [c_void_p(lib.ut_parse(system, text.encode(), 2)) for text in pair]
    converter = all(units) and lib.ut_get_converter(*units)
    return [lib.cv_convert_double(c_void_p(converter), c_double(x)) for x in (1, 2.5)] if converter else None
print(json.dumps([convert(pair) for pair in input]))`,
    pairs,
  );

function disagreements(pairs) {
  const expected = udunits(pairs);
  return pairs.flatMap(([from, to], i) => {
    const ours = Unit.of(from).isConvertible(to) ? [1, 2.5].map((x) => Unit.of(from).convert(x, to)) : null;
    const agrees =
      ours && expected[i]
        ? ours.every((x, j) => Math.abs(x - expected[i][j]) <= 1e-12 * Math.abs(x))
        : ours === expected[i];
    return agrees ? [] : [`${from} to ${to}: ${ours}, not ${expected[i]}`];
  });
}

function withBaseUnits(text) {
  if (!Unit.of(text).isParsed) return [text, text];
  const { powers } = parseExpression(text).definition;
  return [text, ["1", ...baseSymbols.flatMap((symbol, i) => (powers[i] ? [`${symbol}^${powers[i]}`] : []))].join(" ")];
}

const spellings = (table) =>
  table.split("\n").flatMap((line) => line.split("|").slice(1).join(" ").split(" ").filter(Boolean));

describeWith(["udunits2"], "units against UDUNITS", () => {
  it("agrees on every canonical unit of the standard-name table", () => {
    const texts = canonicalUnits.filter(Boolean);
    expect(disagreements(texts.map(withBaseUnits))).toEqual([]);
    expect(texts.filter((text) => !Unit.of(text).isParsed)).toEqual(["dB"]);
  });

  it("agrees on every name, plural and symbol, with and without prefixes", () => {
    const words = spellings(unitTable);
    const prefixed = spellings(prefixTable).flatMap((prefix) =>
      ["m", "meters", "Pa", "g", "degC"].map((word) => prefix + word),
    );
    // No grammar can read a name that ends in digits.
    expect(words.filter((word) => !Unit.of(word).isParsed)).toEqual(["astronomical_unit_bipm_2006"]);
    expect(
      disagreements(
        [...words, ...words.map((word) => word.replace(/[a-z]/g, (letter) => letter.toUpperCase())), ...prefixed].map(
          withBaseUnits,
        ),
      ),
    ).toEqual([]);
  });

  it("agrees on the grammar", () => {
    const texts = [
      "m s**-1",
      "m.s-1",
      "m-s",
      "m·s",
      "m²",
      "kg/m2/s",
      "kg/m2 s",
      "m per s",
      "m PER s",
      "Bq / (m^2 s)",
      "1E11 e/m^3",
      "ms-1",
      "10-3",
      "10^-3 m",
      "1e-3kg",
      "m2s-1",
      "m-2s-1",
      "(m/s)2",
      "m(s)",
      "m -1",
      "m.5",
      "K @ 10",
      "(K @ 10) @ 5",
      "degF from 32",
      "degC m",
      "degC2",
      "%2",
      "lg(re 1 mW)",
      "0.1 lg(re: 2 W)",
      "ln(re 1 Pa)",
      "lb(re 1 Hz)",
      "lg(re 1 W) m",
      "(0 - 1)",
      "0",
      "m/",
      "(m",
      "psu",
      "deg C",
      "kkm",
      "1/s",
      "/s",
    ];
    expect(disagreements(texts.map(withBaseUnits))).toEqual([]);
    const pairs = [
      ["degF", "degC"],
      ["K", "degF"],
      ["mW", "dBm"],
      ["dBm", "BW"],
      ["dBZ", "mm6 m-3"],
      ["degrees_west", "rad"],
      ["m", "kg"],
    ];
    expect(disagreements(pairs)).toEqual([]);
  });

  it("agrees on random products and quotients, and reads the results of our algebra", () => {
    const term = fc.tuple(
      fc.constantFrom("m", "km", "hPa", "s", "day", "g", "K", "W", "degrees", "%", "(m/s)"),
      fc.constantFrom("", "2", "-1", "^3", "**-2"),
    );
    const text = fc
      .array(fc.tuple(fc.constantFrom(" ", "/", "*", " per "), term), { minLength: 1, maxLength: 4 })
      .map((parts) => parts.flat(2).slice(1).join(""));
    const pairs = fc
      .sample(fc.tuple(text, text), 300)
      .flatMap(([a, b]) => [
        withBaseUnits(a),
        [Unit.of(a).multiply(b).text, `(${a}) (${b})`],
        [Unit.of(a).divide(b).text, `(${a})/(${b})`],
        [Unit.of(a).power(2).root(2).text, a],
      ]);
    expect(disagreements(pairs)).toEqual([]);
    const ratios = udunits(pairs.filter((_, i) => i % 4 !== 0));
    for (const [ratio] of ratios) expect(ratio).toBeCloseTo(1, 12);
  });
});

describe("Unit", () => {
  it("writes results as their inputs were written", () => {
    const results = [
      Unit.of("m/s").power(2),
      Unit.of("kg m-2 s-1").multiply("s"),
      Unit.of("metres").multiply("m"),
      Unit.of("K").divide("K"),
      Unit.of("hPa2").root(2),
      Unit.of("J/kg").power(0.5),
      Unit.of("1").divide("s"),
      Unit.of("1e-3").power(2),
      Unit.of("degC").multiply("1"),
      Unit.of("days since 2000-01-01").power(2),
    ];
    expect(results.map(String)).toEqual([
      "m2 s-2",
      "kg m-2",
      "metres2",
      "1",
      "hPa",
      "m s-1",
      "s-1",
      "1e-6",
      "degC",
      "days2",
    ]);
    expect(() => Unit.of("m").root(2)).toThrow("whole powers");
    expect(() => Unit.of("dBZ").power(2)).toThrow("logarithmic");
  });

  it("gives round factors, as plain data", () => {
    expect(Unit.of("g/kg").converter("ppm")).toEqual({ kind: "linear", scale: 1000, offset: 0 });
    expect(Unit.of("degC").converter("degF")).toEqual({ kind: "linear", scale: 1.8, offset: 32 });
    expect(Unit.of("degC").converter("K")).toEqual({ kind: "linear", scale: 1, offset: 273.15 });
  });

  it("refuses or corrects what UDUNITS would silently get wrong", () => {
    expect(Unit.of("0.1 degC").convert(200, "degC")).toBe(20);
    expect(Unit.of("m/s").isConvertible("s/m")).toBe(false);
    expect(Unit.of("m^1.5").isParsed).toBe(false);
  });

  it("compares by meaning", () => {
    const equal = [
      ["mbar", "hPa"],
      ["degrees_north", "degrees"],
      ["Celsius", "K @ 273.15"],
      ["", "?"],
      ["psu", "psu"],
    ];
    const unequal = [
      ["K", "degC"],
      ["rad", "1"],
      ["unknown", "1"],
      ["unknown", "no_unit"],
      ["psu", "PSU"],
    ];
    expect([
      ...equal.filter(([a, b]) => !Unit.of(a).equals(b)),
      ...unequal.filter(([a, b]) => Unit.of(a).equals(b)),
    ]).toEqual([]);
    expect(["degrees_east", "radians", "1", "sr"].map((text) => Unit.of(text).modulus)).toEqual([
      360,
      2 * Math.PI,
      undefined,
      undefined,
    ]);
  });

  it("keeps text that does not parse, and fails only to convert it", () => {
    const unit = Unit.of("(0 - 1)");
    expect([unit.text, unit.isParsed, unit.isUnknown, unit.multiply("m").text]).toEqual([
      "(0 - 1)",
      false,
      false,
      "unknown",
    ]);
    expect(() => Unit.of("kg per furlang").converter("m")).toThrow('"furlang" is not a known unit');
    expect(() => Unit.of(undefined).converter("m")).toThrow("units are unknown");
    expect(() => Unit.of("no unit").multiply("m")).toThrow("no_unit");
    const noise = fc.string({ unit: fc.constantFrom(..."ms2-.^*/() @e", " since ", "lg(re ") });
    fc.assert(
      fc.property(
        noise,
        (text) => Unit.of(text).isConvertible(text) === Unit.of(text).isParsed || /since|@/.test(text),
      ),
    );
  });
});

describeWith(["shared"], "the standard-name table", () => {
  it("finds every name, follows aliases, and finds nothing else", () => {
    const rows = readFileSync(sharedPath("tables/standard-names.tsv"), "utf8")
      .split(/\r?\n/)
      .slice(1, -1)
      .map((line) => line.split("\t"));
    const byName = new Map(rows.map((row) => [row[0], row]));
    const split = "surface_carbon_dioxide_mole_flux";
    const resolve = ([name, units, alias]) => (alias ? resolve(byName.get(alias)) : { name, canonicalUnits: units });
    const plain = rows.filter(([name]) => name !== split);
    expect(plain.map(([name]) => lookUpStandardName(name))).toEqual(plain.map(resolve));
    expect(lookUpStandardName(split)).toEqual({ name: split, canonicalUnits: "mol m-2 s-1" });
    expect(["", "air", "zzz", "__proto__"].filter(lookUpStandardName)).toEqual([]);
  });
});
