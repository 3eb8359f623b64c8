package dev.graunt.formats.scale;

import dev.graunt.engine.data.Sex;
import org.jspecify.annotations.Nullable;

/** Readers of rates for files that must give no warning. */
public final class Tables {
    private Tables() {}

    public static RateTables anySex() {
        return of(null);
    }

    static RateTables of(@Nullable Sex sex) {
        return new RateTables(sex, warning -> {
            throw new AssertionError(warning);
        });
    }
}
