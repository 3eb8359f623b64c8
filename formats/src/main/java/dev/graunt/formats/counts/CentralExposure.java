package dev.graunt.formats.counts;

import dev.graunt.engine.data.Cell;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;

/** Makes a series' cells of deaths and central exposure from whatever measures it has, and says by which rule. */
final class CentralExposure {
    private final Tally tally;
    private final Account account;
    private final String series;

    private CentralExposure(Tally tally, Account account, String series) {
        this.tally = tally;
        this.account = account;
        this.series = series;
    }

    static List<Cell> cells(Tally tally, Account account, String series) {
        return new CentralExposure(tally, account, series).cells();
    }

    private List<Cell> cells() {
        Set<Measure> measures = tally.measures();
        boolean hasDeaths = measures.contains(Measure.DEATHS);
        boolean hasExposure = measures.stream().anyMatch(Measure::isAtRisk);
        boolean byRates = measures.contains(Measure.RATE) && hasDeaths != hasExposure;
        if (!hasDeaths && !hasExposure) {
            throw refusal(
                    measures.contains(Measure.RATE)
                            ? "holds death rates, not counts; add the file of exposures or of deaths, from which the other then follows"
                            : "holds probabilities of death, not counts; deaths and exposures are needed");
        }
        if (measures.contains(Measure.INITIAL_EXPOSURE) && !hasDeaths) {
            throw refusal(
                    "holds initial exposure, which needs the deaths to become central exposure; add the file of deaths");
        }
        if (byRates) {
            account.warn(
                    hasDeaths
                            ? "exposure was worked out as deaths / rate, and is missing where the rate is 0"
                            : "deaths were worked out as rate * exposure");
        } else if (measures.contains(Measure.RATE) || measures.contains(Measure.PROBABILITY)) {
            account.note("rates and probabilities were not used");
        }
        boolean turnOfYear = tally.countYears.getCount() > 0;
        int[] keys = new OpenGroups(tally, account, series).settle();
        double[] deaths = new double[keys.length];
        double[] exposure = new double[keys.length];
        int size = 0;
        for (int key : keys) {
            double died = tally.get(key, Measure.DEATHS);
            double lived = exposure(key, died);
            if (byRates) {
                double rate = tally.get(key, Measure.RATE);
                lived = !hasDeaths ? lived : rate > 1e-12 ? died / rate : Double.NaN;
                died = hasDeaths ? died : lived == 0 ? 0 : rate * lived;
            }
            if (!turnOfYear || !Double.isNaN(died) || !Double.isNaN(lived)) {
                keys[size] = key;
                deaths[size] = died;
                exposure[size++] = lived;
            }
        }
        if (size == 0) {
            throw refusal(
                    "has no population for two years in a row, from which exposure would follow; to take each count as it is, say --exposure mid-year");
        }
        return new Cells(keys, deaths, exposure, size, tally.ungrouped);
    }

    private double exposure(int key, double deaths) {
        double central = tally.get(key, Measure.EXPOSURE);
        if (!Double.isNaN(central)) {
            return central;
        }
        double initial = tally.get(key, Measure.INITIAL_EXPOSURE);
        if (!Double.isNaN(initial)) {
            if (deaths > 2 * initial) {
                throw refusal("has more than twice as many deaths as initial exposure for " + series + " at age "
                        + Tally.age(key) + " in " + Tally.year(key));
            }
            account.warn("initial exposure was converted to central exposure by taking off half the deaths");
            return initial - deaths / 2;
        }
        double middle = tally.get(key, Measure.POPULATION);
        if (!Double.isNaN(middle)) {
            account.warn("population counts were taken as mid-year counts, and so as central exposure;"
                    + " if they are not, say --exposure start-of-year or --exposure end-of-year");
            return middle;
        }
        double start = tally.get(key, Measure.POPULATION_AT_START);
        double end = tally.get(key, Measure.POPULATION_AT_END);
        if (tally.countYears.getMin() == tally.countYears.getMax()) {
            account.warn(
                    "the population is counted on one day only, so that count stands for its year's central exposure");
            return Tally.year(key) != tally.countYears.getMin() ? Double.NaN : Double.isNaN(start) ? end : start;
        }
        if (Double.isNaN(start + end)) {
            return Double.NaN;
        }
        account.warn(
                "population counts were converted to central exposure as the mean of the counts at the start and the end of each year;"
                        + " a year without both has no exposure (graunt read --as-given shows the counts)");
        return Tally.sum(start, end) / 2;
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(String.join(" with ", tally.sheets) + " " + reason);
    }

    /** Cells made on demand from 20 bytes each. */
    private static final class Cells extends AbstractList<Cell> implements RandomAccess {
        private final int[] keys;
        private final double[] deaths;
        private final double[] exposure;
        private final int size;
        private final BitSet ungrouped;

        Cells(int[] keys, double[] deaths, double[] exposure, int size, BitSet ungrouped) {
            this.ungrouped = ungrouped;
            this.keys = keys;
            this.deaths = deaths;
            this.exposure = exposure;
            this.size = size;
        }

        @Override
        public Cell get(int index) {
            int key = keys[Objects.checkIndex(index, size)];
            return new Cell(
                    Tally.year(key),
                    Tally.age(key),
                    deaths[index],
                    exposure[index],
                    Tally.isOpen(key),
                    ungrouped.get(key));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
