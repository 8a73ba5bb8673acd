// What the user has chosen of a cube. It is kept while another cube is shown.
import type { Range } from "@cubes/plot";
import type { Row, Slider } from "../messages.js";

const LONGEST_NAME = 180;

export class Selection {
  readonly positions = new Map<number, number>();
  /** The colour range, while it is held. */
  range: Range | undefined;
  sliders: readonly Slider[] = [];

  constructor(
    readonly cube: number,
    readonly row: Row,
  ) {}

  /** Goes to the times and levels in `wanted`, which are labels by the name of a slider, where the cube has them. */
  follow(sliders: readonly Slider[], wanted: ReadonlyMap<string, string>): void {
    this.sliders = sliders;
    for (const { dim, name, labels } of sliders) {
      const [own, label] = [this.positions.get(dim) ?? 0, wanted.get(name)];
      const match = label === undefined || labels[own] === label ? -1 : labels.indexOf(label);
      this.positions.set(dim, match < 0 ? own : match);
    }
  }

  /** A name for a file of the slice. A series has a `place`, and no position `along` its dimension. */
  fileName(place = "", along?: number): string {
    const slice = this.sliders
      .filter(({ dim }) => dim !== along)
      .map(({ dim, name, labels }) => {
        const position = this.positions.get(dim) ?? 0;
        const label = labels[position] ?? String(position + 1);
        return Number.isNaN(Number(label)) ? label : `${name} ${label}`;
      });
    const words = [this.row.name, place, ...slice, this.row.distinction].join(" ").replace(/[:°]/g, "");
    return (words.match(/[\p{L}\p{N}.+-]+/gu) ?? ["cube"]).join("_").slice(0, LONGEST_NAME);
  }
}
