import { CubesError } from "@cubes/lazy";
import { parseXml, XmlElement } from "@rgrove/parse-xml";

/** An element of a CML document. The root is `cubes`. */
export interface CmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly CmlElement[];
}

/** Raised whenever the same cubes would give a different snapshot. */
export const CML_VERSION = "1";

/** XML cannot hold control characters or lone surrogates, even as entities. */
const legible = (text: string) =>
  text.replace(/[\\\p{Cs}\ufffe\uffff]|(?![\t\n\r])\p{Cc}/gu, (character) =>
    character === "\\" ? "\\\\" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Makes an element, leaving out undefined attributes and children. */
export function element(
  tag: string,
  attributes: Readonly<Record<string, string | undefined>>,
  children: readonly (CmlElement | undefined)[] = [],
): CmlElement {
  const entries = Object.entries(attributes).flatMap(([key, text]) =>
    text === undefined ? [] : [[key, legible(text)]],
  );
  return { tag, attributes: Object.fromEntries(entries), children: children.filter((child) => child !== undefined) };
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const quote = (text: string) => `"${text.replace(/[&<>"\t\n\r]/g, (c) => ENTITIES[c] ?? `&#${c.charCodeAt(0)};`)}"`;

/** These start a line of their own, which keeps lines short and diffs narrow. */
const LINE_STARTS = new Set(["min", "first"]);

function linesOf({ tag, attributes, children }: CmlElement, indent: string): string[] {
  const pairs = Object.entries(attributes).map(
    ([key, text]) => `${LINE_STARTS.has(key) ? `\n${indent}    ` : " "}${key}=${quote(text)}`,
  );
  const opening = `${indent}<${tag}${pairs.join("")}`;
  if (children.length === 0) return [`${opening}/>`];
  return [`${opening}>`, ...children.flatMap((child) => linesOf(child, `${indent}  `)), `${indent}</${tag}>`];
}

export const formatCml = (root: CmlElement): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${linesOf(root, "").join("\n")}\n`;

function plain({ name, attributes, children }: XmlElement): CmlElement {
  const elements = children.filter((child) => child instanceof XmlElement);
  return { tag: name, attributes: { ...attributes }, children: elements.map(plain) };
}

/** Reads a snapshot. Broken XML, other XML and other versions of CML are errors. */
export function parseCml(text: string): CmlElement {
  let root: XmlElement | null;
  try {
    ({ root } = parseXml(text));
  } catch (cause) {
    throw new CubesError("bad-snapshot", `the snapshot is not XML: ${(cause as Error).message.split("\n")[0]}`, {
      cause,
    });
  }
  const version = root?.name === "cubes" ? root.attributes.cml : undefined;
  if (root && version === CML_VERSION) return plain(root);
  const cause =
    version === undefined ? "is not Cubes CML" : `is CML version ${version}, and this package reads ${CML_VERSION}`;
  throw new CubesError("bad-snapshot", `the snapshot ${cause}; record it again`);
}
