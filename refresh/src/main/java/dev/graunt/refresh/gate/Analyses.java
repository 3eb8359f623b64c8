package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.Rated;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.state.SeriesName;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a refresh makes beside its scale: parameters, forecasts and the stability checks. */
final class Analyses {
    /**
     * The latest refresh's models with a record on the compacted topics, and its robustness ratings.
     *
     * @param holding the holds since the current scale by checks that compare with the refresh before, which the next
     *     refresh would pass
     */
    record Listed(List<String> models, List<Rated> ratings, List<Finding> holding) {
        static final Listed NONE = new Listed(List.of(), List.of(), List.of());
    }

    private final Shelf<Listed> listed;
    private final GateOutputs published;

    Analyses(Store store, GateOutputs published) {
        this.listed = new Shelf<>(store, "listed", Listed.class);
        this.published = published;
    }

    /** The findings of the tasks, and of the checks that need more than one task. */
    List<Finding> review(Plan plan, List<JobResult> results) {
        Settings settings = AllSettings.parse(plan.window().settings());
        List<Finding> findings = new ArrayList<>();
        for (JobResult result : results) {
            findings.addAll(result.product().findings());
            String failure = result.product().failure();
            if (failure != null && result.job().kind() == Job.Kind.MODEL) {
                findings.addAll(
                        WarningChecks.onFailedModel(settings, result.job().subject(), failure));
            } else if (failure != null
                    && result.job().kind() == Job.Kind.DECOMPOSITION
                    && ratings(results).isEmpty()) {
                findings.addAll(WarningChecks.onFailedTests(settings, failure));
            }
        }
        findings.addAll(WarningChecks.acrossModels(outlooks(results), settings));
        Listed before = listed.getOrDefault(plan.series(), Listed.NONE);
        findings.addAll(WarningChecks.onRatings(ratings(results), before.ratings(), settings));
        for (Finding hold : WarningChecks.stillHolding(before.holding(), settings)) {
            findings.removeIf(finding -> isAbout(finding, hold));
            findings.add(hold);
        }
        return findings;
    }

    /** A scale has gone live, so the holds of earlier refreshes no longer carry over. */
    void endHolds(String series) {
        Listed before = listed.getOrDefault(series, Listed.NONE);
        listed.put(series, new Listed(before.models(), before.ratings(), List.of()));
    }

    private static boolean isAbout(Finding one, Finding other) {
        return one.check().equals(other.check()) && one.subject().equals(other.subject());
    }

    private static List<Outlook> outlooks(List<JobResult> results) {
        return JobResult.made(results, JobOutput.Model.class)
                .flatMap(model -> Stream.ofNullable(model.outlook()))
                .toList();
    }

    private static List<Rated> ratings(List<JobResult> results) {
        return JobResult.made(results, JobOutput.Study.class)
                .flatMap(study -> study.ratings().stream())
                .toList();
    }

    /** Publishes the records, and deletes those of models that this refresh does not have, which would look current. */
    void publish(Assessment assessment) {
        String series = assessment.plan().series();
        List<String> models = new ArrayList<>();
        for (JobResult result : assessment.results()) {
            if (result.product() instanceof JobOutput.Model model) {
                models.add(result.job().subject());
                published.model(series, result.job().subject(), model.parameters(), model.forecast());
            }
        }
        Listed before = listed.getOrDefault(series, Listed.NONE);
        for (String model : before.models()) {
            if (!models.contains(model)) {
                published.model(series, model, null, null);
            }
        }
        SeriesName id = SeriesName.of(series);
        if (id.sex() != Sex.TOTAL) {
            published.outlooks(
                    id.population(),
                    new CatchUp.Side(
                            assessment.plan().lineage(),
                            assessment.plan().window().settings(),
                            outlooks(assessment.results())));
        }
        List<Rated> ratings = ratings(assessment.results());
        // Settings that switch a check off may yet be rejected, so its earlier holds are kept until a scale goes live.
        List<Finding> holding = new ArrayList<>(WarningChecks.stillHolding(
                assessment.warnings(),
                AllSettings.parse(assessment.plan().window().settings())));
        before.holding().stream()
                .filter(old -> holding.stream().noneMatch(hold -> isAbout(hold, old)))
                .toList()
                .forEach(holding::add);
        listed.put(series, new Listed(models, ratings.isEmpty() ? before.ratings() : ratings, holding));

        published.stability(assessment);
    }
}
