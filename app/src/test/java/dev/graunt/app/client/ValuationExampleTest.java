package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.examples.PensionBook;
import dev.graunt.examples.ValuationService;
import dev.graunt.examples.ValuationService.Valuation;
import dev.graunt.monitoring.view.ScaleRecords;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The example, with its own book and base table, against the real service. */
class ValuationExampleTest {
    private static final long PATIENCE = ServiceHandle.PATIENCE.toSeconds();

    private final RunningService service = RunningService.shared();
    private final Denmark denmark = new Denmark(service, "example");
    private final List<ValuationService> started = new ArrayList<>();

    @AfterEach
    void stop() {
        started.forEach(ValuationService::stop);
    }

    @Test
    void itRevaluesOnEachPublishedScaleOrStaysOnItsPin() throws Exception {
        BlockingQueue<Valuation> following = new LinkedBlockingQueue<>();
        CompletableFuture<Void> follower = start(Map.of(), following);

        denmark.publish("1974-2011", "--wait");
        assertValuedOn(1, following);

        // A limit of nothing holds the next refresh, whose scale must then never reach a valuation.
        Denmark.succeeds(service.graunt(
                "configure", denmark.series(), "--long-term-rate", "2%", "--limit-value-move", "0.0001", "--wait"));
        assertThat(denmark.publish("2012", "--wait").out()).contains("refresh 3 held");
        Denmark.succeeds(service.graunt("approve", denmark.series(), "--refresh", 3, "--reason", "Agreed"));
        assertThat(assertValuedOn(3, following).change()).isPositive();

        BlockingQueue<Valuation> pinned = new LinkedBlockingQueue<>();
        CompletableFuture<Void> pinnedToThird = start(Map.of(denmark.series(), 3), pinned);
        assertThat(assertValuedOn(3, pinned).change()).isNull();

        CompletableFuture<Void> wronglyPinned = start(Map.of(denmark.series(), 2), pinned);
        assertThatThrownBy(() -> wronglyPinned.get(PATIENCE, TimeUnit.SECONDS))
                .hasRootCauseMessage("refresh 2 of example.male was never published");
        assertThat(pinned).isEmpty();

        stop();
        CompletableFuture.allOf(follower, pinnedToThird).get(PATIENCE, TimeUnit.SECONDS);
    }

    /** The expected value is the engine's, with which the example shares no code. */
    private Valuation assertValuedOn(int refresh, BlockingQueue<Valuation> valuations) throws Exception {
        Valuation valuation = valuations.poll(PATIENCE, TimeUnit.SECONDS);
        assertThat(valuation.lineage().getRefresh()).isEqualTo(refresh);
        PensionBook book = book();
        GenerationalTable table = new GenerationalTable(
                new BaseTable(
                        "example",
                        new AgeRange(60, 98),
                        List.copyOf(book.tables().get(denmark.series()).rates().values())),
                2010,
                service.records(service.cluster().topics().refreshes(), denmark.series()).stream()
                        .filter(record -> record.getLineage().getRefresh() == refresh)
                        .map(ScaleRecords::scale)
                        .findFirst()
                        .orElseThrow());
        double expected = book.pensions().stream()
                .mapToDouble(pension -> pension.amount()
                        * table.annuity(
                                pension.age(),
                                2013,
                                new LifeAnnuity(0.04, LifeAnnuity.Timing.ARREARS, 1, 0, 99 - pension.age())))
                .sum();
        assertThat(valuation.value()).isCloseTo(expected, withinPercentage(1e-10));
        return valuation;
    }

    private CompletableFuture<Void> start(Map<String, Integer> pins, BlockingQueue<Valuation> valuations)
            throws IOException {
        Cluster cluster = service.cluster();
        ValuationService valuer = new ValuationService(
                cluster.clientConfig(Map.of()), cluster.registry(), cluster.topics(), book(), pins);
        started.add(valuer);
        return CompletableFuture.runAsync(() -> valuer.run(valuations::add), task -> new Thread(task).start());
    }

    private PensionBook book() throws IOException {
        PensionBook bundled = PensionBook.read(
                Prerequisites.projectFile("examples/book.csv"),
                Prerequisites.projectFile("examples/base-tables.csv"),
                2013,
                0.04);
        return new PensionBook(
                bundled.pensions().stream()
                        .filter(pension -> pension.series().equals("denmark.male"))
                        .map(pension -> new PensionBook.Pension(denmark.series(), pension.age(), pension.amount()))
                        .toList(),
                Map.of(denmark.series(), bundled.tables().get("denmark.male")),
                bundled.year(),
                bundled.interest());
    }
}
