package dev.graunt.app.fault;

import dev.graunt.app.service.RunningService;

/** What the history gives when nothing goes wrong, worked out once on the shared service. */
final class Undisturbed {
    private static Results results;

    private Undisturbed() {}

    static synchronized Results results() throws Exception {
        if (results == null) {
            try (Feed feed = new Feed(RunningService.shared().cluster())) {
                for (History.Step step : History.steps()) {
                    feed.send(step);
                    feed.awaitAnswers();
                }
                results = feed.finish();
            }
        }
        return results;
    }
}
