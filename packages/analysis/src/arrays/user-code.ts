import { CubesError } from "@cubes/lazy";
import { checkOptions, type TaskContext } from "@cubes/lazy/plugin";

/** A function that a module exports, which workers can import for themselves. */
export interface ModuleExport {
  /** A URL, such as `new URL("./mine.js", import.meta.url)`, or an absolute path. */
  readonly module: string | URL;
  /** "default" if it is left out. */
  readonly export?: string;
}

/** A user's function. As a module's export it runs on the workers; given directly, on the calling thread. */
export type UserFunction<F> = F | ModuleExport;

export type CodeOf<F> = F | { readonly module: string; readonly export: string };

/** Checks a user's function, and makes a reference to one into plain data. */
export function toCode<F>(owner: string, given: UserFunction<F>): CodeOf<F> {
  if (typeof given === "function") return given;
  const reference = given as ModuleExport | undefined;
  if (!reference?.module) throw new CubesError("bad-option", `${owner} needs a function, or { module, export }`);
  checkOptions(`${owner}'s function`, reference, ["module", "export"]);
  const module = String(reference.module);
  if (module.startsWith(".")) {
    const remedy = `give new URL("${module}", import.meta.url)`;
    throw new CubesError("bad-option", `${owner} cannot tell what "${module}" is relative to; ${remedy}`);
  }
  return { module, export: reference.export ?? "default" };
}

export async function loadCode<F>(code: CodeOf<F>, context: TaskContext): Promise<F> {
  if (typeof code === "function") return code;
  const { module, export: name } = code as { module: string; export: string };
  const found = (await context.importModule(module))[name];
  if (typeof found !== "function") throw new CubesError("bad-option", `${module} exports no function "${name}"`);
  return found as F;
}
