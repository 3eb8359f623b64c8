package dev.graunt.refresh.data;

import dev.graunt.refresh.output.Isolation;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.state.Store;
import java.util.function.Consumer;

/** The cells and settings of any number of series. It takes each series' commands in order, and starts its refreshes. */
public final class SeriesData {
    private final RefreshStarter starter;
    private final Releases releases;
    private final Isolation isolation;
    private final Consumer<StoredDecision> decisions;

    /** The gate must get a series' plans and decisions in the order in which they are handed over here. */
    public SeriesData(
            Store store,
            Outputs outputs,
            Isolation isolation,
            Consumer<Plan> plans,
            Consumer<StoredDecision> decisions) {
        Cells cells = new Cells(store);
        this.starter = new RefreshStarter(store, outputs, isolation, cells, plans);
        this.releases = new Releases(store, outputs, cells, starter::apply);
        this.isolation = isolation;
        this.decisions = decisions;
    }

    public void take(String series, SeriesCommand command) {
        if (command instanceof SeriesCommand.Configure configure) {
            starter.configure(series, configure);
        } else if (command instanceof SeriesCommand.Decide decide) {
            starter.note(decide.decision());
            decisions.accept(decide.decision());
        } else {
            releases.take(series, command);
        }
    }

    /** Acts on the deadlines that have passed, which are in milliseconds. */
    public void tick(long now) {
        releases.tick(now, isolation);
    }
}
