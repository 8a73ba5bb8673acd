/** Escapes what a matcher would take for a regular expression, though a shell's patterns give it no meaning. */
export const asInShell = (pattern: string): string => pattern.replace(/[()|+]|^!/g, "\\$&");
