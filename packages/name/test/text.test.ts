import { diffCubes } from "@cubes/cml-testing";
import { bytesSource } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lineBatches } from "../src/text/lines.js";
import { parseNumber, parseTime } from "../src/text/values.js";
import { fieldsII, fieldsIII, read, readValues, seriesII, seriesIII, trajectory, version2 } from "./build.js";

const files = [fieldsII(), fieldsIII(), seriesII(), seriesIII(), version2(), trajectory()];
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("the same cubes come from text with", () => {
  it.each([
    ["Windows line ends", (text) => text.replaceAll("\n", "\r\n")],
    ["returns alone", (text) => text.replaceAll("\n", "\r")],
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["UTF-16", (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["big-endian UTF-16", (text) => utf16(`\ufeff${text}`).swap16()],
    ["unmarked UTF-16", utf16],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
    ["a page of blank space before the title", (text) => text.replace("\n", "    \n".repeat(500))],
    ["no last line end", (text) => text.trimEnd()],
    ["blank lines and trailing spaces", (text) => `\n${text.replaceAll("\n", "  \n\n")}`],
  ])("%s", async (_, change) => {
    for (const text of files) expect(await diffCubes(await read(text), await read(change(text)))).toEqual([]);
  });
});

it("says so when it guesses an encoding", async () => {
  expect((await read(Buffer.from(seriesII(), "latin1"))).problems[0].cause).toContain("Windows-1252");
});

it("finds lines wherever the reads divide them", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 16_374, max: 16_386 }), fc.constantFrom("\n", "\r\n", "\r"), async (at, end) => {
      const texts = ["x".repeat(at), "é€", "", "last"];
      const lines = [];
      for await (const batch of lineBatches(bytesSource(Buffer.from(texts.join(end))), "utf-8")) lines.push(...batch);
      expect(lines).toEqual(texts.map((text, i) => ({ text, number: i + 1, ended: i < 3 })));
    }),
  ));

it("reads Fortran's numbers, and nothing else", () => {
  const numbers = ["0.12E-02", " 1.5-100", "-2.5D+01", "5.", "NaN", "-Infinity"];
  expect(numbers.map(parseNumber)).toEqual([0.0012, 1.5e-100, -25, 5, Number.NaN, -Infinity]);
  for (const text of ["", " ", "*****", "0x10", "1.2.3", "1 2", "1.0E", "-"]) expect(parseNumber(text)).toBeUndefined();
});

it("reads times with the day first", () => {
  fc.assert(
    fc.property(fc.integer({ min: -30e6, max: 60e6 }), (minutes) => {
      const [year, month, day, hour, minute] = new Date(minutes * 60_000).toISOString().split(/\D/);
      const date = `${day}/${month}/${year}`;
      for (const text of [
        `${date}  ${hour}:${minute} UTC`,
        `${hour}${minute}UTC ${date}`,
        `${date} ${hour}:${minute}:00`,
      ])
        expect(parseTime(text)).toBeCloseTo(minutes / 60, 8);
    }),
  );
  for (const text of ["30/02/2010 00:00 UTC", "01/13/2010 00:00 UTC", "01/01/2010 00:60 UTC", "01/01/2010 00:00 BST"])
    expect(parseTime(text)).toBeUndefined();
});

describe("an error names the line of", () => {
  const good = [1, 1, 10, 50, 1];
  const withRow = (cells) => fieldsIII({ rows: [good, cells] });

  it.each([
    ["an overflowed number", withRow([2, 1, 12, 50, "********"]), 'line 31: "********" is not a number'],
    ["a blank value", withRow([2, 1, 12, 50, ""]), 'line 31: "" is not a number'],
    ["a short row", withRow([2, 1, 12, 50]), "line 31: it has 4 columns, but should have 5"],
    ["a decimal comma", withRow([2, 1, 12, 50, "1,5"]), "line 31: it has 6 columns"],
    ["an index of 0", withRow([0, 1, 8, 50, 1]), "line 31: the X index 0 is not within the grid's 1 to 3"],
    ["an index past the grid", withRow([1, 3, 10, 52, 1]), "line 31: the Y index 3"],
    ["a repeated cell", withRow(good), "line 31: an earlier row has the same Y, X"],
    ["a repeated time", seriesIII({ hours: [1, 1] }), "line 33: an earlier row has the same T"],
    ["a bad time in a row", seriesII().replace("02:00:00", "25:00:00"), /line 15: .* is not a time/],
    ["a bad time in a heading", fieldsIII({ time: "0day 6hr" }), 'line 26: "0day 6hr" is not a time'],
    ["a bad size", fieldsIII({ header: { "X grid size": -3 } }), 'line 5: "X grid size" must be from 1'],
    ["a wrong count", fieldsIII({ header: { "Number of field cols": 2 } }), "line 29: it has 5 columns"],
    ["a lost heading", fieldsII().replace(/.*VOLCANIC.*\n/, ""), "line 16: this layout should have 7 rows"],
    ["an unknown axis", version2({ titles: ["T", "Location"] }), /line 20: .*"Location" are not supported/],
    ["a trajectory's bad value", trajectory().replace("292", "2?2"), 'line 8: "2?2" is not a number'],
    ["a trajectory's bad height", trajectory().replace(" 200,", " ***,"), 'line 8: "***" is not a number'],
    ["a trajectory without Z", trajectory(undefined, "Height"), "line 6: a trajectory needs a Z column"],
  ])("%s", async (_, text, message) => {
    await expect(readValues(text)).rejects.toThrow(message);
  });
});

it("refuses a grid that is too large to hold", async () => {
  const header = { "X grid size": 1e6, "Y grid size": 1e6 };
  await expect(read(fieldsIII({ header }))).rejects.toMatchObject({ code: "too-large", file: "(bytes)" });
});

it("notices a file that ends anywhere within a row", async () => {
  for (const text of files) {
    const start = text.lastIndexOf("\n", text.length - 2) + 1;
    // Just before the last comma, the row has all its digits.
    for (let end = start + 1; end < text.length - 2; end++) {
      await expect(readValues(text.slice(0, end))).rejects.toMatchObject({ code: "truncated" });
    }
  }
});
