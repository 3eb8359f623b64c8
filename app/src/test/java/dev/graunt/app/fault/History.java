package dev.graunt.app.fault;

import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.Sex;
import dev.graunt.engine.data.Cell;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.counts.Series;
import dev.graunt.schemas.SeriesId;
import dev.graunt.testkit.Prerequisites;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * The fixed input of the fault suite, made from the Danish data: three series get their settings, 29 years at once, ten
 * more one by one with revisions and a repeat among them, a shock, and then an approval, a rejection and new settings.
 */
final class History {
    static final SeriesId APPROVED = new SeriesId("faults", Sex.MALE);
    static final SeriesId RECONFIGURED = new SeriesId("faults", Sex.FEMALE);
    static final SeriesId REJECTED = new SeriesId("faults-older", Sex.MALE);
    static final List<SeriesId> SERIES = List.of(APPROVED, RECONFIGURED, REJECTED);

    /** The series of a second, short history, which keeps the service busy: all of them get each release at once. */
    static final List<SeriesId> CROWD = IntStream.range(0, 30)
            .mapToObj(i -> new SeriesId("crowd-" + i / 2, i % 2 == 0 ? Sex.MALE : Sex.FEMALE))
            .toList();

    /** One for the first release, ten for the years, three for the revisions, and one for the shock. */
    static final int SHOCK_REFRESH = 15;

    private static final Map<String, String> LIGHT = Map.of(
            "ages",
            "60-89",
            "model-ages",
            "65-84",
            "models",
            "m1,m5",
            "window-years",
            "30",
            "band-replicates",
            "0",
            "paths",
            "20",
            "horizon",
            "30",
            "route",
            "none",
            "robustness-models",
            "none",
            "rolling-windows",
            "2");

    private static final List<Series> DENMARK = CountsReader.read(
                    List.of(Prerequisites.projectFile("data/denmark.csv")), ReadOptions.DEFAULTS)
            .series();

    /** A record for the service, and the id under which its answer comes. */
    record Input(SeriesId series, String id, SpecificRecord value) {}

    /** Inputs that are sent together. Kafka keeps no order between topics, so only releases may overlap. */
    record Step(String name, List<Input> inputs) {
        boolean isReleases() {
            return inputs.get(0).value() instanceof Observation;
        }
    }

    private History() {}

    static List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        steps.add(new Step(
                "settings",
                SERIES.stream().map(id -> settings(id, "light", LIGHT)).toList()));
        steps.add(new Step("1974-2002", release(SERIES, "1974-2002", 2003, 1974, 2002, 0, 1)));
        for (int year = 2003; year <= 2012; year++) {
            List<Input> inputs = new ArrayList<>(release(SERIES, "" + year, year + 1, year, year, 0, 1));
            if (year % 3 == 0) {
                inputs.addAll(release(
                        SERIES, "revised-in-" + year, year + 1, year - 3, year - 1, 0, 1 + year % 100 / 1000.0));
            } else if (year == 2008) {
                inputs.addAll(release(SERIES, "2008-again", year + 1, year, year, 0, 1));
            }
            steps.add(new Step("" + year, inputs));
        }
        steps.add(new Step("shock", release(SERIES, "shock", 2014, 2012, 2012, 1, 1.3)));
        Map<String, String> excluding = new HashMap<>(LIGHT);
        excluding.put("exclude-years", "2013");
        steps.add(new Step(
                "rulings",
                List.of(
                        decision(APPROVED, Ruling.APPROVE),
                        decision(REJECTED, Ruling.REJECT),
                        settings(RECONFIGURED, "exclude", excluding))));
        return steps;
    }

    static List<Step> crowdSteps() {
        List<Step> steps = new ArrayList<>();
        steps.add(new Step(
                "settings",
                CROWD.stream().map(id -> settings(id, "light", LIGHT)).toList()));
        steps.add(new Step("1974-2002", release(CROWD, "1974-2002", 2003, 1974, 2002, 0, 1)));
        for (int year = 2003; year <= 2005; year++) {
            steps.add(new Step("" + year, release(CROWD, "" + year, year + 1, year, year, 0, 1)));
        }
        return steps;
    }

    /** The series' cells in all years. */
    static Stream<Cell> cells(SeriesId id) {
        int firstAge = id.equals(REJECTED) ? 65 : 60;
        return DENMARK.stream()
                .filter(series -> series.sex().name().equals(id.sex().name()))
                .flatMap(series -> series.cells().stream())
                .filter(cell -> firstAge <= cell.age() && cell.age() < firstAge + 25);
    }

    private static List<Input> release(
            List<SeriesId> all, String id, int issued, int from, int to, int shift, double factor) {
        Instant asOf = Instant.parse(issued + "-06-01T00:00:00Z");
        List<Input> inputs = new ArrayList<>();
        for (SeriesId series : all) {
            List<Cell> cells = cells(series)
                    .filter(cell -> from <= cell.year() && cell.year() <= to)
                    .toList();
            for (Cell cell : cells) {
                inputs.add(new Input(
                        series,
                        id,
                        Observation.newBuilder()
                                .setPopulation(series.population())
                                .setSex(series.sex())
                                .setYear(cell.year() + shift)
                                .setAge(cell.age())
                                .setDeaths(cell.deaths() * factor)
                                .setExposure(cell.exposure())
                                .setRelease(id)
                                .setReleaseSize(cells.size())
                                .setAsOf(asOf)
                                .build()));
            }
        }
        return inputs;
    }

    private static Input settings(SeriesId series, String id, Map<String, String> values) {
        return new Input(series, id, new SeriesSettings(series.toString(), values, "test", "", id));
    }

    private static Input decision(SeriesId series, Ruling ruling) {
        return new Input(
                series, "ruling", new Decision(series.toString(), SHOCK_REFRESH, ruling, "test", "a test", "ruling"));
    }
}
