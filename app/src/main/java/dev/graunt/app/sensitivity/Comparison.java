package dev.graunt.app.sensitivity;

import dev.graunt.app.cli.Variations.Variant;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.engine.valuation.LifeAnnuity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The variants of one sex, valued.
 *
 * @param base null if none was given, and no variant gave a scale to set one with
 * @param results the base variant's first
 */
record Comparison(Sex sex, @Nullable Base base, List<Integer> ages, List<Result> results) {
    /**
     * One variant.
     *
     * @param figures one for each of the ages
     * @param made null if it gave no scale
     * @param failure why it has no figures; null if it has
     */
    record Result(
            Variant variant,
            List<Figures> figures,
            Attempt.@Nullable Made made,
            @Nullable String failure,
            List<String> notes) {
        String label() {
            return variant.changes().isEmpty() ? "base" : variant.label();
        }

        List<String> warnings() {
            return made == null ? List.of() : made.warnings();
        }
    }

    static Comparison of(
            Sex sex, @Nullable Base base, List<Attempt> attempts, List<Integer> ages, int year, LifeAnnuity annuity) {
        List<Figures> none = Collections.nCopies(ages.size(), Figures.NONE);
        List<Result> results = new ArrayList<>();
        for (Attempt attempt : attempts) {
            if (attempt instanceof Attempt.Failed failed) {
                results.add(new Result(attempt.variant(), none, null, failed.cause(), List.of()));
                continue;
            }
            Attempt.Made made = (Attempt.Made) attempt;
            List<String> notes = new ArrayList<>(made.notes());
            if (!results.isEmpty()
                    && attempts.get(0) instanceof Attempt.Made first
                    && first.scale().rates().equals(made.scale().rates())) {
                notes.add("The scale is the same as the base's.");
            }
            try {
                GenerationalTable table =
                        new GenerationalTable(Objects.requireNonNull(base).table(), base.year(), made.scale());
                notes.addAll(table.extensions(ages.get(0)));
                List<Figures> figures = ages.stream()
                        .map(age -> Figures.of(table, age, year, annuity))
                        .toList();
                results.add(new Result(attempt.variant(), figures, made, null, notes));
            } catch (IllegalArgumentException e) {
                results.add(new Result(attempt.variant(), none, made, Objects.toString(e.getMessage()), notes));
            }
        }
        return new Comparison(sex, base, ages, results);
    }
}
