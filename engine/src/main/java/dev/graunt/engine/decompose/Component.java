package dev.graunt.engine.decompose;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.fit.LeastSquares;
import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One term's share of the improvement in each cell; NaN where it needs a year or a cohort that had no weight. */
record Component(String name, Part part, Surface values) {
    /** Route A: the terms as they were fitted, in the cells that the fit covers. */
    static List<Component> of(LeastSquares fit) {
        return fit.terms().stream()
                .map(term -> asFitted(term, fit.fitted().years()).within(fit.fitted()))
                .toList();
    }

    /** Route B: the yearly fall in each term of the predictor. */
    static List<Component> of(Fit fit) {
        if (fit.years().size() < 2) {
            throw new IllegalArgumentException("improvement needs two years or more, got only " + fit.years());
        }
        YearRange years = new YearRange(fit.years().first() + 1, fit.years().last());
        if (fit.improvement().isPresent()) {
            return fit.improvement().get().terms().stream()
                    .map(term -> asFitted(term, years))
                    .toList();
        }
        List<Component> components = new ArrayList<>();
        for (FittedTerm term : fit.terms()) {
            if (term.axis() == Axis.NONE) {
                continue;
            }
            Surface level = term.over(fit.years());
            Surface fall = Surface.of(fit.ages(), years, (x, t) -> level.at(x, t - 1) - level.at(x, t));
            if (term.indexEstimated()) {
                components.add(new Component(name(term), Part.along(term.axis()), fall));
            } else {
                addFixedTrend(name(term), fall, components);
            }
        }
        return components;
    }

    private Component within(Surface cover) {
        double[] cells = values.toArray();
        double[] covered = cover.toArray();
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Double.isNaN(covered[i]) ? Double.NaN : cells[i];
        }
        return new Component(name, part, Surface.of(values.ages(), values.years(), cells));
    }

    /** The mean fall of a fixed function of time belongs to age. Only a curved one leaves anything to the period. */
    private static void addFixedTrend(String name, Surface fall, List<Component> components) {
        YearRange years = fall.years();
        int first = fall.ages().first();
        double[] means = IntStream.rangeClosed(first, fall.ages().last())
                .mapToDouble(x -> IntStream.rangeClosed(years.first(), years.last())
                                .mapToDouble(t -> fall.at(x, t))
                                .sum()
                        / years.size())
                .toArray();
        components.add(new Component(name, Part.AGE, Surface.of(fall.ages(), years, (x, t) -> means[x - first])));
        components.add(new Component(
                name, Part.PERIOD, Surface.of(fall.ages(), years, (x, t) -> fall.at(x, t) - means[x - first])));
    }

    private static Component asFitted(FittedTerm term, YearRange years) {
        return new Component(name(term), Part.along(term.axis()), term.over(years));
    }

    private static String name(FittedTerm term) {
        return term.indexEstimated() ? term.indexName() : term.ageName();
    }
}
