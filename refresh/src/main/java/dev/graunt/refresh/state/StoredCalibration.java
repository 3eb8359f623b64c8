package dev.graunt.refresh.state;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A calibration window with its settings, as it is stored and sent to the tasks. Its peers are the built-in ones.
 *
 * @param sex null in format 1, which had no method that needs it
 */
public record StoredCalibration(
        StoredGrid deaths,
        StoredGrid exposure,
        Map<String, String> settings,
        @Nullable Sex sex,
        @Nullable String ungroupedYears) {
    /** The window of a series such as denmark.male. */
    public static StoredCalibration of(String series, Calibration calibration) {
        return new StoredCalibration(
                StoredGrid.of(calibration.window().deaths()),
                StoredGrid.of(calibration.window().exposure()),
                calibration.settings().overrides(),
                SeriesName.of(series).sex(),
                calibration.window().ungroupedYears().textOrNull());
    }

    /** Throws {@link IllegalArgumentException} when this version refuses the settings, which an earlier one accepted. */
    public Calibration toCalibration() {
        return new Calibration(toData(), AllSettings.parse(settings), sex, null);
    }

    /** To describe it or compare with it, whatever this version makes of its settings. No scale is published from it. */
    public Calibration toPastCalibration() {
        return new Calibration(toData(), AllSettings.ofPastRefresh(settings), sex, null);
    }

    public MortalityData toData() {
        return new MortalityData(
                deaths.toSurface(), exposure.toSurface(), YearSet.NONE, YearSet.ofNullable(ungroupedYears));
    }

    public boolean isOf(Calibration calibration) {
        return settings.equals(calibration.settings().overrides())
                && calibration.with(toData(), calibration.settings()).equals(calibration);
    }

    /** Tells apart two windows that were sent under one refresh's number. It is the same in every process. */
    public int fingerprint() {
        return Objects.hash(
                deaths.firstAge(),
                deaths.firstYear(),
                Arrays.hashCode(deaths.values()),
                Arrays.hashCode(exposure.values()),
                settings);
    }
}
