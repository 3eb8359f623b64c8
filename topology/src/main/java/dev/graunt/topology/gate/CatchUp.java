package dev.graunt.topology.gate;

import dev.graunt.Sex;
import dev.graunt.Stability;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.gate.Conditions.Condition;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Origin;
import java.util.List;
import java.util.Map;

/** Joins the latest refreshes of a population's two sexes, whichever comes first, and reports on the male series. */
public final class CatchUp {
    /** One sex's latest refresh. */
    public record Side(Origin origin, Map<String, String> settings, List<Outlook> outlooks) {}

    private final Shelf<Side> sides;
    private final Conditions conditions;
    private final Outbox outbox;

    public CatchUp(Store store, Outbox outbox) {
        this.sides = new Shelf<>(store, "side", Side.class);
        this.conditions = new Conditions(store, outbox);
        this.outbox = outbox;
    }

    public void take(Side side) {
        sides.put(side.origin().series(), side);
        String population = SeriesId.parse(side.origin().series()).population();
        Side male = sides.get(new SeriesId(population, Sex.MALE).toString());
        Side female = sides.get(new SeriesId(population, Sex.FEMALE).toString());
        if (male == null || female == null) {
            return;
        }
        String series = male.origin().series();
        List<Finding> findings = WarningChecks.acrossSexes(
                male.outlooks(), female.outlooks(), AllSettings.ofPastRefresh(male.settings()));
        conditions.update(
                series,
                male.origin().refresh(),
                findings.stream().filter(Finding::fired).map(Condition::of).toList(),
                gone -> gone.ending(findings));
        outbox.publish(
                series + "/catch-up",
                Stability.newBuilder()
                        .setLineage(male.origin().toAvro())
                        .setChecks(Assessment.toAvro(findings))
                        .build());
    }
}
