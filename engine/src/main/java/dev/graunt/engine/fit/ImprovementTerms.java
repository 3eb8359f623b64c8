package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.model.Approach;
import java.util.List;

/**
 * What a model of improvement estimates. The terms add up to predictor(x, t - 1) - predictor(x, t), which under the log
 * link is the fall in ln m, from the data's second year on. A forecast projects these terms, not those of the level, and
 * subtracts them year by year from the predictor of the last year with weight.
 */
public record ImprovementTerms(Approach approach, List<FittedTerm> terms) {
    @Internal
    public ImprovementTerms {
        terms = List.copyOf(terms);
    }
}
