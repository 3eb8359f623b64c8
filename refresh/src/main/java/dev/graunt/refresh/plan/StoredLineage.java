package dev.graunt.refresh.plan;

import org.jspecify.annotations.Nullable;

/** A refresh's lineage as it is stored. */
public record StoredLineage(
        String series,
        int refresh,
        int firstYear,
        int lastYear,
        String dataHash,
        String settingsHash,
        String engineVersion,
        @Nullable String peers,
        @Nullable String ungroupedYears) {}
