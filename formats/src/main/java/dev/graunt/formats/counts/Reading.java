package dev.graunt.formats.counts;

import java.util.List;

/**
 * What a set of files held.
 *
 * @param series never empty, in order of population and sex
 * @param account sentences on what was understood and what was skipped
 * @param warnings sentences that a user should see whatever the command
 */
public record Reading(List<Series> series, List<String> account, List<String> warnings) {
    public Reading {
        series = List.copyOf(series);
        account = List.copyOf(account);
        warnings = List.copyOf(warnings);
    }
}
