package dev.graunt.formats.counts;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one population and sex.
 *
 * @param population in lower-case letters, digits, '-' and '_'; null unless the files have such a column
 * @param cells never empty, in order of year and age; exposure is central, and a missing count is NaN
 * @param releaseDate the latest date of release that the files state
 */
public record Series(
        @Nullable String population,
        Sex sex,
        List<Cell> cells,
        @Nullable LocalDate releaseDate) {
    /** The grid of single ages. */
    public MortalityData data() {
        return MortalityData.of(cells);
    }

    /** "male", or "denmark.male" where the population is known. */
    public String name() {
        return population == null ? sex.label() : population + "." + sex.label();
    }

    @Override
    public String toString() {
        return name() + " with " + cells.size() + " cells";
    }
}
