package dev.graunt.topology.gate;

import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Sex;
import dev.graunt.Stability;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Product;
import dev.graunt.topology.work.Result;
import java.util.ArrayList;
import java.util.List;

/** What a refresh makes beside its scale: parameters, forecasts and the stability checks. */
final class Analyses {
    /** The models that have a record on the compacted topics. */
    record Listed(List<String> models) {}

    private final Shelf<Listed> listed;
    private final Outbox outbox;

    Analyses(Store store, Outbox outbox) {
        this.listed = new Shelf<>(store, "listed", Listed.class);
        this.outbox = outbox;
    }

    /** The findings of the tasks, and of the checks that need more than one task. */
    List<Finding> review(Plan plan, List<Result> results) {
        Settings settings = AllSettings.parse(plan.window().settings());
        List<Finding> findings = new ArrayList<>();
        for (Result result : results) {
            findings.addAll(result.product().findings());
            String failure = result.product().failure();
            if (failure != null && result.job().kind() == Job.Kind.MODEL) {
                findings.addAll(
                        WarningChecks.onFailedModel(settings, result.job().subject(), failure));
            }
        }
        findings.addAll(WarningChecks.acrossModels(outlooks(results), settings));
        return findings;
    }

    private static List<Outlook> outlooks(List<Result> results) {
        List<Outlook> outlooks = new ArrayList<>();
        for (Result result : results) {
            if (result.product() instanceof Product.Model model && model.outlook() != null) {
                outlooks.add(model.outlook());
            }
        }
        return outlooks;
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
        SeriesId id = SeriesId.parse(series);
        if (id.sex() != Sex.TOTAL) {
            outbox.pass(
                    id.population(),
                    new CatchUp.Side(
                            assessment.plan().origin(),
                            assessment.plan().window().settings(),
                            outlooks(assessment.results())));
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
