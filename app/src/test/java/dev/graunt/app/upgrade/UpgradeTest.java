package dev.graunt.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.app.fault.Hold;
import dev.graunt.app.service.ChildJava;
import dev.graunt.app.service.Committed;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.app.service.ServiceProcess;
import dev.graunt.client.Cluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A released build fills a data folder and is killed, and today's build takes the folder over. The tests share that
 * folder: the first asks its questions while nothing has changed, the last stops the service, and each of the others
 * has series of its own.
 */
@ParameterizedClass
@MethodSource("dev.graunt.app.upgrade.ReleasedCommit#all")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@DisabledOnOs(OS.WINDOWS)
class UpgradeTest {
    /** Each population is named after the state in which the release leaves it. */
    private static final Questions QUESTIONS = new Questions(
            List.of("denmark", "held", "doubted", "approved", "rejected", "half", "changed", "refused"), "flight");

    private static final int SHOCK_YEAR = 2010;

    /** The default. The change of settings alone moves the value by more, and with the next year by less. */
    private static final double MOVE_LIMIT = 0.015;

    private static Path folder;
    private static Path shocked;
    private static ReleasedBuild build;
    private static Expected expected;
    private static ServiceProcess service;
    private static Operator released;
    private static Operator today;
    private static List<byte[]> secondHalf;
    private static Map<String, String> commandAnswers;
    private static Map<String, String> httpAnswers;
    private static String firstValuation;

    @Parameter
    private ReleasedCommit release;

    @BeforeParameterizedClassInvocation
    static void fillKillAndUpgrade(ReleasedCommit release, @TempDir Path temporary) throws IOException {
        folder = temporary;
        build = release.build();
        expected = new Expected(build);
        shocked = withShock();
        service = new ServiceProcess(folder, ServiceHandle.embedded(), "--partitions", 2);
        released = new Operator(build::graunt, service);
        today = new Operator(Run::graunt, service);
        Hold.Switch hold = Hold.Switch.in(folder);
        service.launch(build.classPath(), hold.options("producer.", ".refreshes", 0))
                .awaitReady();
        assertThat(folderFormat()).isEqualTo(release.format());
        fill(release);
        commandAnswers = QUESTIONS.onTheCommandLine(released, folder);
        httpAnswers = QUESTIONS.overHttp(service);
        firstValuation = valuations("refresh  1").get(0);
        killInFlight(hold);
        service.launch().awaitReady();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() {
        if (service != null) {
            service.close();
        }
    }

    private static void fill(ReleasedCommit release) throws IOException {
        Cluster cluster = service.cluster();
        String observations = cluster.topics().observations().name();
        // The later records of this series share its key, so when they have their answer these have been taken in.
        List<byte[]> cells = Producer.release(cluster, "half", 2010);
        Producer.send(cluster, observations, "half.male", cells.subList(0, cells.size() / 2));
        secondHalf = cells.subList(cells.size() / 2, cells.size());
        Producer.send(cluster, observations, "half.male", List.of("not Avro".getBytes(StandardCharsets.UTF_8)));

        QUESTIONS.populations().forEach(released::begin);
        released.begin(QUESTIONS.moving());
        for (String population : List.of("held", "doubted", "approved", "rejected")) {
            assertThat(released.publish(population, "" + SHOCK_YEAR, shocked, "--wait"))
                    .contains("refresh 2 held");
            assertThat(shockYears(population, 2)).containsExactly(SHOCK_YEAR);
        }
        released.decide("approve", "approved", 2);
        released.decide("reject", "rejected", 2);
        for (String series : List.of("changed.male", "refused.male")) {
            assertThat(released.run("configure", series, "--long-term-rate=0%", "--wait"))
                    .contains("refresh 2 held");
        }
        released.decide("reject", "refused", 2);
        if (release.format() > 1) {
            // The rejection puts the settings back, which starts a refresh.
            awaitRefresh("refused", 3);
        }
        assertThat(service.json("/api/dead-letters")).hasSize(1);
    }

    /** The gate is stopped between a new scale and its refresh, so the broker has the scale in an open transaction. */
    private static void killInFlight(Hold.Switch hold) throws IOException {
        hold.arm();
        released.publish("flight", "2010", Operator.DENMARK);
        ServiceHandle.eventually().until(hold::isHolding);
        List<String> scales = List.of(service.cluster().topics().scales().name());
        try (var consumer = Committed.consumer(service.cluster(), scales, "read_uncommitted")) {
            List<String> keys = new ArrayList<>();
            ServiceHandle.eventually().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(50))
                        .forEach(record -> keys.add(new String(record.key(), StandardCharsets.UTF_8)));
                return keys.stream().filter("flight.male"::equals).count() == 2;
            });
        }
        JsonNode series = service.json("/api/series/flight.male");
        assertThat(series.at("/lastRelease/refresh").asInt()).as("started").isEqualTo(2);
        assertThat(series.get("refresh").asInt()).as("ended").isEqualTo(1);
        service.process().kill();
    }

    @Test
    @Order(1)
    void theAnswersAreTheSame() throws IOException {
        Map<String, String> toToday = QUESTIONS.onTheCommandLine(today, folder);
        Map<String, String> toReleased = QUESTIONS.onTheCommandLine(released, folder);
        Map<String, String> overHttp = QUESTIONS.overHttp(service);
        SoftAssertions.assertSoftly(soft -> {
            commandAnswers.forEach((command, answer) -> {
                soft.assertThat(answer).as(command).isNotBlank();
                soft.assertThat(Answers.losses(answer, toToday.get(command)))
                        .as("today's graunt %s", command)
                        .isEmpty();
                soft.assertThat(toReleased.get(command))
                        .as("the released graunt %s", command)
                        .isEqualTo(answer);
            });
            httpAnswers.forEach((path, answer) -> soft.assertThat(Answers.losses(answer, overHttp.get(path)))
                    .as(path)
                    .isEmpty());
        });
    }

    @Test
    void theRefreshInFlightEndsOnce() {
        awaitRefresh("flight", 2);

        expected.assertCurrent(today, "flight", 2, Operator.DENMARK, 2010);
        assertThat(publishedRefreshes("flight")).containsExactly(1, 2);
    }

    @Test
    void theRestOfTheHalfReleaseFinishesIt() {
        Producer.send(
                service.cluster(), service.cluster().topics().observations().name(), "half.male", secondHalf);
        awaitRefresh("half", 2);

        expected.assertCurrent(today, "half", 2, Operator.DENMARK, 2010);
    }

    @Test
    void aHoldIsApproved() {
        assertThat(today.decide("approve", "held", 2)).contains("refresh 2 approved");

        expected.assertCurrent(today, "held", 2, shocked, SHOCK_YEAR);
    }

    @Test
    void theReleasedCommandLineRejectsAHold() {
        assertThat(released.decide("reject", "doubted", 2)).contains("refresh 2 rejected");

        expected.assertCurrent(released, "doubted", 1, Operator.DENMARK, 2009);
    }

    @Test
    void anApprovedShockStaysCleared() {
        today.publish("approved", "2011");

        assertThat(shockYears("approved", 3)).doesNotContain(SHOCK_YEAR);
    }

    @Test
    void aRejectedShockHoldsTheNextYearUntilTheReleasedCommandLineApprovesIt() {
        assertThat(released.publish("rejected", "2011")).contains("refresh 3 held");
        assertThat(shockYears("rejected", 3)).contains(SHOCK_YEAR);

        assertThat(released.decide("approve", "rejected", 3)).contains("refresh 3 approved");
        expected.assertCurrent(released, "rejected", 3, shocked, 2011);
    }

    @Test
    void aHeldChangeOfSettingsHoldsTheNextYearUntilARejectionUndoesIt() {
        assertOnlyTheSettingsHoldTheNextYear("changed");

        released.decide("reject", "changed", 3);

        awaitRefresh("changed", 4);
        expected.assertCurrent(released, "changed", 4, Operator.DENMARK, 2010);
        assertThat(released.status("changed").at("/settings/long-term-rate").asText())
                .isEqualTo("0.011");
    }

    @Test
    void aRejectedChangeOfSettingsThatStayedInForceHoldsTheNextYear() {
        assumeTrue(release.format() == 1, "later releases undo a rejected change themselves");

        assertOnlyTheSettingsHoldTheNextYear("refused");
    }

    private static void assertOnlyTheSettingsHoldTheNextYear(String population) {
        assertThat(today.publish(population, "2010")).contains("refresh 3 held");

        JsonNode held = service.json("/api/series/" + population + ".male/refreshes/3");
        assertThat(held.get("valueMove").asDouble()).isStrictlyBetween(-MOVE_LIMIT, 0.0);
        assertThat(held.get("reasons")).singleElement().asString().contains("long-term-rate");
        expected.assertCurrent(today, population, 1, Operator.DENMARK, 2009);
    }

    @Test
    void theNextYearsArePublishedAndReachTheReleasedExample() {
        assertThat(today.publish("denmark", "2010")).contains("refresh 2 published");
        expected.assertCurrent(today, "denmark", 2, Operator.DENMARK, 2010);
        assertThat(released.publish("denmark", "2011")).contains("refresh 3 published");
        expected.assertCurrent(released, "denmark", 3, Operator.DENMARK, 2011);

        assertThat(valuations("refresh  3"))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo(firstValuation),
                        line -> assertThat(line).contains("refresh  2  data to 2010  value"),
                        line -> assertThat(line).contains("refresh  3  data to 2011  value"));
    }

    @Test
    void theReleasedCommandLineStartsASeriesAndChangesItsSettings() {
        released.begin("new");
        expected.assertCurrent(released, "new", 1, Operator.DENMARK, 2009);

        assertThat(released.run("configure", "new.male", "--paths=300", "--wait"))
                .contains("refresh 2 published");
        JsonNode settings = released.status("new").get("settings");
        assertThat(settings.get("paths").asText()).isEqualTo("300");
        assertThat(settings.get("long-term-rate").asText()).isEqualTo("0.011");
    }

    @Test
    void theReleasedCommandLineListsANewDeadLetter() {
        String topic = service.cluster().topics().observations().name();
        Producer.send(service.cluster(), topic, "late", List.of(new byte[] {1, 2, 3}));

        ServiceHandle.eventually()
                .pollInSameThread()
                .untilAsserted(() -> assertThat(released.run("dead-letters", "list", "--format=json"))
                        .contains("\"AQID\""));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void theReleaseRefusesTheFolderOnceItsFormatIsNewer() throws IOException {
        service.process().stop();
        int format = folderFormat();
        assertThat(format).isGreaterThanOrEqualTo(release.format());

        if (format > release.format()) {
            ChildJava refusing = service.launch(build.classPath(), List.of()).process();
            assertThat(refusing.awaitExit()).isEqualTo(1);
            assertThat(refusing.output()).contains("has format " + format, "upgrade Graunt");
        }
    }

    /** Denmark with a quarter more deaths in one year. */
    private static Path withShock() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(Operator.DENMARK)) {
            String[] row = line.split(",", -1);
            if (row[1].equals("" + SHOCK_YEAR)) {
                row[3] = "" + 1.25 * Double.parseDouble(row[3]);
            }
            lines.add(String.join(",", row));
        }
        return Files.write(folder.resolve("shocked.csv"), lines);
    }

    private static List<Integer> shockYears(String population, int refresh) {
        return service.json("/api/series/" + population + ".male/refreshes/" + refresh)
                .get("shockYears")
                .valueStream()
                .map(JsonNode::asInt)
                .toList();
    }

    private static List<Integer> publishedRefreshes(String population) {
        return service.records(service.cluster().topics().scales(), population + ".male").stream()
                .map(scale -> scale.getLineage().getRefresh())
                .toList();
    }

    private static void awaitRefresh(String population, int refresh) {
        ServiceHandle.eventually()
                .untilAsserted(() -> assertThat(service.json("/api/series/" + population + ".male")
                                .get("refresh")
                                .asInt())
                        .isEqualTo(refresh));
    }

    /** What the released example prints, up to the line with this text. */
    private static List<String> valuations(String last) {
        try (ChildJava example = build.startExample(folder, service)) {
            example.awaitOutput(last);
            ServiceHandle.eventually().until(() -> example.output().endsWith("\n"));
            return example.output()
                    .lines()
                    .filter(line -> line.startsWith("denmark.male"))
                    .toList();
        }
    }

    private static int folderFormat() throws IOException {
        return Integer.parseInt(Files.readString(service.data().resolve("format.properties"))
                .replaceFirst("(?s).*\\nformat=(\\d+).*", "$1"));
    }
}
