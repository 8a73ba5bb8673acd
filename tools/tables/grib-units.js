// @ts-check
// Turns the units of the WMO's and the centres' tables into text that UDUNITS reads as they were meant.

/**
 * Whole texts: words, slips of the pen, and symbols that UDUNITS would take for others, as "mb" for millibarns.
 * An empty result says that there are no units, or that the table leaves them in doubt.
 * @type {[RegExp, string][]}
 */
const wholeTexts = [
  [/^(\(?0 ?(-|to) ?1\)?|\(-1 to 1\)|proportion|numeric|fraction|dimensionless|non-dim|number|index|integer|-)$/i, "1"],
  [/^(count|JustAnumber|pH)$/, "1"],
  [/^(~|\?+|unknown|various|missing|\(?code table.*|code|categor(y|ical)|no unit|Integer\(.*|-\/\+|)$/i, ""],
  [/^(amount|image\^data|Byte|CCITT IA5|Pa hPa|m cm|kg m2)$/, ""],
  [/^gpm$/i, "m"],
  [/^10 gpm$/, "dam"],
  [/^(deg|degrees?|deg(ree)?\.? true|deg [NE]|degree [NE]|degree coming from)$/i, "degrees"],
  [/^C$/, "degC"],
  [/^DU$/, "Dobson"],
  [/^Atm cm$/, "1000 Dobson"],
  [/^mb$/, "hPa"],
  [/^kt$/, "knot"],
  [/^klux$/, "klx"],
  [/^dBz( \?)?$/, "dBZ"],
  [/^(M\/S|m ?s\*?-1)$/, "m s-1"],
  [/^(m-2\/s-2|m2s-2|m2 2-2)$/, "m2 s-2"],
  [/^m2 2-1$/, "m2 s-1"],
  [/^m2\/3 s-1$/, "m^(2/3) s-1"],
  [/^kg -2$/, "kg m-2"],
  [/^(kg-2 s-1|kg \(m2 s-1\)-1|kg C m-2 s-1)$/, "kg m-2 s-1"],
  [/^kg \(kg s-1\)-1$/, "kg kg-1 s-1"],
  [/^kg m-3 -1000$/, "kg m-3 @ 1000"],
  [/^mg S\/m2$/, "mg m-2"],
  [/^Km kg-1 s-1$/, "K m kg-1 s-1"],
  [/^Pa-3h$/, "Pa"],
  [/^Ws m-2$/, "J m-2"],
  [/^w m-2$/, "W m-2"],
  [/^degreeday$/, "K day"],
  [/^degreeperday$/, "K day-1"],
  [/^psuperday$/, "psu day-1"],
  [/^Bites per day per person$/, "day-1"],
];

/**
 * Parts of a text, in the order that they are mended.
 * @type {[RegExp, string][]}
 */
const parts = [
  [/\b10(?:\*\*(-?\d+)|(-\d+)) ?/g, "1e$1$2 "],
  [/\*\*/g, ""],
  [/^m of water( equivalent)?/, "m"],
  [/^([JN])m-/, "$1 m-"],
  [/^\s*\//, "1/"],
  [/\b[Dd]eg(rees)? C\b/, "degC"],
  [/^(Number|Person) /, ""],
  [/^bq /, "Bq "],
  // ecCodes's rendering of CPTEC's "/s**2".
  [/\bs-12$/, "s-2"],
  [/^(.+) (1e-?\d+) *$/, "$2 $1"],
  [/\s+/g, " "],
];

/** @param {string} text */
export function cleanUnits(text) {
  const units = parts.reduce((mended, [pattern, to]) => mended.replace(pattern, to), text).trim();
  return wholeTexts.find(([pattern]) => pattern.test(units))?.[1] ?? units;
}
