import { convertCalendar, shiftTime } from "@cubes/analysis";
import { type Attributes, AuxCoord, type Coord, type Cube, holdsDates, Unit } from "@cubes/core";
import { misuse } from "../errors.js";
import type { OperationContext, Verb } from "../operation.js";
import { changeWhere } from "./each.js";

interface SetArguments {
  readonly coord?: string;
  readonly rename?: string;
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly units?: string;
  readonly attribute?: Record<string, string>;
  readonly globalAttribute?: Record<string, string>;
  readonly removeAttribute?: string[];
  readonly scalar?: Record<string, string>;
  readonly removeCoord?: string[];
  readonly guessBounds?: string[];
  readonly calendar?: string;
  readonly alignOn?: "date" | "year";
  readonly fill?: boolean;
  readonly shift?: string;
}

/** A number only if it is written as JavaScript would write it, so that "007" and "1.10" stay as they are. */
const typedValue = (typed: string) =>
  String(Number(typed)) === typed && Number.isFinite(Number(typed)) ? Number(typed) : typed.replace(/^"(.*)"$/s, "$1");

function edited(attributes: Attributes, changes: Record<string, string> = {}, removed: string[] = []): Attributes {
  const kept = Object.entries(attributes).filter(([name]) => !removed.includes(name));
  return Object.fromEntries([...kept, ...Object.entries(changes).map(([name, typed]) => [name, typedValue(typed)])]);
}

function described<Own extends Cube | Coord>(given: Own, args: SetArguments, { warn }: OperationContext): Own {
  const { rename, standardName, longName, varName, attribute, removeAttribute } = args;
  const units =
    args.units === undefined
      ? undefined
      : Unit.of(args.units, / since /.test(args.units) ? given.units.calendar : undefined);
  if (units && !units.equals(given.units) && units.isConvertible(given.units))
    warn(
      `the values of ${given.name} are labelled ${units} in place of ${given.units}, unchanged; convert changes them`,
    );
  const named = rename === undefined ? given : given.rename(rename);
  const changes = Object.entries({ standardName, longName, varName, units }).filter(([, value]) => value !== undefined);
  return named.with({
    ...Object.fromEntries(changes),
    attributes: edited(given.attributes, attribute, removeAttribute),
  }) as Own;
}

function scalarCoord(name: string, typed: string): Coord {
  const [, amount, units = "1"] = /^(-?\d+(?:\.\d+)?(?:e-?\d+)?)(?: +(\S.*))?$/.exec(typed) ?? [];
  const options = amount === undefined ? { points: [String(typedValue(typed))] } : { points: [Number(amount)], units };
  return new AuxCoord(options).rename(name);
}

function checkArguments(args: SetArguments): void {
  const { coord, ...changes } = args;
  if (Object.values(changes).every((value) => value === undefined))
    throw misuse("set needs something to change, such as `rename`, `units`, `attribute`, `calendar` or `shift`");
  if (args.calendar === undefined && (args.alignOn || args.fill)) throw misuse("`alignOn` and `fill` need `calendar`");
}

export const set: Verb<SetArguments> = (args, context) => {
  checkArguments(args);
  const { coord, calendar, alignOn, fill, shift, removeAttribute = [], scalar = {} } = args;

  function withNewTimes(given: Cube): Cube {
    const cube = calendar === undefined ? given : convertCalendar(given, calendar, { alignOn, fill, coord });
    return shift === undefined ? cube : shiftTime(cube, shift, { coord });
  }

  function withNewMetadata(given: Cube): Cube {
    const globalAttributes = edited(given.globalAttributes, args.globalAttribute, coord ? [] : removeAttribute);
    let cube = given.with({ globalAttributes });
    for (const [name, typed] of Object.entries(scalar)) {
      const old = cube.findCoord(name);
      if (old && cube.coordDims(old).length > 0)
        throw misuse(`\`scalar\` cannot replace ${name}, which varies in ${cube.name}`);
      cube = (old ? cube.removeCoord(old) : cube).addAuxCoord(scalarCoord(name, typed));
    }
    return coord ? cube : described(cube, args, context);
  }

  return async (given) => {
    const isNamed = [args.rename, args.standardName, args.varName].some((name) => name !== undefined);
    if (isNamed && !coord && new Set(given.map(({ name }) => name)).size > 1)
      throw misuse(`${given.length} different cubes would get one name; choose one with \`name\``);
    const holds = (owner: Cube | Coord, name: string) => Object.hasOwn(owner.attributes, name);
    const has = (cube: Cube, name: string) =>
      coord ? cube.coords(coord).some((own) => holds(own, name)) : cube.attribute(name) !== undefined;
    for (const name of removeAttribute)
      if (!given.some((cube) => has(cube, name))) context.warn(`there is no attribute ${name} to remove`);

    const isDated = (cube: Cube) => cube.coords().some(holdsDates);
    const timeless = given.some(isDated) ? given.filter((cube) => !isDated(cube)) : [];
    let cubes = given.map((cube) => withNewMetadata(timeless.includes(cube) ? cube : withNewTimes(cube)));
    for (const name of args.guessBounds ?? []) cubes = await changeWhere(cubes, name, (cube) => cube.guessBounds(name));
    for (const name of args.removeCoord ?? []) cubes = await changeWhere(cubes, name, (cube) => cube.removeCoord(name));
    if (!coord) return cubes;
    return changeWhere(cubes, coord, (cube) => cube.replaceCoord(described(cube.coord(coord), args, context), coord));
  };
};
