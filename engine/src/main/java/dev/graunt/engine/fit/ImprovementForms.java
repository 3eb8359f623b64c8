package dev.graunt.engine.fit;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm.AgeFactors;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Constraint;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import dev.graunt.engine.model.TimeShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves between a predictor of improvement and the equivalent predictor of rates (Hunt and Villegas 2017, appendix A).
 * The latter is a level for each age less the improvement summed since the first year.
 */
final class ImprovementForms {
    private static final String LEVEL = "level";
    private static final TimeShape YEARS_BACK = new TimeShape("(t0 - t)", (t, years) -> years.first() - t);

    private ImprovementForms() {}

    /**
     * The structure of rates. The index "level-kappa" falls by kappa each year and starts at zero, and a constraint on
     * kappa becomes one of the next degree on it, as in the paper's Table A.2.
     */
    static Structure ofRates(Structure improvement) {
        List<Term> terms = new ArrayList<>(List.of(Term.staticAge(LEVEL)));
        List<Constraint> constraints = new ArrayList<>();
        List<String> indexes = new ArrayList<>();
        for (Term term : improvement.terms()) {
            TimeShape time = term.time();
            if (term.hasEstimatedIndex()) {
                indexes.add(term.indexName());
                terms.add(new Term(term.age(), term.axis(), summed(term.indexName()), null));
                constraints.add(Constraint.startsAtZero(summed(term.indexName())));
            } else {
                terms.add(Term.trend(term.age().name(), time == null ? YEARS_BACK : summed(time)));
            }
        }
        for (Constraint constraint : improvement.constraints()) {
            if (!indexes.contains(constraint.parameter())) {
                constraints.add(constraint);
            } else if (constraint.value() == 0 && constraint.weighting() != Constraint.Weighting.FIRST) {
                constraints.add(new Constraint(
                        summed(constraint.parameter()), constraint.weighting(), constraint.degree() + 1, 0));
            } else {
                throw new IllegalArgumentException("the fitted approach can constrain the index "
                        + constraint.parameter() + " only to sums of zero");
            }
        }
        return new Structure(terms, constraints);
    }

    /** The terms of improvement, from the fitted terms of {@link #ofRates}. An index is NaN in a gap and just after. */
    static List<FittedTerm> differenced(Structure improvement, List<FittedTerm> rates, YearRange years) {
        List<FittedTerm> terms = new ArrayList<>();
        for (int k = 0; k < improvement.terms().size(); k++) {
            Term term = improvement.terms().get(k);
            FittedTerm fitted = rates.get(k + 1);
            double[] level = fitted.index();
            double[] falls = new double[level.length - 1];
            Arrays.setAll(falls, i -> level[i] - level[i + 1]);
            terms.add(fromSecondYear(term, fitted, falls, years));
        }
        return terms;
    }

    /** The terms of improvement under the crude approach, whose first year only gives the offset. */
    static List<FittedTerm> trimmed(Structure improvement, List<FittedTerm> fitted, YearRange years) {
        List<FittedTerm> terms = new ArrayList<>();
        for (int k = 0; k < fitted.size(); k++) {
            double[] index = fitted.get(k).index();
            double[] rest = Arrays.copyOfRange(index, Math.min(1, index.length), index.length);
            terms.add(fromSecondYear(improvement.terms().get(k), fitted.get(k), rest, years));
        }
        return terms;
    }

    /** The terms of rates under the crude approach: last year's observed rate less each term of improvement. */
    static List<FittedTerm> belowOffset(Surface offset, List<FittedTerm> improvement) {
        List<FittedTerm> terms = new ArrayList<>();
        terms.add(FittedTerm.ofCells(
                AgeFactors.ones(offset.ages()),
                "observed[x, t-1]",
                false,
                offset,
                years -> offset.slice(offset.ages(), years)));
        for (FittedTerm term : improvement) {
            double[] negated = term.ageFactors();
            Block.multiply(negated, -1);
            String name = "-" + term.ageName();
            terms.add(term.withAge(
                    term.ageEstimated()
                            ? AgeFactors.estimated(name, term.ages(), negated)
                            : AgeFactors.fixed(name, term.ages(), negated)));
        }
        return terms;
    }

    private static FittedTerm fromSecondYear(Term term, FittedTerm fitted, double[] index, YearRange years) {
        TimeShape time = term.time();
        if (time != null) {
            YearRange later = new YearRange(years.first() + 1, years.last());
            return FittedTerm.ofTime(
                    fitted.age(), time.name(), later, year -> time.formula().at(year, years));
        }
        return term.axis() == Axis.NONE
                ? FittedTerm.ofAge(fitted.age())
                : FittedTerm.ofIndex(fitted.age(), term.axis(), term.indexName(), fitted.firstIndex() + 1, index);
    }

    private static String summed(String index) {
        return LEVEL + "-" + index;
    }

    private static TimeShape summed(TimeShape time) {
        return new TimeShape("(-sum of " + time.name() + " since t0)", (t, years) -> {
            double sum = 0;
            for (int year = years.first() + 1; year <= t; year++) {
                sum -= time.formula().at(year, years);
            }
            return sum;
        });
    }
}
