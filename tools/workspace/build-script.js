// @ts-check
// Node 20 can keep the compiled code of a script, but not of a module. build-loader.cjs runs what is made here.
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { parseSync, Visitor } from "rolldown/utils";

/**
 * @typedef {{ start: number, end: number, text: string }} Edit
 * @typedef {import("rolldown/utils").ESTree.ModuleExportName} Name
 */

/** @param {Name} name */
const keyOf = (name) => JSON.stringify(name.type === "Identifier" ? name.name : name.value);

/** @param {import("rolldown/utils").ESTree.ImportDeclaration} node */
function importAsLoad({ source, specifiers }) {
  const loaded = `$load(${source.raw})`;
  const named = specifiers.flatMap((one) =>
    one.type === "ImportSpecifier" ? [`${keyOf(one.imported)}: ${one.local.name}`] : [],
  );
  const whole = specifiers.filter((one) => one.type !== "ImportSpecifier");
  const bindings = [
    ...(named.length > 0 ? [`{ ${named.join(", ")} } = ${loaded}`] : []),
    ...whole.map(({ type, local }) =>
      type === "ImportDefaultSpecifier"
        ? `${local.name} = ${loaded}.default ?? ${loaded}`
        : `${local.name} = ${loaded}`,
    ),
  ];
  return bindings.length > 0 ? `const ${bindings.join(", ")};` : `${loaded};`;
}

/**
 * A bundled module as a function that returns its exports. Imports become constants, so no export may be assigned to.
 * @param {string} code
 */
export function asScript(code) {
  /** @type {Edit[]} */
  const edits = [];
  /** @type {Map<string, string>} */
  const exported = new Map();
  /** @type {Set<string>} */
  const assigned = new Set();
  new Visitor({
    ImportDeclaration: (node) => void edits.push({ ...node, text: importAsLoad(node) }),
    ImportExpression: ({ start }) => void edits.push({ start, end: start + "import".length, text: "$loadLater" }),
    MetaProperty: (node) => void (node.meta.name === "import" && edits.push({ ...node, text: "$meta" })),
    ExportNamedDeclaration(node) {
      if (node.source || node.declaration) throw new Error(`cannot convert ${code.slice(node.start, node.end)}`);
      for (const one of node.specifiers) exported.set(keyOf(one.exported), code.slice(one.local.start, one.local.end));
      edits.push({ ...node, text: "" });
    },
    AssignmentExpression: ({ left }) => void (left.type === "Identifier" && assigned.add(left.name)),
  }).visit(parseSync("chunk.js", code).program);

  let body = code;
  for (const { start, end, text } of edits.sort((a, b) => b.start - a.start)) {
    body = body.slice(0, start) + text + body.slice(end);
  }
  const changing = [...exported.values()].find(
    (name) => assigned.has(name) && new RegExp(`^let ${name}\\b`, "m").test(code),
  );
  if (changing) throw new Error(`the exported variable ${changing} changes, which its importers would not see`);
  const result = [...exported].map(([key, name]) => `${key}: ${name}`).join(", ");
  const script = `(function ($load, $loadLater, $meta) {"use strict";\n${body}\nreturn { ${result} };\n})\n`;
  // ASCII is the quickest to read.
  return script.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * V8's code for every function of a script.
 * @param {string} source
 * @param {string} filename For stack traces.
 */
export function compile(source, filename) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  // V8 refuses code that was saved under other flags than its own.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
