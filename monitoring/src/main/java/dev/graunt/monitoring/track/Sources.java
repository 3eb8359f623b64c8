package dev.graunt.monitoring.track;

import dev.graunt.monitoring.view.RefreshSummary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The refreshes that a track record is made from. Equal sources give an equal record.
 *
 * @param counted the one whose counts and settings are used
 * @param published those whose scales are scored, oldest first
 * @param passedOver how many more were published
 */
public record Sources(RefreshSummary counted, List<RefreshSummary> published, int passedOver) {
    private static final int MOST_SCALES = 40;

    /** With the counts of the current scale's refresh, or else of the latest that has any; empty if none has. */
    static Optional<Sources> of(List<RefreshSummary> refreshes) {
        return last(refreshes.stream().filter(RefreshSummary::wasPublished).toList())
                .filter(RefreshSummary::hasCounts)
                .or(() -> last(
                        refreshes.stream().filter(RefreshSummary::hasCounts).toList()))
                .map(counted -> of(counted, refreshes));
    }

    /** Of too many scales it takes the last one for each year of data, and of those the latest. */
    public static Sources of(RefreshSummary counted, List<RefreshSummary> refreshes) {
        List<RefreshSummary> all = refreshes.stream()
                .filter(one -> one.wasPublished() && one.method() != null && one.lastYear() < counted.lastYear())
                .toList();
        if (all.size() <= MOST_SCALES) {
            return new Sources(counted, all, 0);
        }
        Map<Integer, RefreshSummary> byYear = new TreeMap<>();
        all.forEach(one -> byYear.put(one.lastYear(), one));
        List<RefreshSummary> some = byYear.values().stream()
                .skip(Math.max(0, byYear.size() - MOST_SCALES))
                .toList();
        return new Sources(counted, some, all.size() - some.size());
    }

    /** The years of the window that a check took for a shock, in any of these refreshes. */
    List<Integer> shockYears() {
        return Stream.concat(published.stream(), Stream.of(counted))
                .flatMap(one -> one.shockYears().stream())
                .filter(year -> year >= counted.firstYear())
                .toList();
    }

    private static Optional<RefreshSummary> last(List<RefreshSummary> refreshes) {
        return refreshes.stream().reduce((earlier, later) -> later);
    }
}
