package dev.graunt.engine.forecast;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.timeseries.FittedProcess;
import dev.graunt.engine.timeseries.IndexSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The parameters of a fit or of one replicate, with the processes that were estimated from them. */
final class ParameterSet {
    final List<FittedProcess> processes;
    /** By projected term and age, with the sign that they have in the predictor. */
    final double[][] factors;

    private final TermLayout layout;
    private final double[][] fixedFactors;
    private final IndexSeries[] series;
    private final int[] processOf;
    private final int[] rowOf;
    /** For each projected term, its index from the layout's first time to the origin of its process. */
    private final double[][] known;

    private final double[] offset;

    ParameterSet(TermLayout layout, Replicate numbers, List<FittedProcess> processes) {
        Allowance.current().checkpoint();
        this.layout = layout;
        this.processes = processes;
        factors = signedFactors(layout.projected, numbers);
        fixedFactors = signedFactors(layout.fixed, numbers);
        int count = factors.length;
        series = new IndexSeries[count];
        processOf = new int[count];
        rowOf = new int[count];
        known = new double[count][];
        for (int term = 0; term < count; term++) {
            FittedTerm fitted = layout.projected.get(term);
            series[term] = new IndexSeries(fitted.indexName(), fitted.firstIndex(), numbers.index(fitted));
            while (!processes.get(processOf[term]).names().contains(fitted.indexName())) {
                processOf[term]++;
            }
            rowOf[term] = processes.get(processOf[term]).names().indexOf(fitted.indexName());
            known[term] = IntStream.rangeClosed(layout.firstTime(term), origin(term))
                    .mapToDouble(series[term]::filledAt)
                    .toArray();
        }
        offset = new double[layout.ages.size()];
        System.arraycopy(layout.cumulative ? anchors(numbers) : shifts(), 0, offset, 0, offset.length);
    }

    /** The last time at which a projected term's index is taken as known. */
    int origin(int term) {
        return processes.get(processOf[term]).origin();
    }

    /** The part of a cell's predictor that is the same on every path. */
    double base(int age, int year) {
        int x = age - layout.ages.first();
        double sum = offset[x];
        for (int term = 0; term < fixedFactors.length; term++) {
            sum += fixedFactors[term][x] * layout.shape(term, age, year);
        }
        return sum;
    }

    /**
     * Fills each projected term's row with one path of its index, from the layout's first time on.
     *
     * @param shocks gives those of each process
     */
    void project(double[][] rows, IntFunction<FittedProcess.Shocks> shocks) {
        double[][] path = {};
        int drawn = -1;
        for (int term = 0; term < rows.length; term++) {
            double[] row = rows[term];
            int copied = Math.min(row.length, known[term].length);
            System.arraycopy(known[term], 0, row, 0, copied);
            if (copied < row.length) {
                int steps = layout.firstTime(term) + row.length - 1 - origin(term);
                if (drawn != processOf[term]) {
                    drawn = processOf[term];
                    path = processes.get(drawn).project(steps, shocks.apply(drawn));
                }
                System.arraycopy(path[rowOf[term]], steps - (row.length - copied), row, copied, row.length - copied);
            }
            if (layout.cumulative) {
                row[0] = 0;
                for (int i = 1; i < row.length; i++) {
                    row[i] += row[i - 1];
                }
            }
        }
    }

    /** What moves a model of rates onto the observed ones. */
    private double[] shifts() {
        double[] shifts = new double[offset.length];
        for (int x = 0; x < shifts.length; x++) {
            if (!Double.isNaN(layout.observedJumpOff[x])) {
                int age = layout.ages.first() + x;
                shifts[x] = layout.observedJumpOff[x]
                        - base(age, layout.jumpOffYear)
                        - centralIndexes(age, layout.jumpOffYear);
            }
        }
        return shifts;
    }

    /** The levels that improvement is chained from. One that the fit lacks is carried forward from its last one. */
    private double[] anchors(Replicate numbers) {
        double[] levels = numbers.lastLevel(layout.fit).clone();
        Arrays.setAll(levels, x -> Double.isNaN(layout.observedJumpOff[x]) ? levels[x] : layout.observedJumpOff[x]);
        if (Arrays.stream(levels).allMatch(Double::isFinite)) {
            return levels;
        }
        Surface fitted = layout.fit.predictor();
        for (int x = 0; x < levels.length; x++) {
            int age = layout.ages.first() + x;
            double change = 0;
            for (int year = layout.jumpOffYear;
                    !Double.isFinite(levels[x]) && year >= fitted.years().first();
                    year--) {
                levels[x] = fitted.at(age, year) + change - base(age, year);
                change += centralIndexes(age, year);
            }
        }
        Arrays.setAll(levels, x -> Double.isFinite(levels[x]) ? levels[x] : Double.NaN);
        return acrossGaps("the last level", levels);
    }

    private double centralIndexes(int age, int year) {
        double sum = 0;
        for (int term = 0; term < factors.length; term++) {
            int time = layout.time(term, age, year);
            int steps = time - origin(term);
            double index = steps <= 0
                    ? series[term].filledAt(time)
                    : processes.get(processOf[term]).central(steps)[rowOf[term]][steps - 1];
            sum += factors[term][age - layout.ages.first()] * index;
        }
        return sum;
    }

    private double[][] signedFactors(List<FittedTerm> terms, Replicate numbers) {
        return terms.stream()
                .map(term -> Arrays.stream(acrossGaps(term.ageName(), numbers.ageFactors(term)))
                        .map(factor -> layout.cumulative ? -factor : factor)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** An age without data lies on the straight line between its neighbours. */
    private static double[] acrossGaps(String name, double[] byAge) {
        return IntStream.range(0, byAge.length)
                .mapToDouble(new IndexSeries(name, 0, byAge)::filledAt)
                .toArray();
    }
}
