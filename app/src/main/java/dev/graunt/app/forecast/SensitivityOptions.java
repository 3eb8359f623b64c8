package dev.graunt.app.forecast;

import dev.graunt.engine.forecast.Adjustment;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.timeseries.Lever;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Parameters of the processes, set by hand. */
final class SensitivityOptions {
    @Option(
            names = "--drift",
            paramLabel = "INDEX=VALUE",
            split = ",",
            description = "Set an index's drift, or the level that it reverts to, such as kappa1=-0.026.")
    private List<String> drifts = new ArrayList<>();

    @Option(
            names = "--volatility",
            paramLabel = "INDEX=VALUE",
            split = ",",
            description = "Set the standard deviation of an index's innovations.")
    private List<String> volatilities = new ArrayList<>();

    @Option(
            names = "--mean-reversion",
            paramLabel = "INDEX=VALUE",
            split = ",",
            description = "Set an index's first autoregressive coefficient; nearer 0 reverts faster.")
    private List<String> reversions = new ArrayList<>();

    List<Adjustment> adjustments() {
        List<Adjustment> all = new ArrayList<>();
        drifts.forEach(text -> all.add(parse(Lever.DRIFT, text)));
        volatilities.forEach(text -> all.add(parse(Lever.VOLATILITY, text)));
        reversions.forEach(text -> all.add(parse(Lever.MEAN_REVERSION, text)));
        return all;
    }

    private static Adjustment parse(Lever lever, String text) {
        String[] parts = text.split("=", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException(
                    lever.label() + ": expected an index and a value such as kappa=0.5, got '" + text + "'");
        }
        double value;
        try {
            value = Setting.parseNumber(parts[1]);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(lever.label() + ": " + e.getMessage(), e);
        }
        return new Adjustment(lever, parts[0].strip(), value);
    }
}
