package dev.graunt.topology.work;

import dev.graunt.RefreshLineage;
import org.jspecify.annotations.Nullable;

/** A refresh's lineage as it is stored. */
public record Origin(
        String series,
        int refresh,
        int firstYear,
        int lastYear,
        String dataHash,
        String settingsHash,
        String engineVersion,
        @Nullable String peers,
        @Nullable String ungroupedYears) {
    public RefreshLineage toAvro() {
        return new RefreshLineage(
                series, refresh, firstYear, lastYear, dataHash, settingsHash, engineVersion, peers, ungroupedYears);
    }
}
