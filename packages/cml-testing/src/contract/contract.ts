import { type Cube, type Format, loadRaw } from "@cubes/core";
import { type ByteSource, bytesSource, CubesError, fileSource } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkedTolerance, type Tolerance, toleranceNames } from "../compare/tolerance.js";
import { checkDescription, loadOptionsFor, sampleRules } from "./rules.js";

/** The tolerance is for formats that pack values when they save. */
export interface FormatContractOptions extends Tolerance {
  /** Small files of the format, as paths or bytes. */
  readonly samples: readonly (string | Uint8Array)[];
  /** `false` for a format that has to read its values while loading, as text formats do. */
  readonly lazy?: boolean;
  /** For a format that saves only cubes with metadata that loading does not give: it adds that. */
  readonly beforeSave?: (cube: Cube) => Cube;
}

/**
 * ```ts
 * import { assertFormatContract } from "@cubes/cml-testing";
 * import { netcdf } from "@cubes/netcdf";
 * await assertFormatContract(netcdf, { samples: ["tas_2000.nc"] });
 * ```
 * Holds a format to what Cubes expects of every plugin, and throws with a line for each rule that it breaks. It cannot
 * tell whether the values are the right ones: test that against another reader.
 */
export async function assertFormatContract(format: Format, options: FormatContractOptions): Promise<void> {
  checkOptions("assertFormatContract", options, ["samples", "lazy", "beforeSave", ...toleranceNames]);
  const { samples, lazy = true, beforeSave = (cube) => cube, rtol, atol } = options;
  if (!Array.isArray(samples) || samples.length === 0)
    throw new CubesError("bad-option", "samples must list at least one file");
  const tolerance = checkedTolerance({ rtol, atol });
  const broken: string[] = [];
  const attempt = async <Result>(rule: string, run: () => Result | Promise<Result>) => {
    try {
      return await run();
    } catch (error) {
      broken.push(`- ${rule}: ${(error as Error).message}`);
      return undefined;
    }
  };
  await attempt("describes itself, and claims no stranger", () => checkDescription(format));
  for (const [i, sample] of samples.entries()) {
    const source: ByteSource =
      typeof sample === "string" ? await fileSource(sample) : bytesSource(sample, `sample ${i}`);
    const cubes = await attempt(`loads ${source.name}`, async () => {
      const loaded = await loadRaw(source, undefined, loadOptionsFor(format));
      if (loaded.length === 0) throw new Error("it gave no cube");
      if (!loaded.every(({ origin }) => origin.includes(source.name)))
        throw new Error("each cube must give the name of its file");
      return loaded;
    });
    if (!cubes) continue;
    for (const [rule, run] of Object.entries(sampleRules)) {
      await attempt(`${rule} (${source.name})`, () => run({ format, source, cubes, lazy, beforeSave, tolerance }));
    }
  }
  if (broken.length > 0)
    throw new CubesError("broken-contract", [`The format ${format.name} breaks these rules:`, ...broken].join("\n"));
}
