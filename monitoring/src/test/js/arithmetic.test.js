import assert from "node:assert/strict";
import { test } from "node:test";
import { move, number, percent, yearRuns } from "../../main/resources/dev/graunt/monitoring/page/format.js";
import {
  cumulated,
  difference,
  lastEqualYear,
  nearestAge,
  normalQuantile,
  roundUp,
  withoutOverlay,
} from "../../main/resources/dev/graunt/monitoring/page/grid.js";

test("a difference lines up ages and years, and repeats the shorter scale's last column", () => {
  const scale = {
    firstAge: 64,
    firstYear: 2001,
    rows: [
      [9, 9, 9],
      [5, 6, 7],
    ],
  };
  const base = {
    firstAge: 65,
    firstYear: 2000,
    rows: [
      [0, 1, 3],
      [8, 8, 8],
    ],
  };

  assert.deepEqual(difference(scale, base), { firstAge: 65, firstYear: 2001, rows: [[4, 3, 4]] });
  assert.deepEqual(difference(scale, { ...base, firstAge: 80 }).rows, []);
});

test("normal quantiles are those of the tables, to the approximation's stated error", () => {
  for (const [p, z] of [
    [0.5, 0],
    [0.975, 1.959964],
    [0.001, -3.090232],
  ]) {
    assert.ok(Math.abs(normalQuantile(p) - z) < 4.5e-4, `at ${p}`);
  }
});

test("an age outside the grid, or no age, falls to the nearest", () => {
  const grid = { firstAge: 70, firstYear: 2000, rows: [[1], [1], [1]] };

  assert.deepEqual(
    [null, "x", "71", "120"].map((asked) => nearestAge(grid, asked)),
    [70, 70, 71, 72],
  );
});

test("limits are round", () => {
  assert.deepEqual([0.026, 1, 1.2, 8.5].map(roundUp), [0.03, 1, 1.5, 10]);
});

test("a figure has a true minus, no sign on zero, and a dash when it is missing", () => {
  assert.deepEqual(
    [number(-1234.5, 1), move(0.0123), move(-0.031), move(-1e-9), percent(null), number(NaN)],
    ["−1,234.5", "+1.23%", "−3.10%", "0.00%", "–", "–"],
  );
});

/** @param {number[]} rates those of age 65 from 2001 on */
const at65 = (...rates) => ({ firstAge: 65, firstYear: 2001, rows: [rates] });

test("factors run from the year after the base, forwards and backwards, and the last column repeats", () => {
  assert.deepEqual(
    [1999, 2000, 2001, 2002, 2004].map((year) => cumulated(at65(0.75, 0.5), 65, 2001, year)),
    [null, 4, 1, 0.5, 0.125],
  );
});

test("a range starts after the last year in which it equals the scale", () => {
  assert.equal(lastEqualYear(at65(1, 2, 3, 4), at65(1, 2, 0, 4)), 2002);
  assert.equal(lastEqualYear(at65(1, 2), at65(1, 2)), 2002);
});

test("an overlay that doubles mortality is divided out of a band's end", () => {
  assert.deepEqual(withoutOverlay(at65(0.5), at65(0), at65(0.5)), at65(0.75));
});

test("years in a row are joined", () => {
  assert.equal(yearRuns([1993, 2020, 2021, 2022, 2024]), "1993, 2020-2022, 2024");
});
