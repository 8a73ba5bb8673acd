// The grid definition templates of GRIB 2 (section 3).
import { required } from "./keys.js";
import { hex, ieee, type Layout, list, orMissing, scaledPair, signed, unsigned } from "./layout.js";

const earth = [
  unsigned(1, "shapeOfTheEarth"),
  ["RadiusOfSphericalEarth", "EarthMajorAxis", "EarthMinorAxis"].map((name) => scaledPair(name, unsigned)),
];
const counts = orMissing(unsigned(4, "Ni", "Nj"));
const angleUnit = orMissing(unsigned(4, "basicAngleOfTheInitialProductionDomain", "subdivisionsOfBasicAngle"));
const firstPoint = signed(4, "latitudeOfFirstGridPoint", "longitudeOfFirstGridPoint");
const lastPoint = orMissing(signed(4, "latitudeOfLastGridPoint", "longitudeOfLastGridPoint"));
const flags = unsigned(1, "resolutionAndComponentFlags");
const scanning = unsigned(1, "scanningMode");
const southernPole = signed(4, "latitudeOfSouthernPole", "longitudeOfSouthernPole");
const rotation = [southernPole, ieee("angleOfRotation")];

const graticule = (rowKey: string): Layout => [
  [earth, counts, angleUnit, firstPoint, flags, lastPoint],
  [orMissing(unsigned(4, "iDirectionIncrement", rowKey)), scanning],
];
const variable = [earth, counts, angleUnit, flags, scanning];
const listedAxes: Layout = [
  (keys) => [list(required(keys, "Ni"), signed(4, "longitudes")), list(required(keys, "Nj"), signed(4, "latitudes"))],
];
const plane = (meridianKey: string): Layout => [
  [earth, unsigned(4, "Nx", "Ny"), firstPoint, flags, signed(4, "LaD", meridianKey)],
  [unsigned(4, "Dx", "Dy"), unsigned(1, "projectionCentreFlag"), scanning],
];
const cone = [plane("LoV"), signed(4, "Latin1", "Latin2"), southernPole];

export const gridTemplates: Readonly<Record<number, Layout>> = {
  0: graticule("jDirectionIncrement"),
  1: [graticule("jDirectionIncrement"), rotation],
  4: [variable, listedAxes],
  // The WMO puts the pole before the lists, but ecCodes, which wrote the files that there are, puts it after.
  5: [variable, listedAxes, rotation],
  10: [
    [earth, counts, firstPoint, flags, signed(4, "LaD"), lastPoint, scanning],
    [signed(4, "orientationOfTheGrid"), unsigned(4, "Di", "Dj")],
  ],
  12: [
    [earth, counts, signed(4, "latitudeOfReferencePoint", "longitudeOfReferencePoint"), flags],
    [ieee("scaleFactorAtReferencePoint"), signed(4, "XR", "YR"), scanning],
    [unsigned(4, "Di", "Dj"), signed(4, "X1", "Y1", "X2", "Y2")],
  ],
  20: plane("orientationOfTheGrid"),
  30: cone,
  31: cone,
  40: graticule("N"),
  41: [graticule("N"), rotation],
  90: [
    [earth, unsigned(4, "Nx", "Ny"), signed(4, "latitudeOfSubSatellitePoint", "longitudeOfSubSatellitePoint"), flags],
    [unsigned(4, "dx", "dy", "Xp", "Yp"), scanning, signed(4, "orientationOfTheGrid")],
    [orMissing(unsigned(4, "Nr")), unsigned(4, "Xo", "Yo")],
  ],
  101: [
    [unsigned(1, "shapeOfTheEarth"), unsigned(3, "numberOfGridUsed"), unsigned(1, "numberOfGridInReference")],
    hex(16, "uuidOfHGrid"),
  ],
  140: [
    [earth, unsigned(4, "numberOfPointsAlongXAxis", "numberOfPointsAlongYAxis"), firstPoint],
    [signed(4, "standardParallelInMicrodegrees", "centralLongitudeInMicrodegrees"), flags],
    [unsigned(4, "xDirectionGridLengthInMillimetres", "yDirectionGridLengthInMillimetres"), scanning],
  ],
  150: [
    [earth, flags, unsigned(4, "Nside", "longitudeOfFirstGridPoint")],
    [unsigned(1, "gridPointPosition", "ordering"), scanning],
  ],
  // NCEP's own. Under ecCodes's names, the "last grid point" is the centre, and the "grid points" are the last.
  32769: [
    [earth, counts, angleUnit, firstPoint, flags, lastPoint, orMissing(unsigned(4, "Di", "Dj")), scanning],
    signed(4, "latitudeOfGridPoints", "longitudeOfGridPoints"),
  ],
};
