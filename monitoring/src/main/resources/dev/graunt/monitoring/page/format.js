// Numbers, dates and names as they are shown. A missing value is a dash.
/** @import { Value } from "./types.js" */

const MISSING = "–";
/** @type {Map<number, Intl.NumberFormat>} */
const formats = new Map();

/** @param {Value | undefined} value */
export function number(value, digits = 0) {
  if (value == null || !Number.isFinite(value)) return MISSING;
  let format = formats.get(digits);
  if (!format) {
    format = new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
    formats.set(digits, format);
  }
  return (Number(value.toFixed(digits)) < 0 ? "−" : "") + format.format(Math.abs(value));
}

/** Four significant digits, for a figure of unknown size. @param {Value | undefined} value */
export function figure(value) {
  return value == null ? MISSING : String(Number(value.toPrecision(4))).replace("-", "−");
}

/** @param {Value | undefined} fraction */
export function percent(fraction, digits = 2) {
  return fraction == null ? MISSING : `${number(100 * fraction, digits)}%`;
}

/** A change, with its sign. @param {Value | undefined} fraction */
export function move(fraction, unit = "%") {
  if (fraction == null) return MISSING;
  return `${fraction >= 0.00005 ? "+" : ""}${number(100 * fraction, 2)}${unit}`;
}

/** @param {number} amount @param {string} noun */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 || noun.endsWith("s") ? "" : "s"}`;
}

/** @param {{ firstYear: number, lastYear: number }} window */
export function years(window) {
  return `${window.firstYear}–${window.lastYear}`;
}

/** Years in a row are joined as a setting has them: "1993, 2020-2022". @param {number[]} sorted */
export function yearRuns(sorted) {
  const lasts = sorted.filter((year) => !sorted.includes(year + 1));
  return sorted
    .filter((year) => !sorted.includes(year - 1))
    .map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`))
    .join(", ");
}

const moments = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** In the reader's time zone. @param {string | null | undefined} instant */
export function moment(instant) {
  return instant ? moments.format(new Date(instant)) : MISSING;
}

/** With a capital and a full stop. @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");
}

/** "too-few-years" is "Too few years". @param {string} symbol */
export function words(symbol) {
  return symbol.charAt(0).toUpperCase() + symbol.slice(1).replaceAll("-", " ");
}
