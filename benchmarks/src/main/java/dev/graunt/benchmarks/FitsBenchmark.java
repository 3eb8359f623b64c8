package dev.graunt.benchmarks;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole fit of each declared model, from the data to its fitted rates, with no start given. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class FitsBenchmark {
    /** A model's name, with its approach after a slash. */
    @Param({
        "m1",
        "m2",
        "rh",
        "m3",
        "m5",
        "m6",
        "m7",
        "m8",
        "plat-simple",
        "plat",
        "apci",
        "api-two-stage",
        "apca",
        "imp-ci",
        "imp-lc",
        "imp-lc-ci",
        "imp-cbd",
        "imp-cbd-ci",
        "imp-apc-ci",
        "imp-ci/crude",
        "imp-lc/crude",
        "imp-lc-ci/crude",
        "imp-cbd/crude",
        "imp-cbd-ci/crude",
        "imp-apc-ci/crude"
    })
    public String model;

    private MortalityData data;

    /** Danish males aged 50 to 95 in 1974 to 2012: the cells that gnm is given too. */
    public static MortalityData cells() {
        MortalityData all = Bench.denmark();
        return all.slice(new AgeRange(50, 95), all.years());
    }

    static List<String> cases() {
        try {
            return List.of(FitsBenchmark.class
                    .getField("model")
                    .getAnnotation(Param.class)
                    .value());
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Three cohorts are clipped at each end. */
    static Fit fit(String label, MortalityData cells) {
        String[] parts = label.split("/");
        FitOptions options = FitOptions.DEFAULTS.withClipCohorts(3);
        return Models.named(parts[0])
                .fit(cells, parts.length == 1 ? options : options.with(ModelSettings.APPROACH, parts[1]));
    }

    /** Fits every model once, so that the compiler cannot tailor the solver to one of them as it never could in use. */
    @Setup
    public void setUp() {
        data = cells();
        cases().forEach(label -> fit(label, data));
    }

    @Benchmark
    public CentralRates whole() {
        return fit(model, data).rates();
    }
}
