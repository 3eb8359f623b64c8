package dev.graunt.formats.counts;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.YearSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Catches cells that read well and cannot be what they claim to be, and reports those that a fit gives no weight. */
final class Plausibility {
    /** Deaths do exceed exposure at the oldest ages, where few are left. */
    private static final int OLDEST_ORDINARY_AGE = 99;

    /** One or two odd cells show no pattern. */
    private static final int FEWEST_CELLS = 3;

    private final Series series;
    private final String files;
    private final Account account;
    private final List<Cell> cells;

    private Plausibility(Series series, String files, Account account) {
        this.series = series;
        this.files = files;
        this.account = account;
        this.cells = series.cells();
    }

    static void check(Series series, String files, Account account) {
        Plausibility checks = new Plausibility(series, files, account);
        checks.checkRange();
        checks.checkSwap();
        checks.checkRates();
        checks.reportCells();
    }

    private void checkRange() {
        BitSet ages = new BitSet();
        BitSet years = new BitSet();
        int open = -1;
        for (Cell cell : cells) {
            years.set(cell.year());
            if (cell.openAge()) {
                open = Math.max(open, cell.age());
            } else {
                ages.set(cell.age());
            }
        }
        int youngest = ages.isEmpty() ? open : ages.nextSetBit(0);
        account.note(series.name() + ": " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + ", ages "
                + youngest + "-"
                + (open >= ages.length() ? open + "+" : Integer.toString(ages.length() - 1)) + ", years "
                + new YearSet(years.stream().boxed().toList()));
        if (open < 0 && ages.length() > 85) {
            checkTopAge(ages.length() - 1);
        }
        if (FirstAges.step(ages) > 1) {
            throw refusal("the ages are " + FirstAges.step(ages) + " years apart, as grouped ages are" + Groups.ADVICE);
        }
        if (step(years) > 1) {
            throw refusal(
                    "the years are " + step(years) + " apart, as grouped years are; single calendar years are needed");
        }
    }

    /** The one distance between all the values, or 0. */
    static int step(BitSet present) {
        int[] values = present.stream().toArray();
        for (int i = 2; i < values.length; i++) {
            if (values[i] - values[i - 1] != values[1] - values[0]) {
                return 0;
            }
        }
        return values.length < FEWEST_CELLS ? 0 : values[1] - values[0];
    }

    /** Deaths fall with age at the top of a table, unless the last age holds all those above it too. */
    private void checkTopAge(int top) {
        double[] deaths = new double[3];
        cells.stream()
                .filter(cell -> cell.age() > top - 3 && cell.deaths() > 0)
                .forEach(cell -> deaths[top - cell.age()] += cell.deaths());
        if (deaths[1] >= 30 && deaths[0] > 1.3 * deaths[1] && deaths[1] < deaths[2]) {
            String sentence = "age " + top
                    + " has the deaths of an open group but is read as a single age; if it is one, write it " + top
                    + "+";
            if (top < 105) {
                account.warn(sentence);
            } else {
                account.note(sentence);
            }
        }
    }

    private void checkSwap() {
        int compared = 0;
        int above = 0;
        int equal = 0;
        Map<Integer, int[]> byYear = new HashMap<>();
        for (Cell cell : cells) {
            if (cell.age() <= OLDEST_ORDINARY_AGE && cell.deaths() > 0 && cell.exposure() > 0) {
                int[] year = byYear.computeIfAbsent(cell.year(), unused -> new int[2]);
                compared++;
                year[0]++;
                equal += cell.deaths() == cell.exposure() ? 1 : 0;
                if (cell.deaths() > cell.exposure()) {
                    above++;
                    year[1]++;
                    if (cell.age() < 90) {
                        account.warnEach("cells below age 90 with more deaths than exposure", () -> describe(cell));
                    }
                }
            }
        }
        String advice =
                "; deaths and exposure look swapped, or the exposure is in thousands (--thousands exposure) or is a rate. Say which is which with --columns or --measures";
        if (compared >= FEWEST_CELLS && 2 * above > compared) {
            throw refusal("deaths exceed exposure in " + above + " of " + compared + " cells below age 100" + advice);
        }
        if (compared >= FEWEST_CELLS && equal == compared) {
            throw refusal("deaths equal exposure in every cell; the same values seem to be given as both");
        }
        byYear.forEach((year, counts) -> {
            if (counts[1] >= 10 && 2 * counts[1] > counts[0]) {
                throw refusal(
                        "deaths exceed exposure in " + counts[1] + " of " + counts[0] + " cells of " + year + advice);
            }
        });
    }

    private void checkRates() {
        double deaths = 0;
        double exposure = 0;
        for (Cell cell : cells) {
            if (cell.exposure() > 0 && cell.deaths() >= 0) {
                deaths += cell.deaths();
                exposure += cell.exposure();
            }
        }
        // The expected deaths of a small scheme are fractions too, but at a death rate that people have.
        if (areFractions(Cell::deaths) && (exposure == 0 || deaths < 5e-4 * exposure)) {
            throw refusal(
                    "the deaths are nearly all fractions below 1, so they look like rates, not counts; if they are central rates, say so with --columns rate=HEADING or --measures");
        }
        if (deaths == 0 && areFractions(Cell::exposure)) {
            throw refusal("the exposures are nearly all fractions below 1, so they look like rates, not counts");
        }
        checkRatesPerThousand(exposure > 0);
    }

    /** One sign may have another cause, such as deaths of one kind or exposure from a survey. */
    private void checkRatesPerThousand(boolean hasExposure) {
        List<String> signs = new ArrayList<>(RateSigns.inRates(cells));
        String advice = "; if they are rates, put their unit in the heading, as in 'Deaths per 1,000'";
        if (RateSigns.ignoreExposure(cells)) {
            signs.add(0, "the deaths do not follow the ups and downs of the exposure");
            if (signs.size() > 1) {
                throw refusal(String.join(", and ", signs)
                        + ", so they look like rates, not counts, or belong to another population" + advice);
            }
        } else if (!hasExposure && RateSigns.riseToTheOldestAges(cells)) {
            signs.add("the deaths go on rising beyond age 90");
        }
        if (!signs.isEmpty()) {
            account.warn(series.name() + ": " + String.join(", and ", signs)
                    + ", so the deaths may be rates, or for one cause or other lives" + advice);
        }
    }

    private boolean areFractions(ToDoubleFunction<Cell> count) {
        long positive = 0;
        long fractions = 0;
        for (Cell cell : cells) {
            if (cell.age() <= OLDEST_ORDINARY_AGE && count.applyAsDouble(cell) > 0) {
                positive++;
                fractions += count.applyAsDouble(cell) < 1 ? 1 : 0;
            }
        }
        return positive >= FEWEST_CELLS && 10 * fractions >= 9 * positive;
    }

    private void reportCells() {
        boolean anyDeaths = cells.stream().anyMatch(cell -> cell.deaths() >= 0);
        boolean anyExposure = cells.stream().anyMatch(cell -> cell.exposure() >= 0);
        if (!anyDeaths || !anyExposure) {
            account.warnEach(
                    "series without " + (anyDeaths ? "exposure" : "deaths")
                            + " (add its file, or name its column with --columns)",
                    series::name);
            return;
        }
        for (Cell cell : cells) {
            if (Double.isNaN(cell.deaths() + cell.exposure())) {
                account.warnEach("cells that lack deaths or exposure get no weight", () -> describe(cell));
            } else if (cell.exposure() == 0 && cell.deaths() > 0) {
                account.warnEach("cells with deaths on zero exposure get no weight", () -> describe(cell));
            } else if (cell.exposure() == 0) {
                account.noteEach("cells with no deaths on zero exposure get no weight", () -> describe(cell));
            }
        }
    }

    private String describe(Cell cell) {
        return "age " + cell.age() + (cell.openAge() ? "+" : "") + " in " + cell.year() + " (" + series.name() + ")";
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(files + ", " + series.name() + ": " + reason);
    }
}
