// Ticks on round dates of any CF calendar.
import { daysInMonth, formatDate, type PartialDate, type Unit } from "@cubes/core";
import { tickStep } from "d3-array";
import { dateOf } from "../labels/cells.js";
import { multiples, type Tick, type Ticker } from "./ticks.js";

const DAY = 86400;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const CLOCK_STEPS = [1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200];

/** A label's second line, after a line break, is shown only where it changes. */
export const timeTicks =
  (units: Unit): Ticker =>
  (min, max, count) => {
    const [first, last] = [dateOf(units, min), dateOf(units, max)];
    const midnight = units.fromDate({ year: first.year, month: first.month, day: first.day });
    const second = units.fromDate({ year: first.year, month: first.month, day: first.day, hour: 12 }) - midnight;
    const perSecond = second / (DAY / 2);
    const wanted = (max - min) / perSecond / count;
    const found: Tick[] = [];
    const add = (date: PartialDate & { year: number }, label: string) => {
      // The standard calendar has no year 0, nor ten days of October 1582.
      if (date.year === 0 && /^(standard|julian)$/.test(first.calendar)) return;
      const isSkipped = date.year === 1582 && date.month === 10 && Math.abs((date.day ?? 1) - 9.5) < 5;
      if (!isSkipped || first.calendar !== "standard") found.push({ value: units.fromDate(date), label });
    };

    const clockStep = CLOCK_STEPS.find((step) => step >= wanted * 0.8);
    const dayStep = [1, 2, 5, 10, 15].find((step) => step * DAY >= wanted * 0.8);
    const monthStep = [1, 2, 3, 6].find((step) => step * 30 * DAY >= wanted * 0.8);
    const months = (step: number) =>
      multiples(first.year * 12 + first.month - 1, last.year * 12 + last.month - 1, step).map((total) => ({
        year: Math.floor(total / 12),
        month: total - 12 * Math.floor(total / 12) + 1,
      }));
    if (clockStep) {
      for (const seconds of multiples((min - midnight) / perSecond, (max - midnight) / perSecond, clockStep)) {
        const value = midnight + seconds * perSecond;
        const date = dateOf(units, value);
        const clock = formatDate(date)
          .split(" ")[1]
          .slice(0, clockStep < 60 ? 8 : 5);
        found.push({ value, label: `${clock}\n${date.day} ${MONTHS[date.month - 1]} ${date.year}` });
      }
    } else if (dayStep) {
      for (const { year, month } of months(1)) {
        const lastDay = daysInMonth(year, month, first.calendar) + 1 - 0.75 * dayStep;
        for (let day = 1; day <= lastDay; day += dayStep)
          add({ year, month, day }, `${day} ${MONTHS[month - 1]}\n${year}`);
      }
    } else if (monthStep) {
      for (const date of months(monthStep)) add(date, `${MONTHS[date.month - 1]}\n${date.year}`);
    } else {
      const step = Math.max(1, tickStep(0, (max - min) / perSecond / (365 * DAY), count));
      for (const year of multiples(first.year, last.year, step)) add({ year }, String(year));
    }
    const slack = (max - min) * 1e-9;
    return found.filter(({ value }) => value >= min - slack && value <= max + slack);
  };

/** For a climatology, whose year means nothing. */
export const cycleTicks =
  (units: Unit): Ticker =>
  (min, max, count) =>
    timeTicks(units)(min, max, Math.max(count, 3)).map(({ value, label }) => ({ value, label: label.split("\n")[0] }));
