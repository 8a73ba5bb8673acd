// The numbers of an ensemble's members, which may depend on the other fields of a load.
import { type GribKeys, optional } from "../layout/keys.js";
import type { Field } from "../messages/field.js";
import type { Scalar } from "./description.js";

export const realization = (point: number): Scalar => ({ standardName: "realization", units: "no_unit", point });

/** Code table 4.6, with which NCEP's GRIB 1 agrees. */
export const [CONTROL, NEGATIVE, POSITIVE] = [1, 2, 3];

/** Members that are perturbed in opposite ways share a number, and here follow one another. */
export const numberInPairs = (type: number, pair: number): number => 2 * pair - (type === NEGATIVE ? 1 : 0);

const runOf = ({ centre, marsClass, marsStream, marsType }: GribKeys) =>
  `${centre} ${marsClass} ${marsStream} ${marsType}`;

const modelOf = ({ sections }: Field) => `${sections[1].keys.centre} ${sections[4].keys.generatingProcessIdentifier}`;

export class Ensembles {
  readonly #numberedRuns = new Set<string>();
  /** Most centres that give a member a sign still give it a number of its own, so pairs are known only by a clash. */
  readonly #pairedModels = new Set<string>();

  constructor(fields: Iterable<Field>) {
    const signs = new Map<string, number>();
    for (const field of fields) {
      const { keys } = field.sections[field.edition === 1 ? 1 : 4];
      const { perturbationNumber: number, typeOfEnsembleForecast: type } = keys;
      if (!number) continue;
      if (field.edition === 1) this.#numberedRuns.add(runOf(keys));
      if (type !== NEGATIVE && type !== POSITIVE) continue;
      const member = `${modelOf(field)} ${number}`;
      if ((signs.get(member) ?? type) !== type) this.#pairedModels.add(modelOf(field));
      signs.set(member, type);
    }
  }

  /** Whether the run of one of ECMWF's GRIB 1 fields has members above 0, which makes number 0 a member too. */
  hasMembers(product: GribKeys): boolean {
    return this.#numberedRuns.has(runOf(product));
  }

  /** The realization of a GRIB 2 field, if it is a member. */
  numberOf(field: Field): number | undefined {
    const { keys } = field.sections[4];
    const number = optional(keys, "perturbationNumber");
    if (!number || !this.#pairedModels.has(modelOf(field))) return number;
    const type = Number(keys.typeOfEnsembleForecast);
    if (type === NEGATIVE || type === POSITIVE) return numberInPairs(type, number);
    return type <= CONTROL ? 0 : number;
  }
}
