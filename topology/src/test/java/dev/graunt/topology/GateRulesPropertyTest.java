package dev.graunt.topology;

import static dev.graunt.topology.Driver.SERIES;
import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Alert;
import dev.graunt.CheckVerdict;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.records.Grids;
import dev.graunt.refresh.data.SeriesCommand;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Message;
import dev.graunt.topology.Stages.To;
import dev.graunt.topology.gate.GateProcessor;
import dev.graunt.topology.wire.Codec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives seeded sequences of releases, revisions, changes of settings and decisions through the stages, while results
 * come late, twice or never. The rules are then held against the public topics and the test's own copy of the data.
 */
class GateRulesPropertyTest {
    private static final int SEEDS = Integer.getInteger("graunt.gate.seeds", 30);
    private static final int STEPS = 30;

    /** More than ten standard deviations of a Danish year's change. */
    private static final List<Double> SHOCKS = List.of(1.3, 1.5);

    /** Some pass the checks, and some do not. */
    private static final List<Map<String, String>> CHANGES = List.of(
            Map.of("long-term-rate", "0.052"),
            Map.of("long-term-rate", "0.08"),
            Map.of("long-term-rate", "0.014"),
            Map.of("seed", "7"),
            Map.of("exclude-years", "2003-2004"),
            Map.of("method", "constant"),
            Map.of());

    private static final Map<String, String> BASE = base();

    private final Map<String, Integer> seen = new TreeMap<>();

    @Test
    void theRulesHoldInEveryOrder(@TempDir Path folder) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            try (Stages stages = new Stages(folder)) {
                Run run = new Run(stages, new Random(seed * 7919L));
                run.play();
                try {
                    run.verify();
                } catch (AssertionError e) {
                    throw new AssertionError("seed " + seed + ": " + stages.history(), e);
                }
            }
        }
        assertThat(seen)
                .as("the cases that the rules are about")
                .containsKeys(
                        "held for its settings alone",
                        "settings put back",
                        "published with an approved shock",
                        "approved shock revised",
                        "decision overtaken",
                        "gap held",
                        "result lost",
                        "result repeated");
    }

    private final class Run {
        private final Stages stages;
        private final Random random;

        /** The factor on each published year's deaths, now and after each release. */
        private final TreeMap<Integer, Double> factors = new TreeMap<>();

        private final List<Map<Integer, Double>> versions = new ArrayList<>();
        private final List<KeyValue<String, byte[]>> delivered = new ArrayList<>();

        /** The latest refresh that had started when each decision reached its series. */
        private final Map<String, Integer> startedBefore = new HashMap<>();

        private final Map<Map<Integer, Double>, String> hashes = new HashMap<>();
        private Map<String, String> lastWritten = BASE;
        private int restorationsSeen;
        private int decisions;

        Run(Stages stages, Random random) {
            this.stages = stages;
            this.random = random;
        }

        void play() {
            configure(Map.of());
            release(IntStream.rangeClosed(1980, 2002).toArray(), 1);
            settle();
            for (int step = 0; step < STEPS; step++) {
                act();
                if (random.nextInt(3) == 0) {
                    carry(random.nextInt(12));
                } else {
                    settle();
                }
            }
            settle();
        }

        private void act() {
            int lastYear = factors.lastKey();
            switch (random.nextInt(10)) {
                case 0, 1, 2 -> {
                    int year = Math.min(2012, lastYear + (random.nextInt(10) == 0 ? 2 : 1));
                    release(new int[] {year}, random.nextInt(3) == 0 ? SHOCKS.get(0) : 1);
                }
                case 3 ->
                    release(
                            new int[] {
                                factors.keySet().stream()
                                        .filter(year -> SHOCKS.contains(factors.get(year)))
                                        .findFirst()
                                        .orElse(Math.max(2003, lastYear - random.nextInt(2)))
                            },
                            List.of(1.0, 1.002, SHOCKS.get(0), SHOCKS.get(1)).get(random.nextInt(4)));
                case 4 -> configure(CHANGES.get(random.nextInt(CHANGES.size())));
                case 5 -> {
                    // A change that only a shock holds, whose correction then leaves no check to hold it.
                    int[] year = {Math.min(2012, lastYear + 1)};
                    release(year, SHOCKS.get(1));
                    configure(CHANGES.get(random.nextInt(CHANGES.size())));
                    release(year, 1);
                }
                default -> {
                    int refresh =
                            last(stages.values(TOPICS.refreshes())).getLineage().getRefresh();
                    stages.send(
                            TOPICS.decisions(),
                            new Decision(
                                    SERIES,
                                    refresh - (random.nextInt(8) == 0 ? 1 : 0),
                                    random.nextBoolean() ? Ruling.APPROVE : Ruling.REJECT,
                                    "actuary",
                                    "looked at it",
                                    "decision-" + ++decisions));
                }
            }
        }

        private void release(int[] years, double factor) {
            List<Observation> cells = new ArrayList<>();
            for (int year : years) {
                factors.put(year, factor);
                cells.addAll(cells(year, factor));
            }
            versions.add(Map.copyOf(factors));
            Cells.released("release-" + versions.size(), START.minusSeconds(1000 - versions.size()), cells)
                    .forEach(cell -> stages.send(TOPICS.observations(), cell));
        }

        /** Half the time it builds, as the command line does, on the last record of settings. */
        private void configure(Map<String, String> change) {
            List<SeriesSettings> restored = stages.values(TOPICS.settings());
            if (restored.size() > restorationsSeen) {
                restorationsSeen = restored.size();
                lastWritten = last(restored).getValues();
            }
            Map<String, String> values = new HashMap<>(!change.isEmpty() && random.nextBoolean() ? lastWritten : BASE);
            values.putAll(change);
            lastWritten = values;
            stages.send(TOPICS.settings(), new SeriesSettings(SERIES, values, "test", "", null));
        }

        /** Carries all commands across, and so many of the other records. Only results may overtake. */
        private void carry(int records) {
            while (!stages.queue(To.WINDOW).isEmpty()) {
                KeyValue<String, byte[]> command = stages.queue(To.WINDOW).remove(0);
                if (Codec.decode(command.value, SeriesCommand.class) instanceof SeriesCommand.Decide decide) {
                    startedBefore.put(decide.decision().id(), started());
                }
                stages.deliver(To.WINDOW, command);
            }
            stages.drain(To.WORK);
            for (int i = 0; i < records && !stages.queue(To.GATE).isEmpty(); i++) {
                List<KeyValue<String, byte[]>> queue = stages.queue(To.GATE);
                int place = random.nextInt(queue.size());
                KeyValue<String, byte[]> record = queue.remove(isResult(queue.get(place)) ? place : 0);
                if (isResult(record) && random.nextInt(10) == 0) {
                    count("result lost");
                    continue;
                }
                stages.deliver(To.GATE, record);
                delivered.add(record);
                if (random.nextInt(3) == 0) {
                    KeyValue<String, byte[]> again = delivered.get(
                            Math.max(0, delivered.size() - 1 - random.nextInt(random.nextBoolean() ? 2 : 20)));
                    stages.deliver(To.GATE, again);
                    count(isResult(again) ? "result repeated" : "plan or decision repeated");
                }
            }
        }

        private void settle() {
            int rounds = 0;
            do {
                assertThat(++rounds).as("rounds until every refresh has ended").isLessThan(50);
                carry(Integer.MAX_VALUE);
                stages.advance(Duration.ofMinutes(3));
            } while (!stages.queue(To.WINDOW).isEmpty() || ended() < started());
        }

        private int started() {
            return stages.values(TOPICS.releases()).stream()
                    .map(ReleaseOutcome::getRefresh)
                    .filter(Objects::nonNull)
                    .reduce(0, Math::max);
        }

        private int ended() {
            return stages.values(TOPICS.refreshes()).stream()
                    .mapToInt(refresh -> refresh.getLineage().getRefresh())
                    .reduce(0, Math::max);
        }

        void verify() {
            List<Integer> ended = new ArrayList<>();
            List<Refresh> live = new ArrayList<>();
            Refresh held = null;
            Map<String, String> heldSettings = null;
            Map<Integer, Double> approvedShocks = new HashMap<>();
            Set<Integer> approvedGaps = new HashSet<>();
            List<Map<String, String>> putBack = new ArrayList<>();
            for (Refresh refresh : stages.values(TOPICS.refreshes())) {
                int number = refresh.getLineage().getRefresh();
                Map<String, String> current = live.isEmpty() ? BASE : last(live).getSettings();
                Map<Integer, Double> data = dataOf(refresh);
                if (refresh.getDecision() != null) {
                    assertThat(refresh.getLineage()).isEqualTo(held.getLineage());
                    assertThat(refresh.getCandidate()).isEqualTo(held.getCandidate());
                    assertThat(startedBefore.get(refresh.getDecision().getId()))
                            .as("the latest refresh when %d was decided", number)
                            .isEqualTo(number);
                }
                switch (refresh.getStatus()) {
                    case PUBLISHED -> {
                        assertThat(refresh.getChecks()).noneMatch(check -> check.getVerdict() == CheckVerdict.HOLD);
                        assertThat(refresh.getSettings()).isNotEqualTo(heldSettings);
                        assertThat(approvedShocks).containsAllEntriesOf(shocks(refresh, data));
                        assertThat(approvedGaps).containsAll(gaps(refresh, data));
                        if (!shocks(refresh, data).isEmpty()) {
                            count("published with an approved shock");
                        }
                        heldSettings = null;
                    }
                    case HELD -> {
                        held = refresh;
                        heldSettings = refresh.getSettings().equals(current) ? null : refresh.getSettings();
                        countHold(refresh, shocks(refresh, data), approvedShocks, gaps(refresh, data));
                    }
                    case APPROVED -> {
                        approvedShocks.putAll(shocks(refresh, data));
                        approvedGaps.addAll(gaps(refresh, data));
                        heldSettings = null;
                    }
                    case REJECTED -> {
                        if (!refresh.getSettings().equals(current)) {
                            putBack.add(current);
                            count("settings put back");
                        }
                    }
                    default -> assertThat(refresh.getStatus()).isEqualTo(RefreshStatus.SUPERSEDED);
                }
                if (refresh.getStatus() == RefreshStatus.PUBLISHED || refresh.getStatus() == RefreshStatus.HELD) {
                    ended.add(number);
                }
                if (refresh.getStatus() == RefreshStatus.PUBLISHED || refresh.getStatus() == RefreshStatus.APPROVED) {
                    live.add(refresh);
                }
            }
            assertThat(ended)
                    .isEqualTo(IntStream.rangeClosed(1, started()).boxed().toList());
            assertThat(stages.values(TOPICS.settings()).stream()
                            .filter(settings -> settings.getChangedBy().equals("actuary"))
                            .map(SeriesSettings::getValues))
                    .containsExactlyElementsOf(putBack);
            verifyScales(live);
            List<Alert> alerts = stages.values(TOPICS.alerts());
            assertThat(alerts).extracting(Alert::getKind).doesNotContain("record-failed");
            if (alerts.stream().anyMatch(alert -> alert.getMessage().contains("has started since"))) {
                count("decision overtaken");
            }
            assertThat(stages.keys(GateProcessor.STORE))
                    .noneMatch(key -> key.startsWith("plan/") || key.startsWith("result/"));
        }

        /** The topic of scales has those that went live and no others, in order, each from its own data and settings. */
        private void verifyScales(List<Refresh> live) {
            List<PublishedScale> scales = stages.values(TOPICS.scales());
            assertThat(scales)
                    .extracting(PublishedScale::getLineage)
                    .containsExactlyElementsOf(
                            live.stream().map(Refresh::getLineage).toList());
            assertThat(live.stream().map(refresh -> refresh.getLineage().getRefresh()))
                    .isSorted();
            for (int i = 0; i < live.size(); i++) {
                assertThat(Grids.toSurface(scales.get(i).getScale().getRates()))
                        .isEqualTo(Scales.central(window(dataOf(live.get(i)), live.get(i)))
                                .rates());
            }
        }

        private void countHold(
                Refresh refresh, Map<Integer, Double> shocks, Map<Integer, Double> approved, List<Integer> gaps) {
            if (refresh.getReasons().size() == 1 && refresh.getReasons().get(0).contains("nobody has approved")) {
                count("held for its settings alone");
            }
            if (shocks.keySet().stream()
                    .anyMatch(year ->
                            approved.containsKey(year) && !approved.get(year).equals(shocks.get(year)))) {
                count("approved shock revised");
            }
            if (!gaps.isEmpty()) {
                count("gap held");
            }
        }

        private Map<Integer, Double> dataOf(Refresh refresh) {
            return versions.stream()
                    .filter(data -> hashes.computeIfAbsent(
                                    data,
                                    unused -> window(data, refresh).window().hash())
                            .equals(refresh.getLineage().getDataHash()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private void count(String what) {
        seen.merge(what, 1, Integer::sum);
    }

    private static Map<Integer, Double> shocks(Refresh refresh, Map<Integer, Double> data) {
        Map<Integer, Double> shocks = new HashMap<>(data);
        shocks.entrySet()
                .removeIf(year ->
                        !SHOCKS.contains(year.getValue()) || excluded(refresh).contains(year.getKey()));
        return shocks;
    }

    private static List<Integer> gaps(Refresh refresh, Map<Integer, Double> data) {
        return IntStream.range(1980, refresh.getLineage().getLastYear())
                .filter(year -> !data.containsKey(year) && !excluded(refresh).contains(year))
                .boxed()
                .toList();
    }

    private static YearSet excluded(Refresh refresh) {
        return YearSet.parse(refresh.getSettings().getOrDefault("exclude-years", ""));
    }

    private static Calibration window(Map<Integer, Double> data, Refresh refresh) {
        List<Cell> cells = new ArrayList<>();
        data.forEach((year, factor) -> cells(year, factor)
                .forEach(cell -> cells.add(new Cell(year, cell.getAge(), cell.getDeaths(), cell.getExposure()))));
        return Calibration.latest(MortalityData.of(cells), AllSettings.parse(refresh.getSettings()))
                .orElseThrow();
    }

    private static List<Observation> cells(int year, double factor) {
        return Cells.scaled(year, factor).stream()
                .filter(cell -> cell.getAge() >= 65 && cell.getAge() <= 79)
                .toList();
    }

    private static boolean isResult(KeyValue<String, byte[]> record) {
        return Codec.decode(record.value, Message.class) instanceof JobResult;
    }

    /** With a decomposition, so that a refresh has two results. */
    private static Map<String, String> base() {
        Map<String, String> base = new HashMap<>(Driver.LIGHT);
        base.putAll(Map.of("ages", "65-79", "check-thin-data", "off", "route", "b", "structure", "m3"));
        return AllSettings.parse(base).overrides();
    }
}
