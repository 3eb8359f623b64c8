package dev.graunt.app.fault;

import dev.graunt.app.service.RunningService;
import dev.graunt.schemas.SeriesId;
import java.util.List;

/** What each history gives when nothing goes wrong, worked out once on the shared service. */
final class Undisturbed {
    private static Results results;
    private static Results ofCrowd;

    private Undisturbed() {}

    static synchronized Results results() throws Exception {
        if (results == null) {
            results = run(History.steps(), History.SERIES);
        }
        return results;
    }

    static synchronized Results ofCrowd() throws Exception {
        if (ofCrowd == null) {
            ofCrowd = run(History.crowdSteps(), History.CROWD);
        }
        return ofCrowd;
    }

    private static Results run(List<History.Step> steps, List<SeriesId> series) throws Exception {
        try (Feed feed = new Feed(RunningService.shared().cluster())) {
            for (History.Step step : steps) {
                feed.send(step);
                feed.awaitAnswers();
            }
            return feed.finish(series);
        }
    }
}
