package dev.graunt.refresh.state;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Sex;

/** The two parts of a name such as {@code denmark.male}, which has been checked on its way in. */
public record SeriesName(String population, Sex sex) {
    public static SeriesName of(String series) {
        int dot = series.lastIndexOf('.');
        return new SeriesName(series.substring(0, dot), Labelled.parse(Sex.class, series.substring(dot + 1)));
    }

    @Override
    public String toString() {
        return population + "." + sex.label();
    }
}
