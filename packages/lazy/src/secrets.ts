const PASSWORD = /(?<=:\/\/)[^\s/?]*@/g;
/** One with a slash or question mark that should have been escaped, which no host and port could be taken for. */
const PASSWORD_WITH_SLASH = /(?<=:\/\/)[^\s/?:[]+:(?!\d*[/?])[^\s@]*@/g;
/** What ends a clause after a URL is no part of it. */
const QUERY = /((?<!file):\/\/[^\s"<>?]{1,4096})\?[^\s"<>]*[^\s"<>':,.;)\]]/g;

/** Text in which no URL has its user, password or query, where tokens and signatures go. */
export function withoutSecrets(text: string): string {
  if (typeof text !== "string" || !text.includes("://")) return text;
  return text.replace(PASSWORD, "").replace(PASSWORD_WITH_SLASH, "").replace(QUERY, "$1");
}
