package dev.graunt.topology.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.schemas.RegistryException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WorkLimitsTest {
    @Test
    void anOverrunIsAFailureThatNamesTheLimit() {
        CompletableFuture<String> never = new CompletableFuture<>();
        WorkLimits limits = WorkLimits.from(Map.of("producer.transaction.timeout.ms", "400"));
        assertThat(limits.attempt(never::join, cause -> cause)).startsWith("it ran for more than 0.2 seconds");
        never.complete("");
    }

    @Test
    void aRefusalIsAFailureAndRegistryTroubleIsNot() {
        assertThat(WorkLimits.NONE.attempt(throwing(new IllegalArgumentException("too few ages")), cause -> cause))
                .isEqualTo("too few ages");
        assertThatThrownBy(() ->
                        WorkLimits.NONE.attempt(throwing(new RegistryException("down", true, null)), cause -> cause))
                .isInstanceOf(RegistryException.class);
    }

    @Test
    void theBudgetIsRenewedByACommitAlone() {
        double[] commits = {3};
        TransactionBudget budget = new TransactionBudget(Duration.ofSeconds(15), () -> commits[0]);
        assertThat(budget.isSpent()).isFalse();
        budget.spend(Duration.ofSeconds(14).toNanos());
        assertThat(budget.isSpent()).isFalse();
        budget.spend(Duration.ofSeconds(1).toNanos());
        assertThat(budget.isSpent()).isTrue();
        commits[0]++;
        assertThat(budget.isSpent()).isFalse();
    }

    private static Supplier<String> throwing(RuntimeException failure) {
        return () -> {
            throw failure;
        };
    }
}
