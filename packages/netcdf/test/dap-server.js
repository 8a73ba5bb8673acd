// A DAP2 server made from the specification. ncdump reads it too, which is what shows that it is right.
import { startFileServer } from "../../../tools/testing/servers.js";

const WRITERS = {
  Int16: [4, "writeInt32BE"],
  UInt16: [4, "writeUInt32BE"],
  Int32: [4, "writeInt32BE"],
  UInt32: [4, "writeUInt32BE"],
  Float32: [4, "writeFloatBE"],
  Float64: [8, "writeDoubleBE"],
};

const padded = (bytes) => Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));

function item(type, value) {
  if (type === "String") return Buffer.concat([item("UInt32", Buffer.byteLength(value)), padded(Buffer.from(value))]);
  const [size, write] = WRITERS[type === "Byte" ? "UInt32" : type];
  const bytes = Buffer.alloc(size);
  bytes[write](value);
  return bytes;
}

function xdr({ type, axes, values }) {
  if (axes.length === 0) return item(type, values[0]);
  const count = item("UInt32", values.length);
  if (type === "Byte") return Buffer.concat([count, count, padded(Buffer.from(values))]);
  return Buffer.concat([count, ...(type === "String" ? [] : [count]), ...values.map((value) => item(type, value))]);
}

/** `slabs` has a [start, stride, stop] for each axis that is constrained. */
function cut(variable, slabs) {
  const picks = variable.axes.map(([, length], axis) => {
    const [start, stride, stop] = slabs[axis] ?? [0, 1, length - 1];
    return Array.from({ length: Math.floor((stop - start) / stride) + 1 }, (_, i) => start + i * stride);
  });
  const flat = picks.reduce(
    (outer, pick, axis) => outer.flatMap((o) => pick.map((i) => o * variable.axes[axis][1] + i)),
    [0],
  );
  const axes = variable.axes.map(([name], axis) => [name, picks[axis].length]);
  return { ...variable, axes, values: flat.map((i) => variable.values[i]) };
}

const declare = ({ type, name, axes }) =>
  `${type} ${name}${axes.map(([axis, length]) => `[${axis} = ${length}]`).join("")};\n`;
const declareGrid = ([array, ...maps]) =>
  `Grid {\n ARRAY:\n${declare(array)} MAPS:\n${maps.map(declare).join("")}} ${array.name};\n`;

function project(variables, projection, sendsMaps) {
  const [path, ...brackets] = projection.split("[");
  const slabs = brackets
    .map((text) => text.match(/\d+/g).map(Number))
    .map((n) => [n[0], n.length === 3 ? n[1] : 1, n.at(-1)]);
  const named = (name) => variables.find((variable) => variable.name === name);
  const [outer, inner] = path.split(".");
  const part = cut(named(inner ?? outer), slabs);
  if (inner && !(sendsMaps && part.isGrid))
    return { text: `Structure {\n${declare(part)}} ${outer};\n`, parts: [part] };
  if (!part.isGrid) return { text: declare(part), parts: [part] };
  const parts = [part, ...part.axes.map(([name], axis) => cut(named(name), [slabs[axis]]))];
  return { text: declareGrid(parts), parts };
}

/**
 * Serves `dataset`, of `{ variables, das, moreDds }`, at every path. A variable is `{ name, type, axes, values }`, with
 * `isGrid` or `isOnlyMap`. The result's `alter(body, response)` may change a data response or, giving nothing, send it.
 */
export async function startDapServer(dataset) {
  const control = { alter: (body) => body, sendsMaps: false, dataBytes: 0 };
  const server = await startFileServer(new Map(), (request, response) => {
    const [path, query = ""] = request.url.split("?");
    const suffix = /\.(dds|das|dods)$/.exec(path)?.[1];
    response.setHeader("XDODS-Server", "dods/3.2");
    if (!suffix) return response.writeHead(400).end('Error {\n code = 400;\n message = "Unrecognized request";\n};');
    if (suffix === "das") return response.end(dataset.das);
    const asked = decodeURIComponent(query).split("&")[0];
    const isAll = asked === "" || asked.includes("=");
    const names = isAll
      ? dataset.variables.filter(({ isOnlyMap }) => !isOnlyMap).map(({ name }) => name)
      : asked.split(",");
    // Answers are in the dataset's order, whatever was asked.
    const placeOf = (projection) => dataset.variables.findIndex(({ name }) => name === projection.split(/[.[]/)[0]);
    const found = names
      .sort((a, b) => placeOf(a) - placeOf(b))
      .map((name) => project(dataset.variables, name, control.sendsMaps));
    const dds = `Dataset {\n${found.map(({ text }) => text).join("")}${(isAll && dataset.moreDds) || ""}} sample.nc;\n`;
    if (suffix === "dds") return response.end(dds);
    const data = found.flatMap(({ parts }) => parts.map(xdr));
    const body = control.alter(Buffer.concat([Buffer.from(`${dds}Data:\n`), ...data]), response);
    control.dataBytes += body?.length ?? 0;
    return !body || response.end(body);
  });
  return Object.assign(control, server);
}
