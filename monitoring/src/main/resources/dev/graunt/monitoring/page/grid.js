// Arithmetic on a number for each age and year.
/** @import { Grid, Value } from "./types.js" */

/** @param {number} first @param {number} length */
export function range(first, length) {
  return Array.from({ length: Math.max(0, length) }, (_, i) => first + i);
}

/** @param {Grid} grid */
export function agesOf(grid) {
  return range(grid.firstAge, grid.rows.length);
}

/** @param {Grid} grid */
export function yearsOf(grid) {
  return range(grid.firstYear, grid.rows[0]?.length ?? 0);
}

/** @param {Grid} grid */
export function valuesOf(grid) {
  return grid.rows.flat().filter((value) => value != null);
}

/** @param {Grid} grid @param {(value: number, age: number) => number} change @returns {Grid} */
export function mapGrid(grid, change) {
  const rows = grid.rows.map((row, i) => row.map((value) => (value == null ? null : change(value, grid.firstAge + i))));
  return { ...grid, rows };
}

/** @param {number} first @param {Value[]} values @returns {[number, Value][]} */
export function points(first, values, factor = 1) {
  return values.map((value, i) => [first + i, value == null ? null : factor * value]);
}

/** One age through the years. @param {Grid} grid @param {number} age */
export function atAge(grid, age, factor = 1) {
  return points(grid.firstYear, grid.rows[age - grid.firstAge] ?? [], factor);
}

/** The grid's age that is closest to the one asked for, or to 65. @param {Grid} grid @param {string | null} asked */
export function nearestAge(grid, asked) {
  const wanted = asked && Number.isInteger(Number(asked)) ? Number(asked) : 65;
  return Math.max(grid.firstAge, Math.min(wanted, grid.firstAge + grid.rows.length - 1));
}

/**
 * One scale less another, where both have a rate. A scale's last column holds for all later years.
 * @param {Grid} scale @param {Grid} base @returns {Grid}
 */
export function difference(scale, base) {
  const firstYear = Math.max(scale.firstYear, base.firstYear);
  const years = range(firstYear, Math.max(...yearsOf(scale), ...yearsOf(base)) - firstYear + 1);
  const ages = agesOf(scale).filter((age) => base.rows[age - base.firstAge]);
  /** @param {Grid} grid @param {number} age @param {number} year */
  const rate = (grid, age, year) => {
    const row = grid.rows[age - grid.firstAge];
    return row[Math.min(year - grid.firstYear, row.length - 1)] ?? NaN;
  };
  const rows = ages.map((age) => years.map((year) => rate(scale, age, year) - rate(base, age, year)));
  return { firstAge: ages[0] ?? 0, firstYear, rows };
}

/** The standard normal quantile, to 0.0005 (Abramowitz and Stegun, 26.2.23). @param {number} p */
export function normalQuantile(p) {
  const t = Math.sqrt(-2 * Math.log(Math.min(p, 1 - p)));
  const z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return p < 0.5 ? -z : z;
}

/** The next round number at or above a positive one. @param {number} value */
export function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(value));
  return Number((unit * ([1, 1.5, 2, 3, 4, 5, 6, 8].find((step) => step * unit >= value) ?? 10)).toPrecision(2));
}
