// The layout in which to write.
import { type ByteSource, CubesError } from "@cubes/lazy";
import { type PPLayout, readPPLayout, scanPP } from "./pp-scan.js";

/** New files are big-endian, as every reader expects. */
export function newLayout(wordSize = 4): PPLayout {
  if (wordSize !== 4 && wordSize !== 8) throw new CubesError("bad-option", `wordSize must be 4 or 8, not ${wordSize}`);
  return { wordSize, markerSize: wordSize, littleEndian: false };
}

/** The layout of a file that exists. It must end with a whole field, or nobody would find the new ones. */
export async function layoutForAppending(source: ByteSource, wordSize: number | undefined): Promise<PPLayout> {
  const file = source.name;
  const { layout } = await readPPLayout(source);
  if (wordSize !== undefined && wordSize !== layout.wordSize) {
    throw new CubesError("bad-option", `cannot append words of ${wordSize} bytes to its words of ${layout.wordSize}`, {
      file,
    });
  }
  const damage = (await scanPP(source)).problems.find(({ cause }) => cause.startsWith("the file is"));
  if (damage) throw new CubesError("corrupt", `cannot append: ${damage.cause}`, { file });
  return layout;
}
