package dev.graunt.benchmarks;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A scale for Danish males under the default settings, from the data, without and with its band. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class ScalesBenchmark {
    @Param({"blend", "mp-2020", "cmi", "constant", "model", "heat-wave"})
    public String method;

    private Calibration calibration;

    @Setup
    public void setUp() {
        calibration = Calibration.latest(Bench.denmark(), Settings.DEFAULTS.with(ScaleSettings.METHOD, method))
                .orElseThrow()
                .forSex(Sex.MALE);
    }

    @Benchmark
    public Scale central() {
        return Scales.central(calibration);
    }

    @Benchmark
    public Scale banded() {
        return Scales.build(calibration);
    }
}
