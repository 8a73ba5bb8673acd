// The syntax of well-known text (ISO 19162), in both of its versions.

/** `KEYWORD["text", 1, word, CHILD[…]]` */
export interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

const DEEPEST = 32;
const tokens = /"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|[\])]/g;

/** Undefined if the text is not one whole node. */
export function parseWkt(text: string): WktNode | undefined {
  const open: WktNode[] = [];
  for (const [, quoted, word, bracket] of text.matchAll(tokens)) {
    const parent = open.at(-1);
    if (bracket) {
      const node: WktNode = { keyword: word.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      if (open.push(node) > DEEPEST) return undefined;
    } else if (!parent) return undefined;
    else if (quoted !== undefined || word !== undefined) parent.values.push(quoted ?? word);
    else if (open.pop() && open.length === 0) return parent;
  }
  return undefined;
}

export const childrenOf = (node: WktNode | undefined, keywords: RegExp): WktNode[] =>
  node?.children.filter(({ keyword }) => keywords.test(keyword)) ?? [];

/** The first node at any depth, in the order of the text. */
export function findNode(node: WktNode | undefined, keywords: RegExp): WktNode | undefined {
  if (!node || keywords.test(node.keyword)) return node;
  for (const child of node.children) {
    const found = findNode(child, keywords);
    if (found) return found;
  }
  return undefined;
}

/** The size of a node's own unit, in metres or radians. */
export function unitOf(node: WktNode | undefined): number | undefined {
  const [unit] = childrenOf(node, /UNIT$/);
  return unit && Number(unit.values[1]);
}
