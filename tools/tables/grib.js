// Writes the parameter and centre tables of @cubes/grib, from iris-grib's mappings and ecCodes's definitions.
// Build @cubes/core first. Usage: node tools/tables/grib.js [TABLES_FOLDER] [DEFINITIONS_FOLDER]
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lookUpStandardName, Unit } from "../../packages/core/dist/node/index.js";
import { cleanUnits } from "./grib-units.js";

const tables = process.argv[2] ?? fileURLToPath(new URL("../../../shared/tables", import.meta.url));
const definitions = process.argv[3] ?? "/usr/share/eccodes/definitions";
const target = (name) => new URL(`../../packages/grib/src/${name}.generated.ts`, import.meta.url);

const read = (...parts) => (existsSync(join(...parts)) ? readFileSync(join(...parts), "utf8") : "");
const versions = readdirSync(join(definitions, "grib2/tables")).map(Number).filter(Number.isInteger);
const wmoTables = `grib2/tables/${Math.max(...versions)}`;

const tsv = (name) =>
  read(tables, name)
    .split(/\r?\n/)
    .slice(1)
    .filter(Boolean)
    .map((line) => line.split("\t"));

const codeTable = (path) =>
  [...read(definitions, path).matchAll(/^(\d+) (\S+) +(.*?)\s*$/gm)].map(([, code, short, title]) => ({
    code: Number(code),
    short,
    title,
  }));

/** A concept file's entries, by their conditions. */
function concepts(folder, name) {
  const entries = read(definitions, folder, `${name}.def`).matchAll(/^['"](.*)['"]\s*=\s*\{([^}]*)\}/gm);
  return [...entries].map(([, value, body]) => {
    const conditions = Object.fromEntries([...body.matchAll(/(\w+)\s*=\s*([^;\s]+)/g)].map((pair) => pair.slice(1)));
    return { value: value.trim(), conditions, id: JSON.stringify(conditions) };
  });
}

/** A CF name is taken only if its units fit: ecCodes gives accumulations the names of fluxes. */
function checkedStandardName(name, units) {
  const known = name && lookUpStandardName(name);
  return known && units && Unit.of(units).isConvertible(known.canonicalUnits) ? known.name : "";
}

/** Snow depth and soil layers, whose CF names in ecCodes are those of other quantities. */
const misnamed = ["3.66", "128.139", "128.140", "192.128.139", "192.128.140"];

/** ECMWF's wave spectra are stored as logarithms, which its tables do not say. */
const logarithms = ["140.251", "192.140.251"];
const LOG_SPECTRUM = "lg(re 1 m2 s radian-1)";

/** The parameters of a folder of concepts. One that needs a level or a statistic counts only if it has no rival. */
function parametersIn(folder, codeKeys) {
  const byId = (name) => new Map(concepts(folder, name).map(({ id, value }) => [id, value]));
  const [units, cfNames] = [byId("units"), byId("cfName")];
  const rivals = new Map();
  for (const entry of concepts(folder, "name")) {
    if (!codeKeys.every((key) => key in entry.conditions) || /^(dummy|unknown|reserved|~|-|$)/i.test(entry.value))
      continue;
    const code = codeKeys.map((key) => Number(entry.conditions[key])).join(".");
    rivals.set(code, [...(rivals.get(code) ?? []), entry]);
  }
  return [...rivals].flatMap(([code, entries]) => {
    const plain = entries.find(({ conditions }) => Object.keys(conditions).length === codeKeys.length);
    const entry = plain ?? (entries.length === 1 ? entries[0] : undefined);
    if (!entry) return [];
    const unit = logarithms.includes(code) ? LOG_SPECTRUM : cleanUnits(units.get(entry.id) ?? "");
    const cfName = misnamed.includes(code) ? "" : cfNames.get(entry.id);
    return [[code, checkedStandardName(cfName, unit), entry.value, unit]];
  });
}

const centres = codeTable("common/c-11.table").filter(({ code, short }) => short !== String(code));
const localParameters = (edition, codeKeys) =>
  centres.flatMap(({ code: centre, short }) =>
    parametersIn(`grib${edition}/localConcepts/${short}`, codeKeys).map(([code, ...rest]) => [
      `${code}.${centre}`,
      ...rest,
    ]),
  );

const grib1Keys = ["table2Version", "indicatorOfParameter"];
const grib2Keys = ["discipline", "parameterCategory", "parameterNumber"];
const isLocal = (code) => code.split(".", 3).some((part) => part >= 192 && part < 255);

function wmoGrib2() {
  const cfNames = new Map(parametersIn("grib2", grib2Keys).map(([code, name]) => [code, name]));
  const files = readdirSync(join(definitions, wmoTables)).filter((name) => /^4\.2\.\d+\.\d+\.table$/.test(name));
  return files.flatMap((file) =>
    codeTable(`${wmoTables}/${file}`).flatMap(({ code: number, title }) => {
      const code = `${file.slice(4, -6)}.${number}`;
      if (number >= 192 || isLocal(code) || /^reserved/i.test(title)) return [];
      const [, name = title, text = ""] = /^(.*?)\s*\(((?:[^()]|\([^()]*\))*)\)$/.exec(title) ?? [];
      const units = cleanUnits(text);
      return [[code, checkedStandardName(cfNames.get(code), units), name, units]];
    }),
  );
}

const wmoGrib1 = parametersIn("grib1", grib1Keys)
  .filter(([code]) => /^3\./.test(code) && code.slice(2) < 128)
  .map(([code, ...rest]) => [code.slice(2), ...rest]);

/** Where iris-grib gives units that are not the WMO's, and so mislabels what centres send. */
const corrections = {
  "0.1.8": ["precipitation_amount", "", "kg m-2"],
  "0.6.1": ["", "cloud_area_fraction_assuming_maximum_random_overlap", "%"],
  "0.1.58": ["", "Convective snowfall rate", "m s-1"],
  "0.1.59": ["", "Large scale snowfall rate", "m s-1"],
  "2.0.22": ["", "Soil moisture", "kg m-3"],
  "2.0.34": ["surface_runoff_amount", "", "kg m-2"],
};

const irisGrib2 = tsv("grib2-parameters.tsv").map(([discipline, category, number, ...meaning]) => {
  const code = `${discipline}.${category}.${number}`;
  return [code, ...(corrections[code] ?? meaning)];
});
const irisGrib1 = tsv("grib1-parameters.tsv").map(([table, centre, number, ...meaning]) => [
  `${table}.${number}.${centre}`,
  ...meaning,
]);
/** Numbers of the WMO's GRIB 1 table, each with the GRIB 2 code of the same quantity in the same units. */
const sameInGrib2 = `1=0.3.0 2=0.3.1 5=0.3.3 6=0.3.4 7=0.3.5 8=0.3.6 10=0.14.0 11=0.0.0 13=0.0.2 17=0.0.6 20=0.19.0 27=0.3.9
  31=0.2.0 32=0.2.1 33=0.2.2 34=0.2.3 39=0.2.8 40=0.2.9 41=0.2.10 43=0.2.12 49=10.1.2 50=10.1.3 51=0.1.0 52=0.1.1
  53=0.1.2 54=0.1.3 57=0.1.6 59=0.1.7 61=0.1.8 65=0.1.13 71=0.6.1 73=0.6.3 74=0.6.4 75=0.6.5 81=2.0.0 83=2.0.1 85=2.0.2
  86=2.0.3 90=2.0.5 91=10.2.0`;

const wmo = wmoGrib2();
const commonGrib1 = sameInGrib2.split(/\s+/).map((pair) => {
  const [number, code] = pair.split("=");
  return [number, ...[...irisGrib2, ...wmo].find(([other]) => other === code).slice(1)];
});
for (const [code, standardName, longName, units] of irisGrib2) {
  const [, , name, official] = wmo.find(([other]) => other === code) ?? [];
  if (official && !Unit.of(units).equals(official)) {
    console.log(`${code} ${standardName || longName} is in "${units}", where the WMO has "${official}" (${name})`);
  }
}

const lines = (rows) => JSON.stringify(`\n${rows.map((row) => row.join("|").replace(/\|+$/, "")).join("\n")}\n`);
const ecCodesCredit = "the WMO's and centres' code tables, as ecCodes (ECMWF, Apache-2.0) lists them";
const form = `// A line is a code, a standard name, a long name and units. A GRIB 2 code is discipline.category.number, and a GRIB 1
// code is table.number, or the number alone for the WMO's table. A centre's own code ends with the centre.`;

writeFileSync(
  target("parameters/cf"),
  `// Generated by tools/tables/grib.js from the WMO's and ECMWF's parameters, as iris-grib 0.22 maps them.
${form}
// A fifth item is a height in metres that the parameter implies.

export const grib1: string = ${lines([...irisGrib1, ...commonGrib1])};

export const grib2: string = ${lines(irisGrib2)};
`,
);

for (const [edition, rows] of [
  [1, [...wmoGrib1, ...localParameters(1, grib1Keys)]],
  [2, [...wmo, ...localParameters(2, grib2Keys).filter(([code]) => isLocal(code))]],
]) {
  const text = `// Generated by tools/tables/grib.js from ${ecCodesCredit}.\n${form}\n\nexport const table: string = ${lines(rows)};\n`;
  writeFileSync(target(`parameters/grib${edition}`), text);
}

const abbreviations = Object.fromEntries(
  centres.filter(({ code }) => code < 255).map(({ code, short }) => [code, short]),
);
writeFileSync(
  target("products/centres"),
  `// Generated by tools/tables/grib.js from ${ecCodesCredit}.

export const centreAbbreviations: Readonly<Record<number, string>> = ${JSON.stringify(abbreviations)};
`,
);
