package dev.graunt.topology.gate;

import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Stability;
import dev.graunt.engine.check.Finding;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Product;
import dev.graunt.topology.work.Result;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;

/** What a refresh makes beside its scale: parameters, forecasts and the stability checks. */
final class Analyses {
    /** The models that have a record on the compacted topics. */
    record Listed(List<String> models) {}

    private final Shelf<Listed> listed;
    private final Outbox outbox;

    Analyses(KeyValueStore<String, byte[]> store, Outbox outbox) {
        this.listed = new Shelf<>(store, "listed", Listed.class);
        this.outbox = outbox;
    }

    List<Finding> review(Plan plan, List<Result> results) {
        return results.stream()
                .filter(result -> result.refresh() == plan.refresh())
                .flatMap(result -> result.product().findings().stream())
                .toList();
    }

    /** Publishes the records, and deletes those of models that this refresh does not have, which would look current. */
    void publish(Assessment assessment) {
        String series = assessment.plan().series();
        List<String> models = new ArrayList<>();
        for (Result result : assessment.results()) {
            if (result.product() instanceof Product.Model model) {
                models.add(result.job().subject());
                outbox.publishEncoded(
                        ModelParameters.class, series + "/" + result.job().subject(), model.parameters());
                outbox.publishEncoded(
                        ModelForecast.class, series + "/" + result.job().subject(), model.forecast());
            }
        }
        for (String model : listed.getOrDefault(series, new Listed(List.of())).models()) {
            if (!models.contains(model)) {
                outbox.publishEncoded(ModelParameters.class, series + "/" + model, null);
                outbox.publishEncoded(ModelForecast.class, series + "/" + model, null);
            }
        }
        listed.put(series, new Listed(models));
        outbox.publish(
                series,
                Stability.newBuilder()
                        .setLineage(assessment.plan().lineage())
                        .setChecks(Assessment.toAvro(assessment.findings()))
                        .build());
    }
}
