// Walks two CML trees together.
import type { CmlElement } from "../snapshot/xml.js";
import type { Difference } from "./difference.js";
import { listsAreClose, type Tolerance } from "./tolerance.js";

/** Two arrays of one shape whose checksums differ. A tolerance may yet excuse that. */
export interface ArrayPair {
  readonly path: string;
  readonly elements: readonly [expected: CmlElement, actual: CmlElement];
  readonly tolerance: Required<Tolerance>;
}

export type Finding = Difference | ArrayPair;

/** How far to look for a twin with the same data too, once one with the same metadata is found. */
const LOOK_AHEAD = 8;
const EXACT = { rtol: 0, atol: 0 };
const isFloat = (type: string | undefined) => type === "float32" || type === "float64";
const titleOf = ({ tag, attributes: { name } }: CmlElement) => (name === undefined ? tag : `${tag} "${name}"`);
const below = (path: string, step: string) => (path ? `${path} > ${step}` : step);

export function attributeDifferences(
  path: string,
  expected: CmlElement,
  actual: CmlElement,
  keys: Iterable<string>,
): Difference[] {
  return [...keys]
    .map((key) => ({ path: below(path, key), expected: expected.attributes[key], actual: actual.attributes[key] }))
    .filter((difference) => difference.expected !== difference.actual);
}

function compareArrays(path: string, expected: CmlElement, actual: CmlElement, given: Required<Tolerance>): Finding[] {
  const found: Finding[] = attributeDifferences(path, expected, actual, ["shape", "dtype"]);
  const [ours, theirs] = [expected.attributes, actual.attributes];
  if (ours.shape !== theirs.shape || (ours.dtype === "string") !== (theirs.dtype === "string")) return found;
  if (ours.checksum === theirs.checksum && ours.gaps === theirs.gaps) return found;
  const tolerance = expected.tag === "data" ? given : isFloat(ours.dtype) ? { ...given, atol: 0 } : EXACT;
  return [...found, { path, elements: [expected, actual], tolerance }];
}

/** Pairs children by tag and name, in any order. Among namesakes, those that agree best pair first. */
function compareChildren(
  path: string,
  expected: CmlElement,
  actual: CmlElement,
  tolerance: Required<Tolerance>,
): Finding[] {
  const free = new Map<string, CmlElement[]>(actual.children.map((child) => [titleOf(child), []]));
  for (const child of actual.children) free.get(titleOf(child))?.push(child);
  const take = (child: CmlElement, onlyPerfect: boolean) => {
    const candidates = free.get(titleOf(child)) ?? [];
    let best: { at: number; findings: Finding[] } | undefined;
    for (let at = 0; at < candidates.length && best?.findings.length !== 0; at++) {
      if (best && weightOf(best.findings) < 1 && at > best.at + LOOK_AHEAD) break;
      const findings = compareElements(below(path, titleOf(child)), child, candidates[at], tolerance);
      if (!best || weightOf(findings) < weightOf(best.findings)) best = { at, findings };
    }
    if (!best || (onlyPerfect && weightOf(best.findings) >= 1)) return undefined;
    candidates.splice(best.at, 1);
    return best.findings;
  };
  const contested = (child: CmlElement) =>
    expected.children.some((other) => other !== child && titleOf(other) === titleOf(child));
  const settled = expected.children.map((child) => take(child, contested(child)));
  const shown = ({ attributes }: CmlElement) => attributes.value ?? "present";
  return [
    ...expected.children.flatMap(
      (child, i) =>
        settled[i] ??
        take(child, false) ?? [{ path: below(path, titleOf(child)), expected: shown(child), actual: undefined }],
    ),
    ...[...free.values()]
      .flat()
      .map((child) => ({ path: below(path, titleOf(child)), expected: undefined, actual: shown(child) })),
  ];
}

/** Other data count for less than other metadata, since a tolerance may excuse them. */
const weightOf = (findings: readonly Finding[]) =>
  findings.reduce((sum, finding) => sum + ("elements" in finding && finding.elements[0].tag === "data" ? 0.5 : 1), 0);

export function compareElements(
  path: string,
  expected: CmlElement,
  actual: CmlElement,
  tolerance: Required<Tolerance>,
): Finding[] {
  const [ours, theirs] = [expected.attributes, actual.attributes];
  if (ours.checksum !== undefined) return compareArrays(path, expected, actual, tolerance);
  const keys = new Set([...Object.keys(ours), ...Object.keys(theirs)]);
  if (isFloat(ours.type) && isFloat(theirs.type) && listsAreClose(ours.value, theirs.value, { ...tolerance, atol: 0 }))
    keys.delete("value");
  const isTime = expected.tag === "coord" && ours.calendar !== undefined;
  const inner = isTime ? { rtol: Math.min(tolerance.rtol, 1e-12), atol: 0 } : tolerance;
  return [...attributeDifferences(path, expected, actual, keys), ...compareChildren(path, expected, actual, inner)];
}
