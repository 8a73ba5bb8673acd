// A cube in the form that the conformance results have.
import { coordSystemToCf, formatCellMethods, formatDate } from "@cubes/core";
import { compute, toFloat64 } from "@cubes/lazy";

function samplePositions(count) {
  return count === 0 ? [] : [0, count - 1, ...Array.from({ length: 10 }, (_, k) => (1000003 * (k + 1)) % count)];
}

/** For doubles in which anything that is not finite is missing. */
export function statisticsOf(numbers) {
  let [missing, min, max, sum] = [0, Infinity, -Infinity, 0];
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (!Number.isFinite(value)) missing++;
    else {
      min = Math.min(min, value);
      max = Math.max(max, value);
      sum += value;
    }
  }
  return { missing, min, max, mean: sum / (numbers.length - missing) };
}

async function describeArray(lazy) {
  const array = await compute(lazy);
  const { shape, values, mask } = array;
  const positions = samplePositions(values.length);
  if (array.dtype === "string") return { shape, samples: positions.map((i) => (mask?.[i] ? null : values[i])) };
  const numbers = toFloat64(array);
  // JSON writes what is not finite as null.
  return { shape, ...statisticsOf(numbers), samples: positions.map((i) => numbers[i]) };
}

function describeAttributes(attributes) {
  const plain = (value, name) => {
    // Iris holds this list as a tuple, and the results give a tuple as Python prints it.
    if (name === "ukmo__process_flags" && Array.isArray(value)) {
      return `(${value.map((flag) => `'${flag}'`).join(", ")}${value.length === 1 ? "," : ""})`;
    }
    // It holds these, of NIMROD, as lists.
    if (["processing", "radiation_type", "Probability methods"].includes(name) && Array.isArray(value)) {
      return `[${value.map((flag) => `'${flag}'`).join(", ")}]`;
    }
    if (typeof value !== "object") return value;
    const items = Array.from(value, (item) => (typeof item === "bigint" ? Number(item) : item));
    return items.length === 1 ? items[0] : items;
  };
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, plain(value, name)]));
}

/** Nothing for times that have no dates, such as months in a calendar whose months vary. */
function datesOf({ units }, { samples }) {
  try {
    return samples
      .slice(0, 2)
      .map((value) => formatDate(units.toDate(value ?? Number.NaN, { roundTo: "second" }), "T"))
      .map((text) => text.replace(/^-0(?=\d{3}-)/, "-")); // The digest's four places for a year include its sign.
  } catch {
    return undefined;
  }
}

function kindOf(cube, coord) {
  if (cube.derivedCoords.includes(coord)) return "derived";
  if (cube.dimCoords.includes(coord)) return "dim";
  return cube.coordDims(coord).length === 0 ? "scalar" : "aux";
}

async function describeCoord(cube, coord) {
  const points = await describeArray(coord.lazyPoints);
  return {
    name: coord.name,
    kind: kindOf(cube, coord),
    dims: cube.coordDims(coord),
    units: coord.units.text,
    calendar: coord.units.calendar,
    points,
    bounds: coord.lazyBounds && (await describeArray(coord.lazyBounds)),
    circular: coord.circular,
    climatological: coord.climatological,
    gridMapping: coord.coordSystem && describeAttributes(coordSystemToCf(coord.coordSystem)),
    dates: coord.units.isTimeReference ? datesOf(coord, points) : undefined,
  };
}

const describeVariables = (placed) =>
  Promise.all(placed.map(async ([{ name, data }, dims]) => ({ name, dims, data: await describeArray(data) })));

export async function describeCube(cube) {
  const { name, standardName, varName, units, dtype, mesh, location } = cube;
  const coords = [];
  for (const coord of cube.coords()) coords.push(await describeCoord(cube, coord));
  return {
    name,
    standardName,
    varName,
    units: units.text,
    calendar: units.calendar,
    dtype,
    cellMethods: formatCellMethods(cube.cellMethods),
    attributes: describeAttributes({ ...cube.globalAttributes, ...cube.attributes }),
    data: await describeArray(cube.data),
    coords,
    cellMeasures: await describeVariables(cube.parts.cellMeasures),
    ancillaryVariables: await describeVariables(cube.parts.ancillaryVariables),
    mesh: mesh && { location, connectivities: mesh.connectivities.map(({ cfRole }) => cfRole).sort() },
  };
}
