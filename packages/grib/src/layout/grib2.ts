// The sections of GRIB 2, and its data representation templates.
import { gridTemplates } from "./grib2-grids.js";
import { productTemplates } from "./grib2-products.js";
import { type GribKeys, optional, required } from "./keys.js";
import { ieee, type Layout, list, signed, unsigned } from "./layout.js";

const scaling = [
  ieee("referenceValue"),
  signed(2, "binaryScaleFactor", "decimalScaleFactor"),
  unsigned(1, "bitsPerValue"),
];
const simple = [scaling, unsigned(1, "typeOfOriginalFieldValues")];
const complex = [
  [simple, unsigned(1, "groupSplittingMethodUsed", "missingValueManagementUsed")],
  unsigned(4, "primaryMissingValueSubstitute", "secondaryMissingValueSubstitute", "numberOfGroupsOfDataValues"),
  unsigned(1, "referenceForGroupWidths", "numberOfBitsUsedForTheGroupWidths"),
  [unsigned(4, "referenceForGroupLengths"), unsigned(1, "lengthIncrementForTheGroupLengths")],
  [unsigned(4, "trueLengthOfLastGroup"), unsigned(1, "numberOfBitsForScaledGroupLengths")],
];
const jpeg = [simple, unsigned(1, "typeOfCompressionUsed", "targetCompressionRatio")];
const secondOrder = (flags: Layout): Layout => [
  [scaling, unsigned(1, "widthOfFirstOrderValues"), unsigned(4, "numberOfGroups", "numberOfSecondOrderPackedValues")],
  [unsigned(1, "widthOfWidths", "widthOfLengths"), flags, unsigned(1, "orderOfSPD")],
];

const runLength: Layout = [
  [unsigned(1, "bitsPerValue"), unsigned(2, "maxLevelValue", "numberOfLevelValues"), signed(1, "decimalScaleFactor")],
  (keys) => list(required(keys, "numberOfLevelValues"), unsigned(2, "levelValues")),
];

const packingTemplates: Readonly<Record<number, Layout>> = {
  0: simple,
  2: complex,
  3: [complex, unsigned(1, "orderOfSpatialDifferencing", "numberOfOctetsExtraDescriptors")],
  4: unsigned(1, "precision"),
  40: jpeg,
  41: simple,
  42: [simple, unsigned(1, "ccsdsFlags", "ccsdsBlockSize"), unsigned(2, "ccsdsRsi")],
  61: [scaling, ieee("preProcessingParameter")],
  200: runLength,
  40000: jpeg,
  40010: simple,
  50002: secondOrder(unsigned(1, "secondOrderFlags")),
};

function rowLengths(keys: GribKeys): Layout {
  const size = required(keys, "numberOfOctectsForNumberOfPoints");
  return size > 0 && keys.Ni === null ? list(optional(keys, "Nj") ?? 0, unsigned(size, "pl")) : [];
}

function gridTemplate(keys: GribKeys): Layout {
  const template = gridTemplates[required(keys, "gridDefinitionTemplateNumber")];
  return template && keys.sourceOfGridDefinition === 0 ? [template, rowLengths] : [];
}

/** Generalized heights use the list for a count, a number and an identifier, which is not a number and is left unread. */
const verticalCoordinates = (keys: GribKeys): Layout =>
  keys.typeOfFirstFixedSurface === 150 && keys.NV === 6
    ? ieee("nlev", "numberOfVGridUsed")
    : list(required(keys, "NV"), ieee("pv"));

function productTemplate(keys: GribKeys): Layout {
  const template = productTemplates[required(keys, "productDefinitionTemplateNumber")];
  return template ? [template, verticalCoordinates] : [];
}

const section = (number: number, ...layout: Layout): Layout => [
  [unsigned(4, `section${number}Length`), unsigned(1, "numberOfSection")],
  layout,
];

export const grib2Sections: Readonly<Record<number, Layout>> = {
  1: section(
    1,
    unsigned(2, "centre", "subCentre"),
    unsigned(1, "tablesVersion", "localTablesVersion", "significanceOfReferenceTime"),
    [unsigned(2, "year"), unsigned(1, "month", "day", "hour", "minute", "second")],
    unsigned(1, "productionStatusOfProcessedData", "typeOfProcessedData"),
  ),
  2: section(2),
  3: section(
    3,
    [unsigned(1, "sourceOfGridDefinition"), unsigned(4, "numberOfDataPoints")],
    unsigned(1, "numberOfOctectsForNumberOfPoints", "interpretationOfNumberOfPoints"),
    [unsigned(2, "gridDefinitionTemplateNumber"), gridTemplate],
  ),
  4: section(4, unsigned(2, "NV", "productDefinitionTemplateNumber"), [
    unsigned(1, "parameterCategory", "parameterNumber"),
    productTemplate,
  ]),
  5: section(
    5,
    [unsigned(4, "numberOfValues"), unsigned(2, "dataRepresentationTemplateNumber")],
    (keys) => packingTemplates[required(keys, "dataRepresentationTemplateNumber")] ?? [],
  ),
  6: section(6, unsigned(1, "bitMapIndicator")),
  7: section(7),
};
