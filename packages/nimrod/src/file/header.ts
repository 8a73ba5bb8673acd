// The 512 bytes before each field. The format's specification numbers their elements from 1.

export const HEADER_SIZE = 512;

/** The elements that are 16-bit integers. From 108 on, their meaning depends on the kind of field. */
const integers = {
  year: 1,
  month: 2,
  day: 3,
  hour: 4,
  minute: 5,
  second: 6,
  dataYear: 7,
  dataMonth: 8,
  dataDay: 9,
  dataHour: 10,
  dataMinute: 11,
  dataType: 12,
  bytesPerValue: 13,
  experiment: 14,
  gridType: 15,
  rows: 16,
  columns: 17,
  release: 18,
  fieldCode: 19,
  levelType: 20,
  referenceLevelType: 21,
  originCorner: 24,
  missingInteger: 25,
  periodMinutes: 26,
  modelLevels: 27,
  ellipsoid: 28,
  member: 29,
  originModel: 30,
  processing: 31,
  thresholdType: 108,
  probabilityMethod: 109,
  filterIterations: 110,
  eventPeriod: 112,
  soilType: 114,
  radiationCode: 115,
  periodSeconds: 158,
};

const reals = {
  level: 32,
  referenceLevel: 33,
  firstY: 34,
  rowStep: 35,
  firstX: 36,
  columnStep: 37,
  missingReal: 38,
  scaleToMks: 39,
  offsetToMks: 40,
  originLatitude: 43,
  originLongitude: 44,
  originEasting: 45,
  originNorthing: 46,
  meridianScale: 47,
  otherThreshold: 48,
  threshold: 49,
  satelliteCalibration: 68,
  spaceCount: 69,
  ductingIndex: 70,
  elevationAngle: 71,
  neighbourhoodRadius: 72,
  vicinityRadius: 73,
  filterAlpha: 74,
  fuzziness: 75,
};

export type Header = Readonly<Record<keyof typeof integers | keyof typeof reals, number>> & {
  readonly units: string;
  readonly source: string;
  readonly title: string;
  /** Any numeric element, by its number. */
  element(number: number): number;
};

/** Elements 105 to 107 are text, and have no number to give. */
function elementAt(view: DataView, number: number, littleEndian: boolean): number {
  if (number <= 31) return view.getInt16(2 * (number - 1), littleEndian);
  if (number <= 104) return view.getFloat32(62 + 4 * (number - 32), littleEndian);
  return number < 108 ? Number.NaN : view.getInt16(410 + 2 * (number - 108), littleEndian);
}

/** The elements that say how long a field's record is. */
export function layoutAt(view: DataView, littleEndian: boolean) {
  const { rows, columns, bytesPerValue } = integers;
  const read = (number: number) => elementAt(view, number, littleEndian);
  return { rows: read(rows), columns: read(columns), bytesPerValue: read(bytesPerValue) };
}

/** Writers pad with spaces, zeros, or whatever was in memory. */
const textOf = (bytes: Uint8Array) =>
  String.fromCharCode(...bytes)
    .replace(/[^ -~]/g, " ")
    .trim();

export function readHeader(bytes: Uint8Array, littleEndian: boolean): Header {
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE);
  const element = (number: number) => elementAt(view, number, littleEndian);
  const header: Record<string, unknown> = {
    units: textOf(bytes.subarray(354, 362)),
    source: textOf(bytes.subarray(362, 386)),
    title: textOf(bytes.subarray(386, 410)),
    element,
  };
  for (const places of [integers, reals] as Record<string, number>[]) {
    for (const name in places) header[name] = element(places[name]);
  }
  return header as Header;
}

export const UNSET = -32767;

/** Within the rounding of a 32-bit real that has been through text. */
export const isNear = (value: number, target: number): boolean =>
  Math.abs(value - target) <= 1e-8 + 1e-5 * Math.abs(target);

/** Writers mark an unused element with either of the field's own markers, or with the usual one. */
export const isUnset = ({ missingInteger, missingReal }: Header, value: number): boolean =>
  isNear(value, UNSET) || isNear(value, missingInteger) || isNear(value, missingReal);
