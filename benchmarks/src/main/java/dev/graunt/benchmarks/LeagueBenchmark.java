package dev.graunt.benchmarks;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A scale by blend for Danish males, with its range and band, from the cells of its {@linkplain Populations#peers peers} on. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class LeagueBenchmark {
    private Calibration calibration;
    private List<Population> peers;

    @Setup
    public void setUp() {
        calibration = Calibration.latest(Bench.denmark(), Settings.DEFAULTS.with(ScaleSettings.METHOD, "blend"))
                .orElseThrow()
                .forSex(Sex.MALE);
        peers = Populations.peers();
    }

    @Benchmark
    public Scale blend() {
        return Scales.build(calibration.withPeers(Peers.of(peers)));
    }
}
