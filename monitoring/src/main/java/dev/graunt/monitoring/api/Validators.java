package dev.graunt.monitoring.api;

import io.javalin.http.Context;
import java.util.stream.Stream;

/** ETags. They are weak, because the same content may be sent compressed or not. */
final class Validators {
    private Validators() {}

    /** Tags the answer. When the caller already has this version, it sets 304 and gives true. */
    static boolean isCurrent(Context context, String version) {
        String tag = '"' + version + '"';
        context.header("ETag", "W/" + tag).header("Cache-Control", "private, no-cache");
        String known = context.header("If-None-Match");
        boolean current = known != null
                && Stream.of(known.split(","))
                        .map(candidate -> candidate.strip().replaceFirst("^W/", ""))
                        .anyMatch(candidate -> candidate.equals(tag) || candidate.equals("*"));
        if (current) {
            context.status(304);
        }
        return current;
    }
}
