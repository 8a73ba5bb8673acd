import { assertFormatContract } from "@cubes/cml-testing";
import { csv } from "@cubes/csv";
import { CubesError, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesOf, read, readRows, series, sites } from "./helpers.js";

const siteRows = [
  { name: "Lerwick", latitude: 60.139, longitude: -1.183, altitude: 82, rain: 1257.5 },
  { name: "Camborne", latitude: 50.218, longitude: -5.327, altitude: 87, rain: 1061 },
  { name: "Zürich", latitude: 47.378, longitude: 8.566, altitude: 556, rain: 1134.25 },
];
const seriesRows = [
  { station: "Lerwick", time: "2020-03-04T00:00:00", temperature: 4.5, rain: 0 },
  { station: "Lerwick", time: "2020-03-16T00:00:00", temperature: -1.25, rain: null },
  { station: "Šibenik", time: "2020-03-04T00:00:00", temperature: 7.5, rain: 1200.5 },
  { station: "Šibenik", time: "2020-03-16T00:00:00", temperature: 9, rain: 0.2 },
];

const utf16 = (text) => Buffer.from(text, "utf16le");
const byLine = (change) => (text) => text.replace(/.+/g, (line) => change(line.split(",")).join(","));
const german = (text) => text.replaceAll(",", ";").replaceAll(".", ",");
const dates = (form) => (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, form);
const belowHeader = (make) => (text) => text.replace(/.*\n/, (header) => `${header}${make(header)}\n`);

describe.each([
  ["a list of sites", sites, siteRows],
  ["a station series", series, seriesRows],
])("%s", (_, text, rows) => {
  it.each([
    ["nothing odd", (t) => t],
    ["Windows line ends", (t) => t.replaceAll("\n", "\r\n")],
    ["returns alone", (t) => t.replaceAll("\n", "\r")],
    ["no last line end", (t) => t.trimEnd()],
    ["a byte-order mark", (t) => `\ufeff${t}`],
    ["UTF-16 and tabs", (t) => utf16(`\ufeff${t.replaceAll(",", "\t")}`)],
    ["big-endian UTF-16", (t) => utf16(`\ufeff${t}`).swap16()],
    ["unmarked UTF-16", utf16],
    ["Windows-1252", (t) => Buffer.from(t.replaceAll("Š", "\x8a"), "latin1")],
    ["one decomposed accent", (t) => t.replace(/[Šü]/, (letter) => letter.normalize("NFD"))],
    ["semicolons", (t) => t.replaceAll(",", ";")],
    ["decimal commas", german],
    ["points between thousands", (t) => german(t).replace(/;1(\d{3})/g, ";1.$1")],
    ["spaces between thousands", (t) => german(t).replace(/;1(\d{3})/g, ";1\u00a0$1")],
    ["commas between thousands", (t) => t.replace(/,1(\d{3}[.\d]*)/g, ',"1,$1"')],
    ["quoted decimal commas", byLine((cells) => cells.map((cell) => `"${cell.replace(".", ",")}"`))],
    ["spaces round cells", byLine((cells) => cells.map((cell) => ` ${cell} `))],
    ["reversed columns", byLine((cells) => cells.reverse())],
    ["a delimiter at each line's end", byLine((cells) => [...cells, ""])],
    ["capitals in the header", (t) => t.replace(/.*/, (header) => header.toUpperCase())],
    ["Excel's first line", (t) => `sep=;\n${t.replaceAll(",", ";")}`],
    ["titles and details", (t) => `Climate, "as observed\n\nStation,all\nLatitude,60.1\nDate,2024-01-01\n# a, b\n${t}`],
    ["empty rows", (t) => t.replaceAll("\n", "\n\n,,,\n  \n")],
    ["a row of units", belowHeader((header) => `${header.replace(/[^,]/g, "")}mm`)],
    ["a row of dashes", belowHeader((header) => header.trim().replace(/[^,]+/g, "-"))],
    ["the header again", (t) => t.replace(/(.*\n)(.*\n)/, "$1$2$1")],
    ["totals", (t) => `${t}Total${t.split("\n")[0].replace(/[^,]/g, "")}3452\n`],
    ["a note below", (t) => `${t}\nSource: the observers,,,\n`],
    ["NA", (t) => t.replace(",\n", ",NA\n")],
    ["the minus sign", (t) => t.replaceAll(",-", ",−")],
    ["the day first", dates("$3/$2/$1")],
    ["the month first", dates("$2/$3/$1 12:00 AM")],
    ["dots in dates", dates("$3.$2.$1")],
    ["names of months", dates("$3-Mar-$1")],
    ["dates of eight digits", dates("$1$2$3")],
    ["a time zone", dates("$1-$2-$3T05:30+05:30")],
  ])("is the same with %s", async (_, change) => {
    expect(await readRows(change(text))).toEqual(rows);
  });

  it("gives its rows or an error that names the file, however it is cut or corrupted", async () => {
    const bytes = bytesOf(text);
    const place = fc.nat(bytes.length - 1);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('",;\n.-(#e0 ')));
    const damaged = fc.tuple(fc.array(fc.tuple(place, byte), { maxLength: 4 }), fc.option(place), fc.boolean());
    const check = async ([changes, cut, isNamed]) => {
      const copy = bytes.slice(0, cut ?? undefined);
      for (const [at, value] of changes) copy[at] = value;
      const warnings = [];
      const more = { format: isNamed ? "csv" : undefined, onWarning: (message) => warnings.push(message) };
      const found = await readRows(copy, {}, more).catch((error) => {
        expect(error).toBeInstanceOf(CubesError);
        expect(error.file).toBe("table.csv");
        expect(["bad-table", "ambiguous", "unknown-format", "empty"]).toContain(error.code);
        return [];
      });
      if (changes.length > 0 || warnings.length > 0) return;
      // A cut that nothing shows may have shortened only the last value.
      const whole = found.filter(({ rain }) => rain !== null).slice(0, -1);
      for (const row of whole) expect(rows).toContainEqual(row);
    };
    await fc.assert(fc.asyncProperty(damaged, check), { numRuns: 400 });
  });
});

describe("layouts", () => {
  const shapeOf = async (text, own = {}) => (await read(text, own, { format: "csv" }))[0].shape;

  it("places a shuffled tidy grid, and masks the cells that have no row", async () => {
    const cells = [0, 1].flatMap((t) => [10, 20, 30].flatMap((y) => [-5, 0, 5, 10].map((x) => [t, y, x])));
    const check = async (rows) => {
      const text = rows.map(([t, y, x]) => `2000-01-0${t + 1},${y},${x},${1000 * t + 10 * y + x}\n`).join("");
      const [cube] = await read(`Time,Lat,Lon,air_temperature (C)\n${text}`);
      expect([cube.standardName, cube.units.text, cube.shape]).toEqual(["air_temperature", "degC", [2, 3, 4]]);
      const [ys, xs] = ["latitude", "longitude"].map((name) => toList(cube.coord(name).points));
      const has = (...cell) => rows.some((row) => String(row) === String(cell));
      const expected = [0, 1].flatMap((t) =>
        ys.flatMap((y) => xs.map((x) => (has(t, y, x) ? 1000 * t + 10 * y + x : null))),
      );
      expect(toList(await cube.values())).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(fc.shuffledSubarray(cells, { minLength: 20 }), check), { numRuns: 25 });
  });

  it("tells sites from grids, tracks and profiles", async () => {
    expect(await shapeOf("lat,lon\n60.1,-1.2\n50.2,-5.3\n47.4,8.6\n")).toEqual([3]);
    expect(await shapeOf("lat,lon,v\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n")).toEqual([2, 2]);
    expect(await shapeOf("lat,lon,v\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n", { layout: "sites" })).toEqual([4]);
    expect(await shapeOf("name,lat,lon\nOne,1,2\n")).toEqual([1]);
    expect(await shapeOf("name,lat,lon\nNewport,51.6,-3\nNewport,50.7,-1.3\n")).toEqual([2]);
    expect(await shapeOf("id,date,lat,lon,v\n1,2000-01-01,1,2,3\n2,2000-01-02,2,4,5\n")).toEqual([2]);
    expect(await shapeOf("year,depth,v\n2000,0,1\n2000,5,2\n2000,9,2\n2001,0,3\n2001,5,3\n")).toEqual([2, 3]);
    expect(await shapeOf("percentile,year,v\n10,2000,1\n10,2001,2\n90,2000,3\n90,2001,4\n")).toEqual([2, 2]);
    expect(await shapeOf("cover,share\nForest,1\nCity,2\nSea,3\n")).toEqual([3]);
  });

  it("keeps a site's position along the sites, its leading zeros, and pressure as a measurement", async () => {
    const text =
      "wmo,date,lat,lon,pressure\n03005,2000-01-01,60,-1,990\n03005,2000-01-02,60,-1,995\nNA,2000-01-02,-22,17,1000\n";
    const [cube] = await read(text);
    expect([cube.name, cube.coordDims("latitude"), toList(cube.coord("wmo").points)]).toEqual([
      "pressure",
      [0],
      ["03005", "NA"],
    ]);
    expect(toList(await cube.values())).toEqual([990, 995, null, 1000]);
  });

  it("reads wide tables", async () => {
    const wide = "date,Oban,Wick\n2000-01-01,1,2\n2000-01-02,3,\n";
    expect(Array.from(await read(wide), ({ name }) => name)).toEqual(["oban", "wick"]);
    expect(await read(wide, {}, { name: "Wick" })).toHaveLength(1);
    const [rain] = await read(wide, { across: "station", name: "rain", units: { rain: "mm" } });
    expect([rain.units.text, toList(rain.coord("station").points), toList(await rain.values())]).toEqual([
      "mm",
      ["Oban", "Wick"],
      [1, 3, 2, null],
    ]);
    expect(await readRows("site,2000-01-01,2000-02-01\nOban,1,2\n")).toEqual([
      { site: "Oban", time: "2000-01-01T00:00:00", value: 1 },
      { site: "Oban", time: "2000-02-01T00:00:00", value: 2 },
    ]);
  });

  it.each([
    ["Year,Month,Day,Hour,v\n2001,2,3,24,7\n", {}, "2001-02-04T00:00:00"],
    ["Time,Date,v\n1:05 PM,2001-02-03,7\n", {}, "2001-02-03T13:05:00"],
    ["date,time,v\n2001-02-03,0630,7\n", {}, "2001-02-03T06:30:00"],
    ["lat,lon,elevation\n52.5,13.4,38\n\ntime,v\n2001-02-03,7\n", {}, "2001-02-03T00:00:00"],
    ["month,v\n2001-02,7\n", {}, "2001-02-01T00:00:00"],
    ['date,v\n"Feb 3, 2001",7\n', {}, "2001-02-03T00:00:00"],
    ["date,v\n03/04/2020,7\n", { dateOrder: "mdy" }, "2020-03-04T00:00:00"],
    ["date,v\n03/04/49,7\n", { dateOrder: "dmy", firstYear: 1950 }, "2049-04-03T00:00:00"],
    ["date,v\n2001-02-30,7\n", { calendar: "360_day" }, "2001-02-30T00:00:00"],
    ["date,v\n43831.5,7\n", { units: { date: "days since 1899-12-30" } }, "2020-01-01T12:00:00"],
    ["Wann,v,w\n2001-02-03,7,x\n", { columns: { time: "wann" }, values: "v" }, "2001-02-03T00:00:00"],
    ["2001-02-03   7\n", { header: ["date", "v"] }, "2001-02-03T00:00:00"],
  ])("reads the time of %j", async (text, own, time) => {
    expect(await readRows(text, own, { format: "csv" })).toEqual([{ time, v: 7 }]);
  });

  it("reads hemispheres, minutes and the user's marks of missing values", async () => {
    const rows = await readRows("lat,lon,v\n33°30'S,70.5 W,-999.0\n10N,5°15'E,M\n0,0,1\n", { missing: [-999, "M"] });
    expect(rows.map(Object.values)).toEqual([
      [-33.5, -70.5, null],
      [10, 5.25, null],
      [0, 0, 1],
    ]);
  });

  it("loads text that it would not recognise once the format is named", async () => {
    const text = "lat lon v\n1 2 3\n";
    await expect(read(text)).rejects.toThrow(/give the option format: "csv"/);
    expect(await readRows(text, {}, { format: "csv" })).toEqual([{ latitude: 1, longitude: 2, v: 3 }]);
    await expect(read(text, {}, { format: "cvs" })).rejects.toThrow(/no format named "cvs"/);
  });
});

it.each([
  ["date,v\n03/04/2020,1\n", /"03\/04\/2020" \(line 2.*csv\.dateOrder/],
  ["date,v\n13/04/2020,1\n04/13/2020,1\n", /day first, but/],
  ["date,v\n13/04/20,1\n", /csv\.firstYear/],
  ["date,v\n2001-02-30,1\n", /csv\.calendar/],
  ["date,v\n43831,1\n", /csv\.units/],
  ["date;v\n2020-01-01;1.234\n", /csv\.decimal/],
  ['date,v\n2020-01-01,"1,234"\n', /csv\.decimal/],
  ["date;v\n2020-01-01;1,5\n2020-01-02;1.5\n", /line 2.*not a number/],
  ["date,v\n2020-01-01,1\n2020-01-02,about 2\n", /line 3.*csv\.missing/],
  ["date,v\n2020-01-01,1\n2020-01-02,1,5\n", /line 3 has 3 cells/],
  ["date,v,w\n2020-01-01,1,2\n2020-01-02,1", /line 3 has 2 cells/],
  ['date,v\n2020-01-01,1\n2020-01-02,"1\n', /line 3 has a quote/],
  ["date,v,w\n2020-01-01,1,1\n2020-01-02,2,2\n2020-01-02,3,3\n", /line 3 and line 4 are both for time 2020-01-02/],
  ["site,date,v\nOban,2020-01-01,1\nOBAN,2020-01-02,1\nOban,2020-01-03,1\n", /csv\.exactLabels/],
  ["name,lat,lon\nSydney,151.2,-33.9\n", /not a latitude/],
  ["1,2\n3,4\n", /csv\.header/],
])("refuses %j", async (text, message) => {
  await expect(read(text, {}, { format: "csv" })).rejects.toThrow(message);
});

it.each([
  ["date,v\n2020-01-01,1.25\n2020-01-02,1.2", /line 3 has no line end/],
  ["date,v\n2020-01-01,1\n2020-01-02,35.", /line 3 has no line end/],
  ["date,v\n2020-01-01,-9999\n", /csv\.missing/],
  ["site,v\na,1\nb,2\nTotal,3\n", /taken for totals/],
])("warns of %j", async (text, message) => {
  const warnings = [];
  await read(text, {}, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

it("refuses to spread scattered rows over a vast grid", async () => {
  const text = `lat,lon,v\n${Array.from({ length: 2000 }, (_, i) => `${i / 100},${i / 50},1\n`).join("")}`;
  await expect(read(text, { layout: "grid" })).rejects.toMatchObject({ code: "too-large", file: "table.csv" });
});

it.each([
  ["columns", `${"a,".repeat(20_001)}b\n${"1,".repeat(20_001)}2\n`],
  ["cells in a line", `date,v\n2000-01-01,1\n${",".repeat(3e6)}`],
])("refuses too many %s", async (_, text) => {
  await expect(read(text, {}, { format: "csv" })).rejects.toMatchObject({ code: "too-large", file: "table.csv" });
});

it("keeps the contract for formats", async () => {
  // Nothing shows a cut within a last column of numbers, so these end in text and in a coordinate.
  const days = Array.from({ length: 28 }, (_, i) => `${i / 4},${i % 5 ? -i : ""},2001-02-${i + 1},ok\n`);
  const samples = ["name,lat,lon\nNorth,63.4,10.4\nSouth,-33.9,151.2\n", `rain,frost,date,flag\n${days.join("")}`];
  await assertFormatContract(csv, { samples: samples.map(bytesOf), lazy: false });
});

it.each([
  ["month,rain\nJan,1\nFeb,2\n", [1, 2]],
  ["month,rain,snow\nJan-20,1,-\nFeb-20,2,3\n", [1, 2]],
  ["date,cloud\nyyyy-mm-dd,1\n2020-01-01,0.5\n2020-01-02,1\n", [0.5, 1]],
  ["date,cloud,rain\nUTC,1,mm\n2020-01-01,0.5,0\n2020-01-02,1,0\n", [0.5, 1]],
])("tells a first value of 1 from units of 1 in %j", async (text, values) => {
  const [cube] = await read(text);
  expect(toList(await cube.values())).toEqual(values);
});
