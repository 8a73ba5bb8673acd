import {
  type Calendar,
  type Cell,
  type CellMethod,
  type Constraint,
  type CoordTest,
  type Cube,
  compareDates,
  formatCellMethods,
  parseCellMethods,
  parseDate,
} from "@cubes/core";
import * as z from "zod/mini";
import { findName, namesFor } from "../cubes/grid.js";
import { namedAnyOf } from "../cubes/lfric-names.js";
import { messageOf } from "../errors.js";
import { defineOperator } from "../operator.js";
import { listOf, number, text, unless } from "../operators/schemas.js";

const STASH = /^m\d\ds\d\di\d{3}$/;
const INSTANT = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d(?:\.\d+)?))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?$/;

/** In full, since to a constraint a date alone means the whole day, and to CSET its start. */
function inFull(iso: string): string {
  const [, year, month, day, hour = "00", minute = "00", second = "00", zone = ""] = INSTANT.exec(iso) ?? [];
  return `${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`;
}

/** The data's calendar is not known yet, but between them these two have every day. */
function datesIn(...times: readonly string[]) {
  for (const calendar of ["all_leap", "360_day"] satisfies Calendar[]) {
    try {
      return times.map((time) => parseDate(inFull(time), calendar));
    } catch {}
  }
  return undefined;
}

const instant = text.check(
  unless((iso) =>
    INSTANT.test(iso) && datesIn(iso) ? undefined : "expected an ISO 8601 date, such as 2024-01-31T06:00",
  ),
);

function cellMethodFault(method: string): string | undefined {
  try {
    if (!/^\w+$/.test(method) && parseCellMethods(method).length !== 1) return 'expected one such as "time: mean"';
  } catch (error) {
    return messageOf(error);
  }
  return undefined;
}

/** What is left unsaid, such as an interval, may be anything. */
function isMethod(own: CellMethod, wanted: string): boolean {
  if (!wanted.includes(":")) return own.method === wanted;
  const [parsed] = parseCellMethods(wanted);
  const { intervals, comments, ...bare } = own;
  const said = {
    ...bare,
    ...(parsed.intervals?.length && { intervals }),
    ...(parsed.comments?.length && { comments }),
  };
  return formatCellMethods([said]) === formatCellMethods([parsed]);
}

/** A test on a coordinate, under whichever of its names the cube has. */
function onCoord(name: string, testFor: (own: string) => CoordTest): Constraint {
  const choices = namesFor(name).map((own) => ({
    cube: (cube: Cube) => findName(cube, name) === own,
    coords: { [own]: testFor(own) },
  }));
  return choices.length === 1 ? { coords: choices[0].coords } : { or: choices };
}

function eastOf(west: number, east: number): CoordTest {
  const [start, end] = [west, east < west ? east + 360 : east];
  if (end - start >= 360) return () => true;
  const inside = (point: number) => point > start && point < end;
  // A float32 point that stands for a limit lies on it.
  const isOnLimit = (point: number) =>
    [start, end].some((limit) => point === Math.fround(limit + 360 * Math.round((point - limit) / 360)));
  return ({ point }: Cell) => {
    const value = Number(point ?? Number.NaN);
    return inside(value - 360 * Math.floor((value - start) / 360)) && !isOnLimit(value);
  };
}

/** The models write these only as totals over time, so a recipe that asks for plain values means those. */
const isAlwaysSummed = (name: string) => /lightning|surface_microphysical.*amount/.test(name);

const HOURS = "expected an hour from 0 to 23";
const hour = z.int(HOURS).check(z.gte(0, HOURS), z.lte(23, HOURS));

const otherThan = (value: number) => (cell: Cell) => ![value, Math.fround(value)].includes(Number(cell.point));

/** A number may be stored as text, or in single precision. */
const isAttribute = (own: unknown, value: string | number) =>
  typeof value === "string" ? String(own) === value : [value, Math.fround(value)].includes(Number(String(own)));

export const constraintOperators = [
  defineOperator({
    name: "constraints.generate_stash_constraint",
    parameters: { stash: z.stringFormat("stash", STASH, "expected a STASH code such as m01s03i236") },
    returns: "constraint",
    run: ({ stash }) => ({ stash }),
  }),
  defineOperator({
    name: "constraints.generate_var_constraint",
    parameters: { varname: listOf(text, "a name, or a list of them") },
    returns: "constraint",
    run: ({ varname }) => namedAnyOf(varname),
  }),
  defineOperator({
    name: "constraints.generate_level_constraint",
    parameters: {
      coordinate: text,
      levels: z.union([z.literal("*"), number, z.array(number)], 'expected a number, a list of them, [] or "*"'),
    },
    returns: "constraint",
    run({ coordinate, levels }): Constraint {
      if (levels !== "*" && [levels].flat().length > 0) return onCoord(coordinate, () => levels);
      return { cube: (cube: Cube) => (findName(cube, coordinate) !== undefined) === (levels === "*") };
    },
  }),
  defineOperator({
    name: "constraints.generate_cell_methods_constraint",
    parameters: {
      cell_methods: listOf(text.check(unless(cellMethodFault)), 'a list such as [] or ["time: mean"]', 0),
      varname: z.optional(listOf(text, "a name, or a list of them")),
      coord: z.optional(text),
      interval: z.optional(text),
    },
    returns: "constraint",
    check({ cell_methods: methods, coord, interval }, { warn }) {
      if (methods?.length === 0 && (coord || interval)) warn("coord and interval have no effect without cell_methods");
    },
    run({ cell_methods: given, varname = [], coord, interval }): Constraint {
      const wanted = given.length === 0 && varname.some(isAlwaysSummed) ? ["sum"] : given;
      const fits = (own: CellMethod, i: number) =>
        isMethod(own, wanted[i]) &&
        (coord === undefined || own.coordNames.includes(coord)) &&
        (interval === undefined || Boolean(own.intervals?.includes(interval)));
      const keepsPoints = wanted.some((one) => /\bpoint\b/.test(one));
      return {
        cube({ cellMethods }: Cube) {
          const own = cellMethods.filter(({ method }) => method !== "point" || keepsPoints);
          return own.length === wanted.length && own.every(fits);
        },
      };
    },
  }),
  defineOperator({
    name: "constraints.generate_attribute_constraint",
    parameters: { attribute: text, value: z.optional(z.union([z.string(), number], "expected text or a number")) },
    returns: "constraint",
    run: ({ attribute, value }): Constraint => ({
      attributes: { [attribute]: value === undefined || ((own) => isAttribute(own, value)) },
    }),
  }),
  defineOperator({
    name: "constraints.generate_remove_single_level_constraint",
    parameters: { coord: text, level: z._default(z.union([z.literal("*"), number], 'expected a number or "*"'), 0) },
    returns: "constraint",
    run: ({ coord, level }) => onCoord(coord, () => (level === "*" ? () => true : otherThan(level))),
  }),
  defineOperator({
    name: "constraints.generate_remove_single_ensemble_member_constraint",
    parameters: { ensemble_member: z._default(number, 0) },
    returns: "constraint",
    run: ({ ensemble_member }) => ({ realization: otherThan(ensemble_member) }),
  }),
  defineOperator({
    name: "constraints.generate_realization_constraint",
    parameters: { ensemble_members: listOf(number, "a number, or a list of them") },
    returns: "constraint",
    run: ({ ensemble_members }) => ({ realization: ensemble_members }),
  }),
  defineOperator({
    name: "constraints.generate_hour_constraint",
    parameters: { hour_start: hour, hour_end: z.optional(hour) },
    returns: "constraint",
    check({ hour_start = 0, hour_end = hour_start }) {
      if (hour_end < hour_start) throw new Error("hour_end is before hour_start");
    },
    run: ({ hour_start: min, hour_end: max = min }) => ({ coords: { hour: { min, max } } }),
  }),
  defineOperator({
    name: "constraints.generate_time_constraint",
    parameters: { time_start: instant, time_end: z.optional(instant) },
    returns: "constraint",
    check({ time_start = "", time_end = time_start }) {
      const dates = datesIn(time_start, time_end);
      if (dates && compareDates(dates[0], dates[1]) > 0) throw new Error("time_end is before time_start");
    },
    run: ({ time_start, time_end = time_start }) => ({ time: { min: inFull(time_start), max: inFull(time_end) } }),
  }),
  defineOperator({
    name: "constraints.generate_area_constraint",
    parameters: { lat_start: "number?", lat_end: "number?", lon_start: "number?", lon_end: "number?" },
    returns: "constraint",
    check({ lat_start, lat_end, lon_start, lon_end }) {
      const given = [lat_start, lat_end, lon_start, lon_end].filter((limit) => limit !== undefined);
      if (given.length % 4 !== 0) throw new Error("give all of lat_start, lat_end, lon_start and lon_end, or none");
      if (given[0] >= given[1]) throw new Error("lat_start must be less than lat_end");
    },
    run({ lat_start, lat_end, lon_start: west, lon_end: east }): Constraint {
      if (west === undefined || east === undefined) return {};
      const across = (name: string) => (name.endsWith("longitude") ? eastOf(west, east) : { above: west, below: east });
      return {
        and: [
          onCoord("grid_latitude", () => ({ above: lat_start, below: lat_end })),
          onCoord("grid_longitude", across),
        ],
      };
    },
  }),
  defineOperator({
    name: "constraints.combine_constraints",
    parameters: { constraint: "constraint?" },
    others: "constraint",
    returns: "constraint",
    run: ({ constraint }, _, others) => ({ and: constraint === undefined ? others : [constraint, ...others] }),
  }),
];
