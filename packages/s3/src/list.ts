import { CubesError } from "@cubes/lazy";
import type { ListOptions } from "@cubes/lazy/plugin";
import { parseLocation } from "./address.js";
import type { Client } from "./client.js";
import { elementsIn, textIn, xmlOf } from "./xml.js";

/** Keys are asked for escaped, since XML cannot hold every character. A space then comes as +. */
function keysIn(page: string): string[] {
  const keys = [
    ...elementsIn(page, "Contents").map((entry) => textIn(entry, "Key") ?? ""),
    ...elementsIn(page, "CommonPrefixes").map((entry) => textIn(entry, "Prefix") ?? ""),
  ];
  return textIn(page, "EncodingType") === "url"
    ? keys.map((key) => decodeURIComponent(key.replaceAll("+", " ")))
    : keys;
}

export async function list(client: Client, location: string, options: ListOptions = {}): Promise<string[]> {
  const { deep = false, prefix = "", signal } = options;
  const folder = parseLocation(location).key.replace(/(?<=.)\/*$/s, "/");
  const asked = {
    "list-type": "2",
    "encoding-type": "url",
    prefix: folder + prefix,
    delimiter: deep ? undefined : "/",
  };
  const [names, tokens] = [new Set<string>(), new Set<string>()];
  for (let token: string | undefined; ; ) {
    const query = { ...asked, "continuation-token": token };
    const page = xmlOf(await client.send(location, { isOfBucket: true, query, signal }));
    for (const key of keysIn(page)) names.add(key.slice(folder.length));
    const isCut = textIn(page, "IsTruncated");
    // Consoles make an empty object for each folder.
    if (isCut === "false" && page.includes("</ListBucketResult>")) {
      return [...names].filter((name) => name !== "" && !(deep && name.endsWith("/")));
    }
    token = textIn(page, "NextContinuationToken");
    // Part of a listing must not pass for the whole.
    if (!token || tokens.has(token)) {
      throw new CubesError("network", "the server's listing is not complete", { file: location });
    }
    tokens.add(token);
  }
}
