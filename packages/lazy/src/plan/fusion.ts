// Joins neighbouring maps into one program, so that no block is made between them. It comes last in planning: until
// then every step is a node, which can be selected from, staged or recognised.
import { sameShape } from "../array/ndarray.js";
import { type AnyArray, isNode, type LazyArray } from "../expression/node.js";
import { type MapNode, mapKernel } from "../program/map.js";
import { fitsRegisters, type Instruction } from "../program/program.js";
import { MOST_FUSED_INPUTS, MOST_FUSED_MAPS } from "./costs.js";
import { nodesUnder } from "./graph.js";

/** Maps that become one node, in the place of the first. Each comes before those that it uses. */
interface Group {
  readonly members: MapNode[];
  readonly inputs: Set<AnyArray>;
}

function tryToJoin(group: Group, node: MapNode): boolean {
  const added = new Set(node.inputs.filter((input) => !group.inputs.has(input)));
  const isFull = group.members.length >= MOST_FUSED_MAPS || group.inputs.size - 1 + added.size > MOST_FUSED_INPUTS;
  // A smaller map would be worked out again for each repeat.
  if (isFull || !sameShape(node.shape, group.members[0].shape)) return false;
  group.members.push(node);
  group.inputs.delete(node);
  for (const input of added) group.inputs.add(input);
  return true;
}

/** A map joins a group only if nothing outside that uses it, so nothing is computed twice. */
function findGroups(roots: readonly AnyArray[], nodes: readonly LazyArray[]): Map<AnyArray, Group> {
  const groups = new Map<AnyArray, Group>();
  const onlyUser = new Map<AnyArray, Group | undefined>(roots.map((root) => [root, undefined]));
  for (const node of nodes.toReversed()) {
    let group: Group | undefined;
    if (isNode(node, mapKernel) && fitsRegisters(node.params)) {
      const user = onlyUser.get(node);
      group = user && tryToJoin(user, node) ? user : { members: [node], inputs: new Set(node.inputs) };
      groups.set(node, group);
    }
    for (const input of node.inputs) {
      if (!isNode(input, mapKernel)) continue;
      onlyUser.set(input, onlyUser.has(input) && onlyUser.get(input) !== group ? undefined : group);
    }
  }
  return groups;
}

function joinPrograms({ members }: Group): { program: Instruction[]; inputs: AnyArray[] } {
  const program: Instruction[] = [];
  const inputs: AnyArray[] = [];
  const places = new Map<AnyArray, number>();
  const placeOf = (array: AnyArray) => {
    const load = () => program.push({ op: "load", input: inputs.push(array) - 1, dtype: array.dtype, args: [] }) - 1;
    const place = places.get(array) ?? load();
    places.set(array, place);
    return place;
  };
  for (const member of members.toReversed()) {
    const moved: number[] = [];
    for (const step of member.params) {
      if (step.op === "load") moved.push(placeOf(member.inputs[step.input]));
      else moved.push(program.push({ ...step, args: step.args.map((arg) => moved[arg]) }) - 1);
    }
    places.set(member, moved[moved.length - 1]);
  }
  return { program, inputs };
}

/** The same arrays, with the same chunks and estimates, so that they are cut as they would have been. */
export function fuse(roots: readonly AnyArray[]): readonly AnyArray[] {
  const nodes = nodesUnder(roots);
  if (!nodes.some((node) => isNode(node, mapKernel))) return roots;
  const groups = findGroups(roots, nodes);
  const replaced = new Map<AnyArray, AnyArray>();
  const swap = (array: AnyArray) => replaced.get(array) ?? array;
  for (const node of nodes) {
    const group = groups.get(node);
    if (group && group.members[0] !== node) continue;
    if (group) {
      const { program, inputs } = joinPrograms(group);
      replaced.set(node, { ...node, params: program, inputs: inputs.map(swap) });
    } else if (node.inputs.some((input) => replaced.has(input))) {
      replaced.set(node, { ...node, inputs: node.inputs.map(swap) });
    }
  }
  return roots.map(swap);
}
