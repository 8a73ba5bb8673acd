import { packageVersion } from "#platform";
import { CubesError } from "../errors.js";

/** Names a piece of code in plain data, the same on every machine. */
export interface CodeRef {
  /** The package that defines it, such as "@cubes/pp". */
  readonly module: string;
  readonly name: string;
}

/** A `CodeRef`, and the `import.meta.url` of the file that a worker thread must import to define it. */
export interface CodeOrigin extends CodeRef {
  readonly url: string;
}

/** A `CodeRef` that remembers, for the type checker only, what kind of code it names. */
export type Defined<Code> = CodeRef & { readonly code?: Code };

interface Definition {
  readonly url: string;
  readonly code: unknown;
}

const definitions = new Map<string, Map<string, Definition>>();

const textOf = (code: unknown) => (typeof code === "function" ? [code] : Object.values(code as object)).join();

/** One package or file may be installed in two places, and then either copy's code will do. */
function areCopies(module: string, a: Definition, b: Definition): boolean {
  if (a.url === b.url) return false;
  const versions = [a, b].map(({ url }) => packageVersion(module, url));
  return versions.includes(undefined) ? textOf(a.code) === textOf(b.code) : versions[0] === versions[1];
}

export function define<Code>({ module, name, url }: CodeOrigin, code: Code): Defined<Code> {
  const earlier = definitions.get(module)?.get(name);
  if (earlier && !areCopies(module, earlier, { url, code })) {
    const places = [...new Set([earlier.url, url])].filter(Boolean).join(" and ") || module;
    const remedy = "give each kernel a name of its own, and install one version of each package";
    throw new CubesError(
      "duplicate-kernel",
      `the kernel ${name} of ${module} is defined twice, in ${places}; ${remedy}`,
    );
  }
  definitions.set(module, (definitions.get(module) ?? new Map()).set(name, { url, code }));
  return { module, name };
}

export const urlOf = ({ module, name }: CodeRef): string | undefined => definitions.get(module)?.get(name)?.url;

export function lookUp<Code>({ module, name }: Defined<Code>): Code {
  const found = definitions.get(module)?.get(name);
  if (!found) throw new CubesError("unknown-kernel", `the kernel ${name} needs ${module}, which is not loaded here`);
  return found.code as Code;
}

/** This package's own code is defined on every thread, so it needs no URL. */
export const builtIn = (name: string): CodeOrigin => ({ module: "@cubes/lazy", name, url: "" });
