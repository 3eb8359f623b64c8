package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.refresh.gate.Conditions.Condition;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.plan.StoredLineage;
import dev.graunt.refresh.state.SeriesName;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Joins the latest refreshes of a population's two sexes, whichever comes first, and reports on the male series. */
public final class CatchUp {
    /** One sex's latest refresh. */
    public record Side(StoredLineage origin, Map<String, String> settings, List<Outlook> outlooks) {}

    /** What the check found, under the male series' lineage. */
    public record Joined(StoredLineage lineage, List<Finding> findings) {}

    private final Shelf<Side> sides;
    private final Conditions conditions;

    public CatchUp(Store store, Outputs outputs) {
        this.sides = new Shelf<>(store, "side", Side.class);
        this.conditions = new Conditions(store, outputs);
    }

    /** Empty until both sexes have come. */
    public Optional<Joined> take(Side side) {
        sides.put(side.origin().series(), side);
        String population = SeriesName.of(side.origin().series()).population();
        Side male = sides.get(new SeriesName(population, Sex.MALE).toString());
        Side female = sides.get(new SeriesName(population, Sex.FEMALE).toString());
        if (male == null || female == null) {
            return Optional.empty();
        }
        String series = male.origin().series();
        List<Finding> findings = WarningChecks.acrossSexes(
                male.outlooks(), female.outlooks(), AllSettings.ofPastRefresh(male.settings()));
        conditions.update(
                series,
                male.origin().refresh(),
                findings.stream().filter(Finding::fired).map(Condition::of).toList(),
                gone -> gone.ending(findings));
        return Optional.of(new Joined(male.origin(), findings));
    }
}
