package dev.graunt.formats.scale;

import dev.graunt.engine.data.Labelled;

/** The forms in which a scale is exported. */
public enum ScaleFormat implements Labelled {
    JSON("application/json", ".json"),
    /** A row for each age and a column for each year. */
    CSV("text/csv; charset=utf-8", ".csv"),
    /** A row for each age and year. */
    LONG_CSV("text/csv; charset=utf-8", ".csv"),
    /** The XML of the Society of Actuaries' table service. */
    XTBML("application/xml", ".xml"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".xlsx");

    private final String mediaType;
    private final String fileEnding;

    ScaleFormat(String mediaType, String fileEnding) {
        this.mediaType = mediaType;
        this.fileEnding = fileEnding;
    }

    public String mediaType() {
        return mediaType;
    }

    /** With its dot. */
    public String fileEnding() {
        return fileEnding;
    }
}
