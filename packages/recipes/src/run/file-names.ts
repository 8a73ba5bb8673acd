const MOST_NAME_BYTES = 200;

/** Why a name cannot be that of a file in the output folder, on any system. */
export function nameFault(name: string): string | undefined {
  const parts = name.split("/");
  if (/^[a-z]:/i.test(name) || name.includes("\\") || parts.some((part) => /^[. ]*$/.test(part))) {
    return "give a name within the output folder, such as plots/rain";
  }
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return "it holds a control character";
  const isLong = parts.some((part) => new TextEncoder().encode(part).length > MOST_NAME_BYTES + 20);
  return isLong ? "it is too long" : undefined;
}

/** A file name for a title, as CSET makes it, but keeping the letters of every script. */
export function slugOf(title = ""): string {
  const letters = [...title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}._-]+/gu, "_")].slice(0, MOST_NAME_BYTES);
  while (new TextEncoder().encode(letters.join("")).length > MOST_NAME_BYTES) letters.pop();
  return letters.join("").replace(/^[_.]+|[_.]+$/g, "") || "untitled";
}
