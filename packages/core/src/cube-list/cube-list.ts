import { type ComputeOptions, CubesError } from "@cubes/lazy";
import { checkOptions, computeOptionNames } from "@cubes/lazy/plugin";
import { checkIterable } from "../arguments.js";
import { equaliseAttributes } from "../combine/attributes.js";
import { type Combined, combineNow, combineReading } from "../combine/combine.js";
import { explainNamesakes, type Separation } from "../combine/explain.js";
import { type CombineOptions, checkCombineOptions, combineOptionNames } from "../combine/options.js";
import { type Reconciliation, Session } from "../combine/session.js";
import { unifyTimeUnits } from "../combine/time-units.js";
import type { Attempt } from "../combine/value-obstacles.js";
import { checkNegatedCoords } from "../constraints/check.js";
import { type Constraint, listOf } from "../constraints/constraint.js";
import { Cube } from "../cube/cube.js";
import type { LoadProblem } from "../io/format.js";
import { pickOptions } from "../io/pick-options.js";
import { onlyCube, onlyMatch } from "./only.js";

/** How a list came to be. */
interface History {
  readonly problems?: readonly LoadProblem[];
  readonly reconciled?: readonly Reconciliation[];
  readonly session?: Session;
}

const histories = new WeakMap<CubeList, History>();

export function listWithHistory(cubes: Iterable<Cube>, history: History): CubeList {
  const list = new CubeList(cubes);
  histories.set(list, history);
  return list;
}

const sessionOf = (list: CubeList): Session => histories.get(list)?.session ?? new Session({});

/**
 * ```ts
 * import { AuxCoord, Cube, CubeList } from "@cubes/core";
 * const field = (points: number) => new Cube({ data: [1, 2], auxCoords: [[new AuxCoord({ longName: "member", points }), []]] });
 * new CubeList([field(1), field(0)]).mergeCube().shape; // [2, 2]
 * ```
 * An array of cubes, with ways to select and combine them. Its methods return new lists.
 */
export class CubeList extends Array<Cube> {
  constructor(cubes: Iterable<Cube> = []) {
    super();
    // Array.from and Array.of pass a length, and then fill the list themselves.
    if (typeof cubes === "number") return;
    checkIterable("CubeList", "a list of cubes", cubes);
    for (const cube of cubes) {
      if (!(cube instanceof Cube)) throw new CubesError("bad-cube", `A CubeList holds only cubes, not ${String(cube)}`);
      this.push(cube);
    }
  }

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  /** What loading could not interpret. */
  get problems(): readonly LoadProblem[] {
    return histories.get(this)?.problems ?? [];
  }

  /** The differences that were overlooked or removed to make these cubes. */
  get reconciled(): readonly Reconciliation[] {
    return histories.get(this)?.reconciled ?? [];
  }

  #next(cubes: Iterable<Cube>): CubeList {
    return listWithHistory(cubes, histories.get(this) ?? {});
  }

  #after({ cubes, session }: Combined): CubeList {
    return listWithHistory(cubes, {
      problems: this.problems,
      reconciled: [...this.reconciled, ...session.reconciled],
      session,
    });
  }

  #combine(owner: string, attempt: Attempt, options: CombineOptions, overlap: CombineOptions["overlap"]): CubeList {
    checkCombineOptions(owner, options);
    return this.#after(combineNow(this, attempt, new Session({ ...options, overlap: options.overlap ?? overlap })));
  }

  /** As for any array, but a result that is all cubes is a `CubeList`. */
  override map(change: (cube: Cube, index: number, all: Cube[]) => Cube, self?: unknown): CubeList;
  override map<Result>(change: (cube: Cube, index: number, all: Cube[]) => Result, self?: unknown): Result[];
  override map(change: (cube: Cube, index: number, all: Cube[]) => unknown, self?: unknown): unknown[] {
    const results = super.map(change, self);
    return results.every((result) => result instanceof Cube) ? this.#next(results) : results;
  }

  override filter<Kept extends Cube>(
    test: (cube: Cube, index: number, all: Cube[]) => cube is Kept,
    self?: unknown,
  ): Kept[];
  override filter(test: (cube: Cube, index: number, all: Cube[]) => unknown, self?: unknown): CubeList;
  override filter(test: (cube: Cube, index: number, all: Cube[]) => unknown, self?: unknown): CubeList {
    return this.#next(super.filter(test, self));
  }

  override slice(start?: number, end?: number): CubeList {
    return this.#next(super.slice(start, end));
  }

  /** The parts of the cubes that match a constraint; given several, the matches of each in turn. */
  extract(constraints: Constraint | readonly Constraint[]): CubeList {
    for (const constraint of listOf(constraints)) checkNegatedCoords(this, constraint);
    return this.#next(
      listOf(constraints).flatMap((constraint) => this.flatMap((cube) => cube.tryExtract(constraint) ?? [])),
    );
  }

  /** The one cube that matches. Otherwise it throws, saying what there is, or why the matches are not one. */
  extractCube(constraint: Constraint): Cube {
    return onlyMatch(this.extract([constraint]), constraint, this, sessionOf(this));
  }

  /** Joins cubes along new dimensions that are made from their scalar coordinates. It reads nothing. */
  merge(options: CombineOptions = {}): CubeList {
    return this.#combine("merge", "merge", options, "error");
  }

  /** `merge`, when the result must be one cube. Otherwise it throws a `CombineError` that says why not. */
  mergeCube(options: CombineOptions = {}): Cube {
    const merged = this.#combine("mergeCube", "merge", options, "error");
    return onlyCube(merged, "merge", sessionOf(merged));
  }

  /** Joins cubes end to end along dimension coordinates that they have. It reads nothing. */
  concatenate(options: CombineOptions = {}): CubeList {
    return this.#combine("concatenate", "concatenate", options, "apart");
  }

  /** `concatenate`, when the result must be one cube. Otherwise it throws a `CombineError` that says why not. */
  concatenateCube(options: CombineOptions = {}): Cube {
    const joined = this.#combine("concatenateCube", "concatenate", options, "apart");
    return onlyCube(joined, "concatenate", sessionOf(joined));
  }

  /** Merges, concatenates and reconciles as `load` does by default, reading lazy coordinates where it must compare them. */
  async combine(options: CombineOptions & ComputeOptions = {}): Promise<CubeList> {
    checkOptions("combine", options, [...combineOptionNames, ...computeOptionNames]);
    const own = { reconcile: true, ...pickOptions(options, combineOptionNames) };
    checkCombineOptions("combine", own);
    return this.#after(await combineReading(this, "both", own, pickOptions(options, computeOptionNames)));
  }

  /** Why cubes of the same name are not one, under the options that they were loaded or combined with, or these. */
  explain(options?: CombineOptions): Separation[] {
    if (options) checkCombineOptions("explain", options);
    return explainNamesakes(options ? new Session(options) : sessionOf(this), this);
  }

  /** Removes the local and global attributes that are not the same in all the cubes. `reconciled` lists them. */
  equaliseAttributes(): CubeList {
    const session = new Session({});
    const cubes = equaliseAttributes(this, (cube, name) =>
      session.note(cube, "attribute", name, `dropped the attribute "${name}", which differed`),
    );
    return this.#after({ cubes, session });
  }

  /** Converts every time coordinate to the units of the first one that has its calendar. */
  unifyTimeUnits(): CubeList {
    return this.#next(unifyTimeUnits(this));
  }

  /** A numbered line for each cube. */
  override toString(): string {
    if (this.length === 0) return "< No cubes >";
    return Array.from(this, (cube, i) => `${i}: ${cube.summary({ oneLine: true })}`).join("\n");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
