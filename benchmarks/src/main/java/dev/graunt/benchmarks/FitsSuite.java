package dev.graunt.benchmarks;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Every declared model against gnm, on the same cells, with a check that both reach the same deviance. */
public final class FitsSuite implements Suite {
    private static final double SAME = 1e-6;

    @Override
    public String run(Bench bench) throws Exception {
        bench.measureGnm(FitsBenchmark.cases());
        Map<String, Double> ours = bench.seconds(FitsBenchmark.class);
        MortalityData cells = FitsBenchmark.cells();
        MarkdownTable table =
                new MarkdownTable("model", "Graunt, ms", "gnm, ms", "gnm eliminates", "times faster", "gnm's deviance");
        DoubleSummaryStatistics logRatios = new DoubleSummaryStatistics();
        for (String label : FitsBenchmark.cases()) {
            Bench.Peer peer = bench.gnm(label);
            double seconds = Objects.requireNonNull(ours.get("whole:" + label));
            double ratio = peer.seconds() / seconds;
            logRatios.accept(Math.log(ratio));
            table.row(
                    label,
                    1e3 * seconds,
                    1e3 * peer.seconds(),
                    peer.eliminated(),
                    ratio,
                    agreement(label, FitsBenchmark.fit(label, cells), peer));
        }
        return table + "\nGeometric mean: " + MarkdownTable.show(Math.exp(logRatios.getAverage()))
                + " times faster. Lowest: " + MarkdownTable.show(Math.exp(logRatios.getMin())) + ".";
    }

    /** A faster fit that is worse is no result, so that ends the run. */
    private static String agreement(String label, Fit fit, Bench.Peer peer) {
        double gap = peer.deviance() - fit.deviance();
        if (!fit.converged() || gap < -SAME * peer.deviance()) {
            throw new IllegalStateException(
                    label + " ended at a deviance of " + fit.deviance() + ", and gnm at " + peer.deviance());
        }
        return (gap <= SAME * peer.deviance() ? "the same" : String.format(Locale.ROOT, "%.2f higher", gap))
                + (peer.converged() ? "" : ", not converged");
    }
}
