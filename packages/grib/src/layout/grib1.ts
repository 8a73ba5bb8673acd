// The sections of GRIB 1.
import { type GribKeys, optional, required } from "./keys.js";
import { ibm, type Layout, list, orMissing, signed, text, unsigned } from "./layout.js";

export const ECMWF = 98;
const NCEP = 7;

const smallEnsemble = unsigned(1, "perturbationNumber", "numberOfForecastsInEnsemble");
const seasonal = unsigned(2, "perturbationNumber", "systemNumber", "methodNumber");
const monthly = [
  [seasonal, unsigned(4, "verifyingMonth"), unsigned(1, "averagingPeriod")],
  unsigned(2, "forecastMonth", "numberOfForecastsInEnsemble"),
];

/** The start of ECMWF's local definitions, as far as they tell fields apart. */
const ecmwfDefinitions: Readonly<Record<number, Layout>> = {
  ...Object.fromEntries([1, 14, 17, 18, 26, 27, 28, 30, 31, 36, 37, 40, 49, 50].map((n) => [n, smallEnsemble])),
  12: monthly,
  13: [smallEnsemble, unsigned(1, "directionNumber", "frequencyNumber")],
  15: [seasonal, unsigned(2, "numberOfForecastsInEnsemble")],
  16: monthly,
  23: seasonal,
};

const sizeOfLocalDefinition: Readonly<Record<number, number>> = { 12: 64, 13: 53, 15: 57, 16: 64, 23: 55 };

function localDefinition(keys: GribKeys): Layout {
  const length = required(keys, "section1Length");
  const start = [list(12, unsigned(1, "reservedNeedNotBePresent")), unsigned(1, "localDefinitionNumber")];
  if (length >= 49 && (keys.centre === ECMWF || keys.subCentre === ECMWF)) {
    const labels = [unsigned(1, "marsClass", "marsType"), unsigned(2, "marsStream")];
    const rest = (read: GribKeys) => {
      const number = required(read, "localDefinitionNumber");
      return length >= (sizeOfLocalDefinition[number] ?? 51) ? (ecmwfDefinitions[number] ?? []) : [];
    };
    return [start, labels, text(4, "experimentVersionNumber"), rest];
  }
  if (length < 45 || keys.centre !== NCEP) return [];
  const ensemble = unsigned(1, "type", "identificationNumber", "productIdentifier", "spatialSmoothingOfProduct");
  return [start, (read) => (read.localDefinitionNumber === 1 ? ensemble : [])];
}

const counts = orMissing(unsigned(2, "Ni", "Nj"));
const flags = unsigned(1, "resolutionAndComponentFlags");
const scanning = unsigned(1, "scanningMode");
const firstPoint = [signed(3, "latitudeOfFirstGridPoint", "longitudeOfFirstGridPoint"), flags];
const corners = [counts, firstPoint, orMissing(signed(3, "latitudeOfLastGridPoint", "longitudeOfLastGridPoint"))];
const southernPole = signed(3, "latitudeOfSouthernPole", "longitudeOfSouthernPole");
const rotation = [unsigned(4, "zeros"), southernPole, ibm("angleOfRotationInDegrees")];
const graticule = (rowKey: string) => [corners, orMissing(unsigned(2, "iDirectionIncrement", rowKey)), scanning];
const plane = (meridianKey: string) => [
  [unsigned(2, "Nx", "Ny"), firstPoint, signed(3, meridianKey), unsigned(3, "DxInMetres", "DyInMetres")],
  [unsigned(1, "projectionCentreFlag"), scanning],
];
const cone = [plane("LoV"), signed(3, "Latin1", "Latin2"), southernPole];

const gridTypes: Readonly<Record<number, Layout>> = {
  0: graticule("jDirectionIncrement"),
  1: [corners, signed(3, "Latin"), unsigned(1, "padding"), scanning, signed(3, "DiInMetres", "DjInMetres")],
  3: cone,
  4: graticule("N"),
  5: plane("orientationOfTheGrid"),
  8: cone,
  10: [graticule("jDirectionIncrement"), rotation],
  14: [graticule("N"), rotation],
  90: [
    [unsigned(2, "Nx", "Ny"), signed(3, "latitudeOfSubSatellitePoint", "longitudeOfSubSatellitePoint"), flags],
    [unsigned(3, "dx", "dy"), unsigned(2, "XpInGridLengths", "YpInGridLengths"), scanning],
    [unsigned(3, "orientationOfTheGrid"), orMissing(unsigned(3, "Nr")), unsigned(2, "Xo", "Yo")],
  ],
};

/** The vertical coordinates and then the row lengths, which start at a stated octet. */
function lists(keys: GribKeys, position: number): Layout {
  const gap = required(keys, "pvlLocation") - 1 - position;
  const count = required(keys, "numberOfVerticalCoordinateValues");
  const rows = keys.Ni === null ? (optional(keys, "Nj") ?? 0) : 0;
  if (keys.pvlLocation === 255 || gap < 0 || count + rows === 0) return [];
  // More than 255 coordinates cannot be counted, so a list that disagrees with its count is left unread.
  const spare = required(keys, "section2Length") - position - gap - 4 * count - 2 * rows;
  if (spare < 0 || spare >= 1024) return [];
  return [list(gap, unsigned(1, "paddingBeforeLists")), list(count, ibm("pv")), list(rows, unsigned(2, "pl"))];
}

export const grib1Sections: Readonly<Record<number, Layout>> = {
  1: [
    unsigned(3, "section1Length"),
    unsigned(1, "table2Version", "centre", "generatingProcessIdentifier", "gridDefinition", "section1Flags"),
    [unsigned(1, "indicatorOfParameter", "indicatorOfTypeOfLevel"), unsigned(2, "level")],
    unsigned(1, "yearOfCentury", "month", "day", "hour", "minute", "unitOfTimeRange", "P1", "P2", "timeRangeIndicator"),
    unsigned(2, "numberIncludedInAverage"),
    unsigned(1, "numberMissingFromAveragesOrAccumulations", "centuryOfReferenceTimeOfData", "subCentre"),
    signed(2, "decimalScaleFactor"),
    localDefinition,
  ],
  2: [
    unsigned(3, "section2Length"),
    unsigned(1, "numberOfVerticalCoordinateValues", "pvlLocation", "dataRepresentationType"),
    (keys) => [gridTypes[required(keys, "dataRepresentationType")] ?? [], lists],
  ],
  3: [unsigned(3, "section3Length"), unsigned(1, "numberOfUnusedBitsAtEndOfSection3"), unsigned(2, "tableReference")],
  4: [
    [unsigned(3, "section4Length"), unsigned(1, "dataFlag"), signed(2, "binaryScaleFactor")],
    [ibm("referenceValue"), unsigned(1, "bitsPerValue")],
  ],
};
