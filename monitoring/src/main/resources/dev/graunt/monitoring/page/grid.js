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

/** @param {Grid} grid @param {(value: number, age: number, year: number) => number} change @returns {Grid} */
export function mapGrid(grid, change) {
  const rows = grid.rows.map((row, i) =>
    row.map((value, x) => (value == null ? null : change(value, grid.firstAge + i, grid.firstYear + x))),
  );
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

/** A scale's rate, whose last column holds for all later years. @param {Grid} grid @param {number} age @param {number} year */
function rate(grid, age, year) {
  const row = grid.rows[age - grid.firstAge] ?? [];
  return row[Math.min(year - grid.firstYear, row.length - 1)] ?? NaN;
}

/**
 * The probability of death in a year over that in the base year, which may be later; null where the scale does not say.
 * @param {Grid} rates @param {number} age @param {number} base @param {number} year
 */
export function cumulated(rates, age, base, year) {
  const between = range(Math.min(base, year) + 1, Math.abs(year - base));
  const factor = between.reduce((product, at) => product * (1 - rate(rates, age, at)), 1);
  return Number.isNaN(factor) ? null : year < base ? 1 / factor : factor;
}

/** The year up to which two grids on the same cells agree at every age. @param {Grid} one @param {Grid} other */
export function lastEqualYear(one, other) {
  const years = yearsOf(one);
  const apart = years.findIndex((_, x) => one.rows.some((row, y) => row[x] !== other.rows[y][x]));
  return one.firstYear + (apart < 0 ? years.length : apart) - 1;
}

/**
 * Rates that hold a scale's overlay, such as an end of its band, with that overlay taken out.
 * @param {Grid} grid @param {Grid} total the scale's rates @param {Grid} trend the same without the overlay
 */
export function withoutOverlay(grid, total, trend) {
  return mapGrid(
    grid,
    (value, age, year) => 1 - ((1 - value) * (1 - rate(trend, age, year))) / (1 - rate(total, age, year)),
  );
}

/**
 * One scale less another, where both have a rate.
 * @param {Grid} scale @param {Grid} base @returns {Grid}
 */
export function difference(scale, base) {
  const firstYear = Math.max(scale.firstYear, base.firstYear);
  const years = range(firstYear, Math.max(...yearsOf(scale), ...yearsOf(base)) - firstYear + 1);
  const ages = agesOf(scale).filter((age) => base.rows[age - base.firstAge]);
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
