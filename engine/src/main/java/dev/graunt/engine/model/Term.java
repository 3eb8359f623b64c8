package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One term of a predictor: an age function times 1, a fixed function of time, a free period index or a free cohort index.
 *
 * @param indexName empty on the axis {@link Axis#NONE}
 * @param time the index when it is a fixed function of time, and otherwise null
 */
public record Term(
        AgeShape age,
        Axis axis,
        String indexName,
        @Internal @Nullable TimeShape time) {
    @Internal
    public Term {
        if (axis == Axis.CELL || (time != null && axis != Axis.YEAR)) {
            throw new IllegalArgumentException("a declared term has no index, a function of time, a period index or"
                    + " a cohort index; got '" + indexName + "' on the axis " + axis.label());
        }
        if (!age.isEstimated() && (axis == Axis.NONE || time != null)) {
            throw new IllegalArgumentException("the term " + age.name() + " has nothing to estimate");
        }
    }

    /** A free parameter for each age. */
    public static Term staticAge(String name) {
        return new Term(AgeShape.estimated(name), Axis.NONE, "", null);
    }

    /** A free parameter for each age, times a fixed function of time. */
    public static Term trend(String name, TimeShape time) {
        return new Term(AgeShape.estimated(name), Axis.YEAR, time.name(), time);
    }

    /** An age function times a free parameter for each year. */
    public static Term period(String name, AgeShape age) {
        return new Term(age, Axis.YEAR, name, null);
    }

    /** An age function times a free parameter for each year of birth. */
    public static Term cohort(String name, AgeShape age) {
        return new Term(age, Axis.COHORT, name, null);
    }

    @Internal
    public boolean hasEstimatedIndex() {
        return axis != Axis.NONE && time == null;
    }

    /** The names of the vectors that this term estimates, the age function's first. */
    @Internal
    public List<String> parameters() {
        List<String> names = new ArrayList<>();
        if (age.isEstimated()) {
            names.add(age.name());
        }
        if (hasEstimatedIndex()) {
            names.add(indexName);
        }
        return List.copyOf(names);
    }

    /** Such as "beta[x] kappa[t]". */
    @Override
    public String toString() {
        String factor = age.isEstimated() ? age.name() + "[x]" : age.name();
        if (axis == Axis.NONE) {
            return factor;
        }
        String index = time != null ? indexName : indexName + (axis == Axis.YEAR ? "[t]" : "[t-x]");
        return factor.equals("1") ? index : factor + " " + index;
    }
}
