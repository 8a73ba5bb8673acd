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
export { addDuration, type Duration, parseDuration } from "./duration.js";
export { parseDate, parsePartialDate } from "./parse.js";
export type { TimeOptions } from "./time-scale.js";
