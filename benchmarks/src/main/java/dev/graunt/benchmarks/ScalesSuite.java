package dev.graunt.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Each kind of scale, without and with its band, against one gnm fit of m1. */
public final class ScalesSuite implements Suite {
    @Override
    public String run(Bench bench) throws Exception {
        double gnm = bench.gnmM1Seconds();
        Map<String, Double> ours = bench.seconds(ScalesBenchmark.class);
        MarkdownTable table =
                new MarkdownTable("method", "central, ms", "with its band, ms", "with its band, in gnm fits of m1");
        for (String method : List.of("blend", "mp-2020", "cmi", "constant", "model", "heat-wave")) {
            double central = Objects.requireNonNull(ours.get("central:" + method));
            double banded = Objects.requireNonNull(ours.get("banded:" + method));
            table.row(method, 1e3 * central, 1e3 * banded, banded / gnm);
        }
        return table.toString();
    }
}
