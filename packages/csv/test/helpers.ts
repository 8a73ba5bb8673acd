import { FormatRegistry, load, saveBytes, toRows } from "@cubes/core";
import { csv } from "@cubes/csv";
import { bytesSource } from "@cubes/lazy";

const registry = new FormatRegistry([csv]);
export const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

export const read = (content, own = {}, more = {}) =>
  load(bytesSource(bytesOf(content), "table.csv"), { registry, csv: own, onWarning: () => undefined, ...more });

export const readRows = async (content, own = {}, more = {}) => toRows(await read(content, own, more));

export const write = async (cubes, options = {}) =>
  new TextDecoder().decode(await saveBytes(cubes, { format: csv, ...options }));

export const sites = `name,latitude,longitude,altitude,rain
Lerwick,60.139,-1.183,82,1257.5
Camborne,50.218,-5.327,87,1061
Zürich,47.378,8.566,556,1134.25
`;

export const series = `station,date,temperature,rain
Lerwick,2020-03-04,4.5,0
Lerwick,2020-03-16,-1.25,
Šibenik,2020-03-04,7.5,1200.5
Šibenik,2020-03-16,9,0.2
`;
