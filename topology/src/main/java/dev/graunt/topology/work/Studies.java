package dev.graunt.topology.work;

import dev.graunt.ImprovementParts;
import dev.graunt.RefreshLineage;
import dev.graunt.RobustnessResult;
import dev.graunt.Stability;
import dev.graunt.engine.check.Rated;
import dev.graunt.engine.decompose.Decomposition;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.decompose.Residuals;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.StoredGrid;
import java.util.ArrayList;
import java.util.List;

/** The task that decomposes improvement and runs the five robustness tests. Either may fail without the other. */
final class Studies {
    private Studies() {}

    static Product run(RefreshLineage lineage, Calibration window, Serdes serdes) {
        ImprovementStudy study = ImprovementStudy.of(window);
        Stability record = new Stability(lineage, List.of(), new ArrayList<>(), null);
        List<Rated> ratings = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Runnable decompose = () -> study.decomposition().map(Studies::parts).ifPresent(record::setDecomposition);
        Runnable test = () -> study.robustness().stream()
                .flatMap(tests -> tests.results().stream())
                .forEach(result -> {
                    ratings.add(Rated.of(result));
                    record.getRobustness()
                            .add(new RobustnessResult(
                                    result.model(),
                                    result.test().label(),
                                    result.measure(),
                                    result.rating().label()));
                });
        for (Runnable part : List.of(decompose, test)) {
            try {
                part.run();
            } catch (IllegalArgumentException e) {
                failures.add(e.getMessage());
            }
        }
        return new Product.Study(serdes.encode(record), ratings, failures.isEmpty() ? null : failures.get(0));
    }

    private static ImprovementParts parts(Decomposition decomposition) {
        if (!decomposition.converged()) {
            throw new IllegalArgumentException("the fit of " + decomposition.method() + " did not converge");
        }
        Residuals residuals = decomposition.diagnostics();
        return new ImprovementParts(
                decomposition.method(),
                decomposition.basis().label(),
                StoredGrid.toAvro(decomposition.total()),
                StoredGrid.toAvro(decomposition.age()),
                StoredGrid.toAvro(decomposition.period()),
                StoredGrid.toAvro(decomposition.cohort()),
                StoredGrid.toAvro(decomposition.residual()),
                residuals.andersonDarling().statistic(),
                residuals.skewness(),
                residuals.excessKurtosis());
    }
}
