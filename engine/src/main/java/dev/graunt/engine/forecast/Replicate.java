package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The numbers by which a refit differs from its parent fit. It is plain data, for storing and sending.
 *
 * @param vectors each parameter and scalar by its name, and whatever else a projection needs; not to be changed
 */
@Internal
public record Replicate(Map<String, double[]> vectors) {
    private static final String LAST_LEVEL = "(last level)";

    public Replicate {
        vectors = Collections.unmodifiableMap(new TreeMap<>(vectors));
    }

    public static Replicate of(Fit parent, Fit refit) {
        Map<String, double[]> vectors = new TreeMap<>();
        refit.parameters().forEach(parameter -> vectors.put(parameter.name(), parameter.values()));
        refit.scalars().forEach((name, value) -> vectors.putIfAbsent(name, new double[] {value}));
        if (refit.improvement().isPresent()) {
            vectors.put(LAST_LEVEL, refit.lastLevel());
        }
        List<FittedTerm> before = projectedTerms(parent);
        List<FittedTerm> after = projectedTerms(refit);
        for (int i = 0; i < after.size(); i++) {
            // A fixed age function can rest on an estimated scalar, as on the pivot age of m8.
            FittedTerm term = after.get(i);
            if (!term.ageEstimated()
                    && !Arrays.equals(term.ageFactors(), before.get(i).ageFactors())) {
                vectors.put(term.ageName(), term.ageFactors());
            }
        }
        return new Replicate(vectors);
    }

    /** The terms that a forecast carries forward: those of improvement, where the model has them. */
    static List<FittedTerm> projectedTerms(Fit fit) {
        return fit.improvement().map(improvement -> improvement.terms()).orElseGet(fit::terms);
    }

    double[] ageFactors(FittedTerm term) {
        return vectors.getOrDefault(term.ageName(), term.ageFactors());
    }

    double[] index(FittedTerm term) {
        return vectors.getOrDefault(term.indexName(), term.index());
    }

    double[] lastLevel(Fit parent) {
        double[] own = vectors.get(LAST_LEVEL);
        return own == null ? parent.lastLevel() : own;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Replicate that
                && vectors.keySet().equals(that.vectors.keySet())
                && Arrays.deepEquals(
                        vectors.values().toArray(), that.vectors.values().toArray());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(vectors.values().toArray());
    }
}
