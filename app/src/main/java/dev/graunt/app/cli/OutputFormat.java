package dev.graunt.app.cli;

import dev.graunt.engine.data.Labelled;
import dev.graunt.formats.scale.ScaleFormat;

/** The values of {@code --format}. */
public enum OutputFormat implements Labelled {
    TABLE,
    JSON,
    CSV,
    LONG_CSV,
    XTBML,
    XLSX;

    /** The export of this name; every format but {@link #TABLE} is one. */
    public ScaleFormat export() {
        return ScaleFormat.valueOf(name());
    }
}
