// Many records in a few columns of numbers, which take little memory and cost nothing to send to a thread.
import type { ByteRange, SourceRef } from "../sources/source.js";

/** The bytes of one field, and what is needed to unpack them. */
export interface StoredRecord<Params> {
  /** The field's own bytes, and then any others that it needs, such as a bitmap. */
  readonly ranges: readonly (ByteRange & { readonly source: SourceRef })[];
  readonly params: Params;
}

interface Columns {
  /** The sources and parameters, to which the numbers refer by place. */
  readonly objects: readonly unknown[];
  /** For each record in turn: its parameters, and then the source, offset and length of each range. */
  readonly numbers: Float64Array;
  /** Where each record's numbers start, and then where the last one's end. */
  readonly starts: Uint32Array;
}

export type RecordList = StoredRecord<unknown> | Columns;

export function recordAt(list: RecordList, index: number): StoredRecord<unknown> {
  if ("ranges" in list) return list;
  const { objects, numbers, starts } = list;
  const ranges = [];
  for (let at = starts[index] + 1; at < starts[index + 1]; at += 3) {
    ranges.push({ source: objects[numbers[at]] as SourceRef, offset: numbers[at + 1], length: numbers[at + 2] });
  }
  return { ranges, params: objects[numbers[starts[index]]] };
}

export function joinRecords(lists: readonly RecordList[]): RecordList {
  let [count, size] = [0, 0];
  for (const list of lists) {
    count += "ranges" in list ? 1 : list.starts.length - 1;
    size += "ranges" in list ? 1 + 3 * list.ranges.length : list.numbers.length;
  }
  const [numbers, starts] = [new Float64Array(size), new Uint32Array(count + 1)];
  const places = new Map<unknown, number>();
  const placeOf = (object: unknown) => places.get(object) ?? places.set(object, places.size).size - 1;
  let [record, at] = [0, 0];
  for (const list of lists) {
    if ("ranges" in list) {
      numbers[at++] = placeOf(list.params);
      for (let i = 0; i < list.ranges.length; i++) {
        const { source, offset, length } = list.ranges[i];
        numbers[at++] = placeOf(source);
        numbers[at++] = offset;
        numbers[at++] = length;
      }
      starts[++record] = at;
      continue;
    }
    const moved = list.objects.map(placeOf);
    numbers.set(list.numbers, at);
    for (let i = 1; i < list.starts.length; i++) {
      const end = at + list.starts[i] - list.starts[i - 1];
      numbers[at] = moved[numbers[at]];
      for (at++; at < end; at += 3) numbers[at] = moved[numbers[at]];
      starts[++record] = end;
    }
  }
  return { objects: [...places.keys()], numbers, starts };
}
