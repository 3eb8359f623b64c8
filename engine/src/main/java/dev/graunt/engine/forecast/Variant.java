package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.timeseries.ProcessChoice;
import java.util.List;
import java.util.Optional;

/** A model with the process for its cohort index, such as one of the nine in Cairns and others (2008). */
public record Variant(String name, Model model, @Internal Optional<ProcessChoice> cohortProcess) {
    /** M1, M5 and M7 are those models under their own default processes. */
    public static final List<Variant> CAIRNS = List.of(
            of(Models.named("m1")),
            cairns("m2", "a", "arima:0,2,1"),
            cairns("m2", "b", "arima:1,1,0:none"),
            cairns("m3", "a", "arima:0,2,1"),
            cairns("m3", "b", "arima:1,1,0:none"),
            of(Models.named("m5")),
            of(Models.named("m7")),
            cairns("m8", "a", "arima:1,0,0:trend"),
            cairns("m8", "b", "arima:1,0,0"));

    @Internal
    public Variant {}

    public static Variant of(Model model) {
        return new Variant(model.name(), model, Optional.empty());
    }

    /** A variant or a model by name, in any letter case. The error lists the choices. */
    public static Variant named(String name) {
        for (Variant variant : CAIRNS) {
            if (variant.name.equalsIgnoreCase(name.strip())) {
                return variant;
            }
        }
        try {
            return of(Models.named(name));
        } catch (IllegalArgumentException e) {
            List<String> others = CAIRNS.stream()
                    .filter(variant -> variant.cohortProcess.isPresent())
                    .map(Variant::name)
                    .toList();
            throw new IllegalArgumentException(e.getMessage() + ", and the variants " + String.join(", ", others), e);
        }
    }

    /** These settings with this variant's cohort process, which stands over any other. */
    public Settings applyTo(Settings settings) {
        return cohortProcess
                .map(process -> settings.with(ForecastSettings.COHORT_PROCESS, process.toString()))
                .orElse(settings);
    }

    private static Variant cairns(String model, String letter, String process) {
        return new Variant(model + letter, Models.named(model), Optional.of(ProcessChoice.parse(process)));
    }
}
