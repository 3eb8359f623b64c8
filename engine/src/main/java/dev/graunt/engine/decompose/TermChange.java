package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import java.util.List;

/**
 * The largest change in any one term of improvement between two fits, over the cells that both have.
 *
 * @param measure that change as a fraction of the range of the smoothed improvement (Li, Zhou and Liu 2017, equation 3)
 * @param term the name of the term's index, or else of its age function
 * @param age with the year, a cell where the change is largest
 */
@Internal
public record TermChange(double measure, String term, Part part, int age, int year) {
    /**
     * Compares two fits of one model by Route B: each term's yearly fall in the one against the other.
     *
     * @param range such as {@link SmoothedImprovement#range()}
     * @throws IllegalArgumentException when the fits have different terms or share no cell
     */
    static TermChange between(Fit first, Fit second, double range) {
        return between(first, second, range, 0);
    }

    /** The same without so many of the oldest and youngest cohorts of each fit, which rest on a few cells. */
    public static TermChange between(Fit first, Fit second, double range, int cornerCohorts) {
        return between(
                withoutCorners(Component.of(first), cornerCohorts),
                withoutCorners(Component.of(second), cornerCohorts),
                range);
    }

    static TermChange between(List<Component> first, List<Component> second, double range) {
        if (!(range > 0)) {
            throw new IllegalArgumentException("the range of improvement must be positive, got " + range);
        }
        if (!names(first).equals(names(second))) {
            throw new IllegalArgumentException(
                    "only fits with the same terms can be compared, got " + names(first) + " and " + names(second));
        }
        TermChange largest = null;
        for (int i = 0; i < first.size(); i++) {
            Component term = first.get(i);
            Surface one = term.values();
            Surface other = second.get(i).values();
            for (int age = one.ages().first(); age <= one.ages().last(); age++) {
                for (int year = one.years().first(); year <= one.years().last(); year++) {
                    double measure =
                            other.covers(age, year) ? Math.abs(one.at(age, year) - other.at(age, year)) / range : -1;
                    if (measure >= 0 && (largest == null || measure > largest.measure)) {
                        largest = new TermChange(measure, term.name(), term.part(), age, year);
                    }
                }
            }
        }
        if (largest == null) {
            throw new IllegalArgumentException("the two fits have no improvement in any cell in common");
        }
        return largest;
    }

    /** The surface with NaN in so many of its oldest and youngest cohorts. */
    static Surface withoutCorners(Surface surface, int cohorts) {
        int oldest = surface.years().first() - surface.ages().last() + cohorts;
        int youngest = surface.years().last() - surface.ages().first() - cohorts;
        return Surface.of(
                surface.ages(),
                surface.years(),
                (age, year) -> year - age < oldest || year - age > youngest ? Double.NaN : surface.at(age, year));
    }

    private static List<Component> withoutCorners(List<Component> terms, int cohorts) {
        return terms.stream()
                .map(term -> new Component(term.name(), term.part(), withoutCorners(term.values(), cohorts)))
                .toList();
    }

    private static List<String> names(List<Component> terms) {
        return terms.stream().map(Component::name).toList();
    }
}
