package dev.graunt.refresh.data;

import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.state.Store;
import java.time.Instant;
import java.util.List;

/** Rebuilds series' cells from their past records, by the service's own rules, to say what a release would change. */
public final class DryRun {
    private final Cells cells;
    private final Releases releases;

    public DryRun(Instant now) {
        Store store = Store.inMemory();
        Cells stored = new Cells(store);
        this.cells = stored;
        this.releases = new Releases(
                store,
                Outputs.alertsOnly(() -> now, alert -> {}),
                stored,
                (series, release, batch) -> stored.apply(series, batch));
    }

    public void take(String series, SeriesCommand past) {
        releases.take(series, past);
    }

    /** Applies the cells of one more release, and counts them by what they changed. */
    public InputOutcome.Counts apply(String series, List<CellUpdate> release) {
        releases.flush(series);
        return cells.apply(
                series,
                release.stream()
                        .map(cell -> new Cells.Pending(cell, StoredCell.of(cell)))
                        .toList());
    }
}
