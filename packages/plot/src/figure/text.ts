/** The width of a letter of Arial, which Arimo and Helvetica share, in ems and rounded up. */
function letterWidth(letter: string): number {
  if (/[ijlft.,:;'!|/ ]/.test(letter)) return 0.28;
  if (/[r()°·⁻⁰¹²³⁴-⁹-]/.test(letter)) return 0.38;
  if (/[mwMW%@…]/.test(letter)) return 0.9;
  if (/[A-Z&]/.test(letter)) return 0.72;
  return letter < "\u2e80" ? 0.56 : 1;
}

export const textWidth = (content: string, size = 12): number =>
  size * [...content].reduce((sum, letter) => sum + letterWidth(letter), 0);

/** Cuts text to a width, with an ellipsis. */
export function shorten(content: string, width: number, size = 12): string {
  if (textWidth(content, size) <= width) return content;
  let kept = "";
  for (const letter of content) {
    if (textWidth(`${kept}${letter}…`, size) > width) break;
    kept += letter;
  }
  return `${kept}…`;
}

/** Breaks text into lines at `separator`, and at spaces where that is not enough. What passes `most` lines is cut. */
export function wrap(content: string, width: number, size: number, most: number, separator = " "): string[] {
  const lines: string[] = [];
  for (const phrase of content === "" ? [] : content.split(separator)) {
    const words = textWidth(phrase, size) > width ? phrase.split(" ") : [phrase];
    for (const [i, word] of words.entries()) {
      const joined = `${lines.at(-1)}${i === 0 ? separator : " "}${word}`;
      if (lines.length === most || (lines.length > 0 && textWidth(joined, size) <= width)) {
        lines[lines.length - 1] = joined;
      } else lines.push(word);
    }
  }
  return lines.map((line) => shorten(line, width, size));
}
