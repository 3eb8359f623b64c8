package dev.graunt.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Decision;
import dev.graunt.Ruling;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

/** On a clock of the test's own, by which each request takes 10 ms. */
class LaggingRegistryTest implements LaggingRegistry.Time, SchemaRegistry {
    private static final Topic<Decision> TOPIC = Topics.DEFAULT.decisions();
    private static final Optional<Schema> FOUND = Optional.of(TOPIC.schema());

    private final SchemaRegistry lagging = new LaggingRegistry(this, this);
    private IntFunction<Optional<Schema>> replica = id -> Optional.empty();
    private long nanos;
    private int requests;

    @Override
    public long now() {
        return nanos;
    }

    @Override
    public void sleep(long more) {
        nanos += more;
    }

    @Override
    public int register(String subject, Schema schema) {
        throw new AssertionError("nothing is registered here");
    }

    @Override
    public Optional<Schema> schema(int id) {
        requests++;
        sleep(Duration.ofMillis(10).toNanos());
        return replica.apply(id);
    }

    private double seconds() {
        return nanos / 1e9;
    }

    private void catchUpIn(double lag) {
        double then = seconds() + lag;
        replica = id -> seconds() >= then ? FOUND : Optional.empty();
    }

    @Test
    void theTopologyReadsARecordWhoseSchemaIsFoundOnlyAtTheThirdTry() {
        replica = id -> requests < 3 ? Optional.empty() : FOUND;
        Decision decision = new Decision("usa.male", 1, Ruling.APPROVE, "valuation", "Agreed", null);
        byte[] bytes = TOPIC.serde(new InMemoryRegistry()).encode(decision);

        assertThat(TOPIC.serde(new PatientRegistry(this)).decode(bytes)).isEqualTo(decision);
    }

    @Test
    void aLagOfFiveSecondsIsWaitedOut() {
        catchUpIn(5);

        assertThat(lagging.schema(7, TOPIC)).isEqualTo(FOUND);
    }

    @Test
    void aFloodWithOneIdWaitsOnceAndHardlyAsks() {
        for (int record = 0; record < 100_000; record++) {
            assertThat(lagging.schema(7, TOPIC)).isEmpty();
        }

        assertThat(seconds()).isBetween(5.0, 5.5);
        catchUpIn(4);
        assertThat(lagging.schema(8, TOPIC)).as("another id still has its wait").isEqualTo(FOUND);
    }

    @Test
    void aFloodOfDifferentIdsCostsARequestEachAndATenthMore() {
        for (int id = 0; id < 20_000; id++) {
            assertThat(lagging.schema(id, TOPIC)).isEmpty();
        }

        // 200 s of requests, the allowance of 10 s, and a tenth of the whole: t = 210 + t / 10.
        assertThat(seconds()).isLessThanOrEqualTo(210 / 0.9);
        replica = id -> FOUND;
        assertThat(lagging.schema(20_000, TOPIC)).as("a good id amid the flood").isEqualTo(FOUND);
    }

    @Test
    void anIdThatAppearsLaterIsFound() {
        assertThat(lagging.schema(7, TOPIC)).isEmpty();
        sleep(Duration.ofMillis(100).toNanos());
        catchUpIn(0);

        assertThat(lagging.schema(7, TOPIC)).isEqualTo(FOUND);
    }

    @Test
    void anIdThatWasMissedLongAgoIsWaitedForAgain() {
        for (int id = 0; id < 10; id++) {
            assertThat(lagging.schema(id, TOPIC)).isEmpty();
        }
        sleep(Duration.ofSeconds(61).toNanos());
        catchUpIn(4);

        assertThat(lagging.schema(0, TOPIC)).isEqualTo(FOUND);
    }

    @Test
    void aForbiddenIdKeepsItsReasonAndAnOutageIsNeverAMiss() {
        replica = id -> {
            throw id == 7 ? new BadRecordException("forbidden", null) : new RegistryException("down", true, null);
        };

        for (int record = 0; record < 2; record++) {
            assertThatThrownBy(() -> lagging.schema(7, TOPIC)).hasMessage("forbidden");
            assertThatThrownBy(() -> lagging.schema(8, TOPIC)).isInstanceOf(RegistryException.class);
        }
    }
}
