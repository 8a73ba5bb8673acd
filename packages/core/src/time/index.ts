export { type Calendar, daysInMonth } from "./calendars.js";
export {
  type CalendarDate,
  calendarDate,
  compareDates,
  compareToPartial,
  dayOfYear,
  formatDate,
  type PartialDate,
  weekday,
} from "./date.js";
export { holdsDates, inFixedSteps } from "./date-scale.js";
export { addDuration, type Duration, parseDuration } from "./duration.js";
export { parseDate, parsePartialDate } from "./parse.js";
export { type Periods, periodsOf, seasonalPeriods } from "./periods.js";
export { monthsOfSeason, type Season, seasonsByMonth } from "./seasons.js";
export { type DatePart, TimeCells } from "./time-cells.js";
export type { TimeOptions } from "./time-scale.js";
