package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One term of a fitted predictor. At age x in year t it is the age factor times 1, index(t), index(t - x) or a value for
 * that cell. An estimated index is NaN for a year or a cohort without weight. Immutable.
 */
public final class FittedTerm {
    /** The age function of a term. */
    static final class AgeFactors {
        private final String name;
        private final boolean estimated;
        private final AgeRange ages;
        private final double[] values;

        private AgeFactors(String name, boolean estimated, AgeRange ages, double[] values) {
            if (values.length != ages.size()) {
                throw new IllegalArgumentException(
                        name + " needs a value for each of the ages " + ages + ", got " + values.length);
            }
            this.name = name;
            this.estimated = estimated;
            this.ages = ages;
            this.values = values.clone();
        }

        static AgeFactors estimated(String name, AgeRange ages, double[] values) {
            return new AgeFactors(name, true, ages, values);
        }

        static AgeFactors fixed(String name, AgeRange ages, double[] values) {
            return new AgeFactors(name, false, ages, values);
        }

        static AgeFactors ones(AgeRange ages) {
            double[] ones = new double[ages.size()];
            Arrays.fill(ones, 1);
            return fixed("1", ages, ones);
        }
    }

    private static final double[] NO_INDEX = {};

    private final AgeFactors age;
    private final Axis axis;
    private final Parameter index;
    private final boolean indexEstimated;
    private final @Nullable Surface cells;
    private final @Nullable IntToDoubleFunction timeFormula;
    private final @Nullable Function<YearRange, Surface> extension;

    private FittedTerm(
            AgeFactors age,
            Parameter index,
            boolean indexEstimated,
            @Nullable Surface cells,
            @Nullable IntToDoubleFunction timeFormula,
            @Nullable Function<YearRange, Surface> extension) {
        this.age = age;
        this.axis = index.axis();
        this.index = index;
        this.indexEstimated = indexEstimated;
        this.cells = cells;
        this.timeFormula = timeFormula;
        this.extension = extension;
    }

    /** A term that depends on age alone. */
    static FittedTerm ofAge(AgeFactors age) {
        return new FittedTerm(age, new Parameter("", Axis.NONE, 0, NO_INDEX), false, null, null, null);
    }

    /** A term with an estimated index along years or years of birth, which starts at {@code first}. */
    static FittedTerm ofIndex(AgeFactors age, Axis axis, String name, int first, double[] index) {
        if (axis != Axis.YEAR && axis != Axis.COHORT) {
            throw new IllegalArgumentException("an index runs along years or cohorts, got " + axis.label());
        }
        return new FittedTerm(age, new Parameter(name, axis, first, index.clone()), true, null, null, null);
    }

    /** A term with a fixed function of the calendar year, which holds beyond the fitted years too. */
    static FittedTerm ofTime(AgeFactors age, String name, YearRange years, IntToDoubleFunction formula) {
        double[] values = IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(formula)
                .toArray();
        return new FittedTerm(age, new Parameter(name, Axis.YEAR, years.first(), values), false, null, formula, null);
    }

    /**
     * A term with a value for each cell.
     *
     * @param extension gives those values, before the age factors, at the same ages in any years from the first fitted on
     */
    static FittedTerm ofCells(
            AgeFactors age, String name, boolean estimated, Surface cells, Function<YearRange, Surface> extension) {
        Parameter index = new Parameter(name, Axis.CELL, cells.years().first(), NO_INDEX);
        return new FittedTerm(age, index, estimated, cells, null, extension);
    }

    public AgeRange ages() {
        return age.ages;
    }

    public String ageName() {
        return age.name;
    }

    @Internal
    public boolean ageEstimated() {
        return age.estimated;
    }

    @Internal
    public double[] ageFactors() {
        return age.values.clone();
    }

    public double ageFactor(int atAge) {
        if (!age.ages.contains(atAge)) {
            throw new IllegalArgumentException("age " + atAge + " is outside the fitted ages " + age.ages);
        }
        return age.values[atAge - age.ages.first()];
    }

    public Axis axis() {
        return axis;
    }

    /** Empty on the axis {@link Axis#NONE}. */
    public String indexName() {
        return index.name();
    }

    @Internal
    public boolean indexEstimated() {
        return indexEstimated;
    }

    /** The year, or year of birth, of the index's first value. */
    @Internal
    public int firstIndex() {
        return index.first();
    }

    /** Empty on the axes {@link Axis#NONE} and {@link Axis#CELL}. */
    @Internal
    public double[] index() {
        return index.values();
    }

    /** The index in a year or for a year of birth. Beyond the fitted ones, an estimated index is NaN. */
    public double indexAt(int position) {
        if (position >= index.first() && position <= index.last()) {
            return index.at(position);
        }
        return timeFormula == null ? Double.NaN : timeFormula.applyAsDouble(position);
    }

    /** The values on the axis {@link Axis#CELL}. */
    @Internal
    public Optional<Surface> cells() {
        return Optional.ofNullable(cells);
    }

    /** Whether the index is a time series that a forecast has to project. */
    @Internal
    public boolean isProjected() {
        return indexEstimated && axis != Axis.CELL;
    }

    /** The term's value at the fitted ages in any years; NaN where that needs an index that was not estimated. */
    public Surface over(YearRange years) {
        double[] values = new double[age.values.length * years.size()];
        addTo(values, years);
        return Surface.of(age.ages, years, values);
    }

    /** The vectors that this term estimates, the age function first. */
    public List<Parameter> parameters() {
        List<Parameter> found = new ArrayList<>();
        if (age.estimated) {
            found.add(new Parameter(age.name, Axis.NONE, age.ages.first(), age.values));
        }
        if (isProjected()) {
            found.add(index);
        }
        return List.copyOf(found);
    }

    /** The sum of some terms, flat, with a row for each age. */
    static double[] sum(List<FittedTerm> terms, AgeRange ages, YearRange years) {
        double[] values = new double[ages.size() * years.size()];
        terms.forEach(term -> term.addTo(values, years));
        return values;
    }

    AgeFactors age() {
        return age;
    }

    /** The same index under other age factors. */
    FittedTerm withAge(AgeFactors other) {
        return new FittedTerm(other, index, indexEstimated, cells, timeFormula, extension);
    }

    private void addTo(double[] values, YearRange years) {
        int width = years.size();
        int lastRow = age.values.length - 1;
        double[] along = along(years);
        for (int x = 0; x <= lastRow; x++) {
            int shift = axis == Axis.CELL ? x * width : axis == Axis.COHORT ? lastRow - x : 0;
            for (int t = 0; t < width; t++) {
                values[x * width + t] += age.values[x] * along[shift + t];
            }
        }
    }

    private double[] along(YearRange years) {
        if (cells != null && extension != null) {
            if (cells.ages().equals(age.ages) && cells.years().equals(years)) {
                return cells.toArray();
            }
            boolean fitted =
                    cells.years().contains(years.first()) && cells.years().contains(years.last());
            return (fitted ? cells : extension.apply(years))
                    .slice(age.ages, years)
                    .toArray();
        }
        boolean cohorts = axis == Axis.COHORT;
        int first = years.first() - (cohorts ? age.ages.last() : 0);
        double[] along = new double[years.size() + (cohorts ? age.values.length - 1 : 0)];
        for (int i = 0; i < along.length; i++) {
            along[i] = axis == Axis.NONE ? 1 : indexAt(first + i);
        }
        return along;
    }
}
