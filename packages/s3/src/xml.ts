// S3's answers are flat, with no attributes on the elements that matter and no CDATA.

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const unescaped = (text: string) =>
  text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );

export const escapeXml = (text: string): string => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** What lies inside each element of this name. */
export const elementsIn = (xml: string, name: string): string[] =>
  Array.from(xml.matchAll(new RegExp(`<${name}(?:\\s[^>]*)?>(.*?)</${name}>`, "gs")), (match) => match[1]);

/** The text of the first element of this name. */
export const textIn = (xml: string, name: string): string | undefined => elementsIn(xml, name).map(unescaped)[0];

export const xmlOf = ({ body }: { readonly body: Uint8Array }): string => new TextDecoder().decode(body);
