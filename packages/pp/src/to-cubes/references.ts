// Finds the orography or surface pressure that completes a field on hybrid levels.
import { AuxCoord, type Coord, coordSystemsEqual } from "@cubes/core";
import {
  type AnyArray,
  binary,
  type ComputeOptions,
  cast,
  compute,
  linear,
  type NdArray,
  type TypedArray,
  toFloat64,
} from "@cubes/lazy";
import { bytesOf } from "@cubes/lazy/plugin";
import type { PPField } from "../fields/field.js";
import type { Grid } from "./grid.js";
import type { Phenomenon } from "./phenomenon.js";
import { resample, type Stencil, stencilFor } from "./resample.js";
import type { HybridLevel } from "./vertical.js";

export type ReferenceKind = HybridLevel["reference"];

/** A field with what has been translated of it. */
export interface Located {
  readonly field: PPField;
  readonly grid: Grid;
  readonly times: readonly Coord[];
  readonly phenomenon: Phenomenon;
}

/** The coordinate to attach, if there is one, and anything that the user should know about the choice. */
export interface Match {
  readonly coord?: AuxCoord;
  readonly doubt?: string;
}

export function referenceKindOf(lbuser7: number, lbuser4: number): ReferenceKind | undefined {
  if (lbuser7 > 1) return undefined;
  return lbuser4 === 33 ? "orography" : lbuser4 === 1 || lbuser4 === 409 ? "surface pressure" : undefined;
}

const coordNames = {
  orography: { standardName: "surface_altitude", units: "m" },
  "surface pressure": { standardName: "surface_air_pressure", units: "Pa" },
};

/** A staggered point lies half a step outside the grid at most; much farther, and the reference is of somewhere else. */
const MOST_OVERSHOOT = 1.01;

const pointOf = ({ times }: Located, name: string) =>
  times.find((coord) => coord.standardName === name)?.points.values[0] as number | undefined;

/** Keeps those that pass, unless none does. */
function prefer<Item>(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  const passed = items.length > 1 ? items.filter(test) : items;
  return passed.length > 0 ? passed : items;
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** How to get from one grid to another: "same", a stencil for each axis, or not at all. */
function routeBetween(from: Grid, to: Grid): "same" | Stencil[] | undefined {
  if (from === to) return "same";
  if (from.dimCoords.length !== 2 || to.dimCoords.length !== 2) return undefined;
  const stencils: Stencil[] = [];
  let isSame = true;
  for (const [dim, [old]] of from.dimCoords.entries()) {
    const [wanted] = to.dimCoords[dim];
    if (old.name !== wanted.name || !coordSystemsEqual(old.coordSystem, wanted.coordSystem)) return undefined;
    const [a, b] = [toFloat64(old.points), toFloat64(wanted.points)];
    isSame &&= a.length === b.length && a.every((point, i) => point === b[i]);
    stencils.push(stencilFor(a, b, old.name.endsWith("longitude") ? 360 : undefined, old.circular));
  }
  return isSame ? "same" : stencils.every((stencil) => stencil.overshoot <= MOST_OVERSHOOT) ? stencils : undefined;
}

function sameValues(a: NdArray, b: NdArray): boolean {
  const [first, second] = [a, b].map(({ values }) => bytesOf(values as TypedArray));
  return first.length === second.length && first.every((byte, i) => byte === second[i]);
}

/** The references of one kind in a load. */
export class References {
  private readonly byGrid: Map<Grid, Located[]>;
  private readonly routes = new Map<
    Grid,
    { byMember: Map<number, Map<number | undefined, Located[]>>; stencils?: Stencil[] } | undefined
  >();
  private readonly coords = new Map<Grid, Map<string, AuxCoord>>();
  private readonly numbers: Map<Located, number>;
  private readonly twins = new Map<string, Promise<boolean>>();

  constructor(
    private readonly kind: ReferenceKind,
    private readonly all: readonly Located[],
    private readonly options: ComputeOptions,
  ) {
    this.byGrid = groupBy(all, ({ grid }) => grid);
    this.numbers = new Map(all.map((reference, number) => [reference, number]));
  }

  async match(target: Located): Promise<Match> {
    const { kind } = this;
    const lacking = (why: string) => ({ doubt: `${why}, so its hybrid levels have no derived coordinate` });
    if (this.all.length === 0) return {};
    const route = this.routeTo(target.grid);
    if (!route) return lacking(`no field of ${kind} covers its grid`);
    const { byMember, stencils } = route;
    const [onlyMember] = byMember.size === 1 ? byMember.values() : [];
    const byTime = byMember.get(target.field.lbrsvd4) ?? onlyMember;
    if (!byTime) return lacking(`no field of ${kind} is of its ensemble member`);
    const time = pointOf(target, "time");
    const weighted = this.around(byTime, time);
    if (!weighted) return lacking(`the fields of ${kind} do not span its time`);
    const parts: [Located, number][] = [];
    for (const [candidates, weight] of weighted) {
      const chosen = await this.choose(candidates, target);
      if (!chosen) return lacking(`several fields of ${kind} fit it, and their values differ`);
      parts.push([chosen, weight]);
    }
    const coord = this.coordFor(target.grid, parts, stencils);
    if (kind === "orography" || (byTime.has(time) && byMember.has(target.field.lbrsvd4))) return { coord };
    const source = parts.length > 1 ? "interpolated in time" : "that of another time or member";
    return { coord, doubt: `its surface pressure is ${source}, as none was loaded for its own` };
  }

  private routeTo(grid: Grid) {
    if (!this.routes.has(grid)) {
      const usable = [...this.byGrid].map(([from, fields]) => ({ fields, route: routeBetween(from, grid) }));
      const same = usable.filter(({ route }) => route === "same");
      const near = usable.findLast(({ route }) => route !== undefined);
      const fields = same.length > 0 ? same.flatMap((group) => group.fields) : near?.fields;
      const members = fields && [...groupBy(fields, ({ field }) => field.lbrsvd4)];
      const byMember =
        members && new Map(members.map(([member, own]) => [member, groupBy(own, (one) => pointOf(one, "time"))]));
      this.routes.set(
        grid,
        byMember && { byMember, stencils: same.length > 0 ? undefined : (near?.route as Stencil[]) },
      );
    }
    return this.routes.get(grid);
  }

  /** The references at a time, or else those on either side of it with their weights. */
  private around(byTime: Map<number | undefined, Located[]>, time?: number): [Located[], number][] | undefined {
    const [only] = byTime.size === 1 ? byTime.values() : [];
    const exact = byTime.get(time) ?? only;
    if (exact) return [[exact, 1]];
    if (time === undefined) return undefined;
    let [before, after] = [-Infinity, Infinity];
    for (const other of byTime.keys()) {
      if (other !== undefined && other < time) before = Math.max(before, other);
      else if (other !== undefined) after = Math.min(after, other);
    }
    const [earlier, later] = [byTime.get(before), byTime.get(after)];
    const share = (time - before) / (after - before);
    if (earlier && later)
      return [
        [earlier, 1 - share],
        [later, share],
      ];
    const nearest = earlier ?? later;
    return nearest && this.kind === "orography" ? [[nearest, 1]] : undefined;
  }

  /** Of references at one time, the most alike. Copies in several files count as one, if their values agree. */
  private async choose(candidates: readonly Located[], target: Located): Promise<Located | undefined> {
    const start = pointOf(target, "forecast_reference_time");
    let alike = prefer(candidates, (one) => pointOf(one, "forecast_reference_time") === start);
    alike = prefer(alike, ({ field }) => field.lbproc === target.field.lbproc);
    // Of the two codes for surface pressure, 409 is the one at the end of the time step, like the fields themselves.
    alike = prefer(alike, ({ field }) => field.lbuser4 === 409);
    if (await this.areTwins(alike)) return alike.at(-1);
    alike = prefer(alike, ({ field }) => field.origin?.file === target.field.origin?.file);
    return (await this.areTwins(alike)) ? alike.at(-1) : undefined;
  }

  private areTwins(references: readonly Located[]): boolean | Promise<boolean> {
    if (references.length === 1) return true;
    const compare = async () => {
      const first = await compute(references[0].field.data, this.options);
      for (const { field } of references.slice(1))
        if (!sameValues(first, await compute(field.data, this.options))) return false;
      return true;
    };
    const key = references.map((reference) => this.numbers.get(reference)).join();
    if (!this.twins.has(key)) this.twins.set(key, compare());
    return this.twins.get(key) as Promise<boolean>;
  }

  private coordFor(grid: Grid, parts: readonly [Located, number][], stencils: Stencil[] | undefined): AuxCoord {
    const known = this.coords.get(grid) ?? new Map<string, AuxCoord>();
    const key = parts.map(([reference, weight]) => `${this.numbers.get(reference)} ${weight}`).join();
    let coord = known.get(key);
    if (!coord) {
      const [[{ field, phenomenon }], later] = parts;
      let points: AnyArray = field.data;
      if (later) {
        const change = binary("subtract", cast(later[0].field.data, "float64"), points);
        points = cast(
          binary("add", points, linear(change, later[1], 0)),
          field.data.dtype === "float32" ? "float32" : "float64",
        );
      }
      if (stencils) points = resample(points, stencils[0], stencils[1]);
      coord = new AuxCoord({ ...coordNames[this.kind], attributes: phenomenon.attributes, points });
      this.coords.set(grid, known.set(key, coord));
    }
    return coord;
  }
}
