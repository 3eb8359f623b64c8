package dev.graunt.topology;

import static dev.graunt.topology.Driver.SERIES;
import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.DeadLetter;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.ReleaseStatus;
import dev.graunt.Ruling;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntakeTest {
    private static final List<Observation> YEAR = Cells.years(2000, 2000);

    @TempDir
    private Path folder;

    private Driver driver;

    @BeforeEach
    void start() {
        driver = new Driver(folder);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void undecodableRecordsGoToTheDeadLettersAndTheStreamGoesOn() {
        List<Observation> release = Cells.released("good", START, YEAR);
        driver.send(release.subList(0, 10));
        driver.sendBytes(TOPICS.observations(), "k", "{\"age\": 65}".getBytes(UTF_8));
        driver.sendBytes(TOPICS.observations(), null, new byte[] {0, 0, 0, 3, 9, 1});
        driver.sendBytes(TOPICS.observations(), "k", null);
        driver.sendBytes(TOPICS.observations(), "k", new byte[900_000]);
        driver.send(release.subList(10, 35));

        assertThat(last(driver.outcomes()).getAdded()).isEqualTo(35);
        List<DeadLetter> letters = driver.deadLetters();
        assertThat(letters).extracting(DeadLetter::getOffset).containsExactly(10L, 11L, 12L, 13L);
        assertThat(letters.get(0).getValue()).isEqualTo(ByteBuffer.wrap("{\"age\": 65}".getBytes(UTF_8)));
        assertThat(letters.get(0).getReason()).contains("wire format");
        assertThat(letters.get(1).getReason()).contains("id 777");
        assertThat(letters.get(2).getReason()).contains("no value");
        assertThat(letters.get(3).getReason()).contains("900000 bytes");
        assertThat(letters.get(3).getTruncated()).isTrue();
    }

    @Test
    void aBadRecordKeepsItsWholeReleaseFromTakingEffect() {
        Map<String, Consumer<Observation>> faults = Map.of(
                "deaths must be finite and not negative, got -1.0 at age 60 in 2000", cell -> cell.setDeaths(-1.0),
                "exposure must be finite", cell -> cell.setExposure(Double.POSITIVE_INFINITY),
                "deaths is NaN", cell -> cell.setDeaths(Double.NaN),
                "age must be within 0-130, got 131", cell -> cell.setAge(131),
                "age must be within 0-130, got -1", cell -> cell.setAge(-1),
                "year must be", cell -> cell.setYear(99),
                "must be given together", cell -> cell.setReleaseSize(null),
                "lies in the future", cell -> cell.setAsOf(START.plus(Duration.ofDays(400))));
        faults.forEach((reason, fault) -> {
            List<Observation> release = Cells.released("release " + reason, START, YEAR);
            fault.accept(release.get(5));
            driver.send(release);
            assertThat(last(driver.deadLetters()).getReason()).contains(reason);
            assertThat(last(driver.deadLetters()).getSeries()).isEqualTo(SERIES);
            assertThat(last(driver.outcomes()).getStatus()).isEqualTo(ReleaseStatus.INVALID);
            assertThat(last(driver.alerts("invalid-release")).getMessage()).contains(reason);
        });
        assertThat(driver.alerts("invalid-release")).hasSize(faults.size());
        assertThat(driver.release("sound", 0, YEAR).getAdded()).isEqualTo(35);
    }

    @Test
    void aPopulationsNameIsChecked() {
        driver.send(Cells.changed(YEAR.subList(0, 1), cell -> cell.setPopulation("Den/mark")));
        assertThat(last(driver.deadLetters()).getReason()).contains("'Den/mark'");
    }

    @Test
    void damagedBytesNeverStopTheStream() {
        Random random = new Random(7);
        byte[] sound = TOPICS.observations()
                .serde(driver.registry)
                .encode(Cells.released("r", START, YEAR).get(0));
        for (int i = 0; i < 300; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            driver.sendBytes(
                    List.of(TOPICS.observations(), TOPICS.settings(), TOPICS.decisions())
                            .get(i % 3),
                    "k",
                    damaged);
        }
        assertThat(driver.deadLetters().size()).isGreaterThan(200);
        assertThat(driver.release("sound", 0, YEAR).getAdded()).isEqualTo(35);
    }

    @Test
    void badSettingsAreAnsweredAndChangeNothing() {
        assertThat(driver.configure("window-yeras", "30").getMessage()).contains("there is no setting 'window-yeras'");
        assertThat(driver.configure("window-years", "10").getMessage()).contains("min-years is 20");
        assertThat(driver.configure("limit-shock", "1e-31").getMessage()).contains("limit-shock: expected a number");
        assertThat(driver.configure("exclude-years", "0-9999,".repeat(30_000) + "0")
                        .getMessage())
                .contains("at most 2000 characters");
        assertThat(driver.outcomes()).allMatch(outcome -> outcome.getStatus() == ReleaseStatus.INVALID);
        assertThat(driver.alerts("invalid-settings")).hasSize(4);
        assertThat(driver.deadLetters()).hasSize(4);
    }

    @Test
    void deletingTheSettingsRestoresTheDefaults() {
        driver.configure("min-years", "7");
        driver.sendBytes(TOPICS.settings(), SERIES, null);
        assertThat(driver.outcomes().get(0).getMessage()).contains("needs 7");
        assertThat(driver.outcomes().get(1).getMessage()).contains("needs 20");
    }

    @Test
    void aDecisionNeedsAReason() {
        driver.send(TOPICS.decisions(), SERIES, new Decision(SERIES, 1, Ruling.APPROVE, "actuary", " ", "d"));
        assertThat(last(driver.alerts("decision-refused")).getMessage()).contains("reason must not be blank");
    }

    @Test
    void aRegistryThatCannotAnswerMakesNoDeadLetter() {
        SchemaRegistry writes = new InMemoryRegistry();
        SchemaRegistry failing = new SchemaRegistry() {
            @Override
            public int register(String subject, Schema schema) {
                return writes.register(subject, schema);
            }

            @Override
            public Optional<Schema> schema(int id) {
                throw new RegistryException("HTTP 401", false, null);
            }
        };
        try (Driver cutOff = new Driver(folder, failing)) {
            assertThatThrownBy(() -> cutOff.send(YEAR)).hasRootCauseInstanceOf(RegistryException.class);
            assertThat(cutOff.deadLetters()).isEmpty();
        }
    }
}
