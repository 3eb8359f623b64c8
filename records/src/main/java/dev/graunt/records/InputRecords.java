package dev.graunt.records;

import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.Ruling;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.refresh.data.CellUpdate;
import dev.graunt.refresh.data.InputRules;
import dev.graunt.refresh.data.SeriesCommand;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks decoded input records, and makes commands of them. A check throws {@link IllegalArgumentException} with the first fault. */
public final class InputRecords {
    private static final int MAX_TEXT_LENGTH = 10_000;

    private static final int MAX_RELEASE_SIZE = (AgeRange.MAX_AGE + 1) * (Cell.LAST_YEAR - Cell.FIRST_YEAR + 1);

    /** Allows for time zones and clocks that are a little off. */
    private static final Duration AS_OF_LEEWAY = Duration.ofDays(2);

    private InputRecords() {}

    /** The command for an observation that passes its checks. The timestamp is the Kafka record's. */
    public static SeriesCommand.Observe command(Observation observation, long timestamp, Instant now) {
        check(observation, now);
        checkDate(
                "the record's timestamp",
                Instant.ofEpochMilli(timestamp),
                observation.getAge(),
                observation.getYear(),
                now);
        CellUpdate cell = new CellUpdate(
                observation.getYear(),
                observation.getAge(),
                observation.getDeaths(),
                observation.getExposure(),
                observation.getOpenAge(),
                observation.getRetracted(),
                observation.getAsOf() == null ? null : observation.getAsOf().toEpochMilli(),
                timestamp,
                observation.getUngrouped());
        return new SeriesCommand.Observe(
                cell, observation.getRelease(), Objects.requireNonNullElse(observation.getReleaseSize(), 0));
    }

    /** What a refused observation means for its release, if it names one. */
    public static Optional<SeriesCommand> spoiling(Observation refused, String reason) {
        return Optional.ofNullable(usableId(refused.getRelease())).map(id -> new SeriesCommand.Spoil(id, reason));
    }

    public static void check(Observation observation, Instant now) {
        Cell cell = new Cell(
                observation.getYear(),
                observation.getAge(),
                count("deaths", observation.getDeaths(), observation),
                count("exposure", observation.getExposure(), observation));
        if (observation.getAsOf() != null) {
            checkDate("asOf", observation.getAsOf(), cell.age(), cell.year(), now);
        }
        Integer size = observation.getReleaseSize();
        if ((observation.getRelease() == null) != (size == null)) {
            throw new IllegalArgumentException("release and releaseSize must be given together");
        }
        InputRules.checkId("release", observation.getRelease());
        if (size != null && (size < 1 || size > MAX_RELEASE_SIZE)) {
            throw new IllegalArgumentException("releaseSize must be from 1 to " + MAX_RELEASE_SIZE + ", got " + size);
        }
    }

    private static void checkDate(String field, Instant date, int age, int year, Instant now) {
        if (date.isAfter(now.plus(AS_OF_LEEWAY))) {
            throw new IllegalArgumentException(field + " is " + date + " at age " + age + " in " + year
                    + ", which lies in the future, so that no correction could replace the cell");
        }
    }

    public static void check(Decision decision) {
        InputRules.checkId("id", decision.getId());
        if (decision.getRuling() == Ruling.UNKNOWN) {
            throw new IllegalArgumentException("the ruling must be APPROVE or REJECT");
        }
        InputRules.checkText("decidedBy", decision.getDecidedBy(), InputRules.MAX_ID_LENGTH);
        InputRules.checkText("reason", decision.getReason(), MAX_TEXT_LENGTH);
    }

    /** The id if it is fit to be used as one. */
    public static @Nullable String usableId(@Nullable String id) {
        return id == null || id.isBlank() || id.length() > InputRules.MAX_ID_LENGTH ? null : id;
    }

    private static double count(String field, @Nullable Double count, Observation observation) {
        if (count != null && count.isNaN()) {
            throw new IllegalArgumentException(field + " is NaN at age " + observation.getAge() + " in "
                    + observation.getYear() + "; a missing count is null");
        }
        if (count != null && Double.isFinite(count) && count > Cell.LARGEST_COUNT) {
            throw new IllegalArgumentException(field + " must be below 1e15, got " + count + " at age "
                    + observation.getAge() + " in " + observation.getYear());
        }
        return count == null ? Double.NaN : count;
    }
}
