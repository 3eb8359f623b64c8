package dev.graunt.app.fault;

import static dev.graunt.app.fault.Feed.ask;
import static dev.graunt.app.fault.Feed.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Observation;
import dev.graunt.app.Main;
import dev.graunt.app.service.ChildJava;
import dev.graunt.app.service.Committed;
import dev.graunt.app.service.FreePorts;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.app.service.ServiceProcess;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.Brokers;
import dev.graunt.embedded.registry.EmbeddedRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The history, fed to {@code graunt serve} in a process of its own on an outside cluster, with each fault at a seeded
 * step. Each fault also shows that it has struck, so that none can pass by missing.
 */
final class DisturbedRun implements AutoCloseable {
    /** Short enough to wait for, and a task still has eight seconds. */
    private static final int SHORT_TRANSACTION_MILLIS = 16_000;

    private final Brokers brokers;
    private final Set<Fault> faults;
    private final Random random;
    private final Path folder;
    private final int registryPort = FreePorts.next();
    private final List<String> address;
    private final Cluster cluster;
    private final Hold.Switch taskHold;
    private final ServiceProcess service;
    private final List<String> diary = new ArrayList<>();
    private EmbeddedRegistry registry;
    private Feed feed;
    private int deadLetters;

    DisturbedRun(Brokers brokers, Set<Fault> faults, long seed, Path folder) {
        this.brokers = brokers;
        this.faults = faults;
        this.random = Seeds.random(seed);
        this.folder = folder;
        address = List.of(
                "--bootstrap-servers=" + brokers.bootstrapServers(),
                "--schema-registry=http://localhost:" + registryPort,
                "--topic-prefix=run" + registryPort + ".",
                "-Xsession.timeout.ms=6000");
        cluster = ServiceHandle.cluster(address);
        taskHold = Hold.Switch.in(folder);
        List<String> options = new ArrayList<>(List.of("--partitions=2", "--threads=1", replication()));
        if (faults.contains(Fault.SLOW_TASK)) {
            options.add("-Xtransaction.timeout.ms=" + SHORT_TRANSACTION_MILLIS);
        }
        options.addAll(taskHold.options("producer.", "-results-repartition", 0));
        service = new ServiceProcess(folder.resolve("service"), address, options.toArray());
    }

    /** Which fault struck at which step, so far, and how long that step then took. */
    List<String> diary() {
        return diary;
    }

    Results run() throws Exception {
        // A topic cannot be given three replicas while another run has a broker down.
        synchronized (brokers) {
            try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
                awaitWholeCluster(admin);
                NewTopic schemas = new NewTopic(cluster.topics().schemas(), 1, (short) brokers.size());
                admin.createTopics(List.of(schemas)).all().get();
            }
            startRegistry();
            service.launch().awaitReady();
        }
        feed = new Feed(cluster);
        List<History.Step> steps = History.steps();
        List<Fault> plan = plan(steps);
        for (int i = 0; i < steps.size(); i++) {
            if (plan.get(i) == null) {
                feed.send(steps.get(i));
                feed.awaitAnswers();
                continue;
            }
            long start = System.nanoTime();
            diary.add(plan.get(i) + " at " + steps.get(i).name());
            inject(plan.get(i), steps.get(i));
            feed.awaitAnswers();
            diary.add(diary.remove(diary.size() - 1) + " (" + (System.nanoTime() - start) / 1_000_000_000 + " s)");
        }
        Results results = feed.finish();
        assertThat(Committed.read(
                        cluster, List.of(cluster.topics().deadLetters().name())))
                .as("dead letters")
                .hasSize(deadLetters);
        patiently("health at the end").until(service::isHealthy);
        return results;
    }

    /** A fault or null for each step. */
    private List<Fault> plan(List<History.Step> steps) {
        List<Fault> plan = new ArrayList<>(faults);
        plan.addAll(Collections.nCopies(steps.size() - faults.size(), null));
        do {
            Collections.shuffle(plan, random);
        } while (IntStream.range(0, plan.size())
                .anyMatch(i -> plan.get(i) != null
                        && plan.get(i).needsReleases()
                        && !steps.get(i).isReleases()));
        return plan;
    }

    private void inject(Fault fault, History.Step step) throws Exception {
        switch (fault) {
            case KILLED_SERVICE -> killService(step, false);
            case WIPED_STATE -> killService(step, true);
            case KILLED_BROKER -> killBroker(step);
            case KILLED_PUBLISH -> killPublish(step);
            case REGISTRY_OUTAGE -> stopRegistry(step);
            case PAUSED_INSTANCE -> pauseInstance(step);
            case JOIN_AND_LEAVE -> joinAndLeave(step);
            case SLOW_TASK -> outlastTransaction(step);
            case BAD_RECORDS -> mixInBadRecords(step);
        }
    }

    private void killService(History.Step step, boolean wipe) throws Exception {
        feed.sendUntilMidway(step, random);
        service.process().kill();
        if (wipe) {
            Files.move(service.data().resolve("state"), folder.resolve("wiped-state"));
        }
        service.launch().awaitReady();
    }

    /** The step must end while the broker is dead. */
    private void killBroker(History.Step step) throws Exception {
        int node = random.nextInt(brokers.size());
        synchronized (brokers) {
            awaitWholeCluster(feed.admin());
            feed.sendUntilMidway(step, random);
            brokers.kill(node);
            try {
                feed.awaitAnswers();
                patiently("the cluster to miss the broker")
                        .until(() ->
                                feed.admin().describeCluster().nodes().get().size() < brokers.size());
            } finally {
                brokers.revive(node);
            }
        }
    }

    /** The file doubles every count of deaths as of today, so any cell of it that took effect would stay and show. */
    private void killPublish(History.Step step) throws Exception {
        List<String> rows = History.cells(History.APPROVED)
                .map(cell -> "male," + cell.year() + "," + cell.age() + "," + 2 * cell.deaths() + "," + cell.exposure())
                .toList();
        Path file = folder.resolve("doubled.csv");
        Files.write(
                file,
                Stream.concat(Stream.of("sex,year,age,deaths,exposure"), rows.stream())
                        .toList());
        int cellsSent = 1 + random.nextInt(rows.size() - 1);
        Hold.Switch hold = Hold.Switch.in(folder.resolve("publish"));
        hold.arm();
        List<String> command = new ArrayList<>(List.of("publish", file.toString(), "--population", "faults"));
        command.addAll(address);
        command.addAll(hold.options("", "observations", cellsSent));
        String topic = cluster.topics().observations().name();
        long before = feed.size(topic);
        try (ChildJava publish = new ChildJava(folder.resolve("publish"), Main.class, command)) {
            patiently("part of the file").until(() -> !publish.isAlive() || feed.size(topic) == before + cellsSent);
            assertThat(publish.isAlive()).as(publish.output()).isTrue();
            publish.kill();
        }
        feed.send(step);
    }

    /** The service remembers schemas, so the step is written with a version that it has yet to fetch. */
    private void stopRegistry(History.Step step) throws Exception {
        Topic<Observation> topic = cluster.topics().observations();
        Schema newer = new Schema.Parser().parse(topic.schema().toString());
        newer.addProp("edition", "second");
        int id = patiently("the registry")
                .ignoreExceptions()
                .until(() -> cluster.registry().register(topic.subject(), newer), any -> true);
        List<ProducerRecord<byte[], byte[]>> records = feed.prepare(step);
        int half = random.nextInt(records.size());
        records.subList(half, records.size())
                .forEach(record -> ByteBuffer.wrap(record.value()).putInt(1, id));
        registry.close();
        feed.send(records);
        patiently("/health to blame the registry")
                .until(() -> service.get("/health").body().contains("schema registry at"));
        assertThat(service.isHealthy()).isFalse();
        startRegistry();
    }

    /** The other instance must end the step alone. The paused one then wakes, perhaps in the middle of a transaction. */
    private void pauseInstance(History.Step step) throws Exception {
        RunningService other = secondInstance();
        try (other) {
            awaitSharedWork(2);
            feed.sendUntilMidway(step, random);
            service.process().pause();
            awaitSharedWork(1);
            feed.awaitAnswers();
            service.process().resume();
            awaitSharedWork(2);
        }
    }

    /** It joins while one series' refresh is held at a task, and leaves in the middle of the others'. */
    private void joinAndLeave(History.Step step) throws Exception {
        List<History.Input> first = new ArrayList<>();
        List<History.Input> rest = new ArrayList<>();
        step.inputs().forEach(input -> (input.series().equals(History.APPROVED) ? first : rest).add(input));
        taskHold.arm();
        feed.send(new History.Step(step.name(), first));
        patiently("a held task").until(taskHold::isHolding);
        CompletableFuture<RunningService> joining =
                CompletableFuture.supplyAsync(this::secondInstance, work -> new Thread(work).start());
        patiently("the second instance to ask for work")
                .until(() -> joining.isDone() || members().size() == 2);
        taskHold.release();
        RunningService other = joining.get();
        try (other) {
            awaitSharedWork(2);
            feed.sendUntilMidway(new History.Step(step.name(), rest), random);
        }
    }

    private void outlastTransaction(History.Step step) throws Exception {
        taskHold.arm();
        feed.send(step);
        // The broker's clock starts with a transaction's first record, so the thread must be held after one.
        TransactionListing open = null;
        while (open == null) {
            patiently("a held task").until(taskHold::isHolding);
            // A record that has been let go lingers for a second before it opens one.
            long deadline = System.nanoTime() + Duration.ofSeconds(3).toNanos();
            open = patiently("a transaction")
                    .until(this::openTransaction, found -> found.isPresent() || System.nanoTime() > deadline)
                    .orElse(null);
            if (open == null) {
                taskHold.advance();
            }
        }
        String id = open.transactionalId();
        patiently("the time-out")
                .until(() -> feed.admin()
                                .describeTransactions(List.of(id))
                                .description(id)
                                .get()
                                .state()
                        == TransactionState.COMPLETE_ABORT);
        taskHold.release();
    }

    private Optional<TransactionListing> openTransaction() {
        return ask(() -> feed.admin().listTransactions().all().get()).stream()
                .filter(listed -> listed.transactionalId().startsWith(feed.group()))
                .filter(listed -> listed.state() == TransactionState.ONGOING)
                .filter(listed -> isOfAMember(listed.transactionalId()))
                .findAny();
    }

    private boolean isOfAMember(String transactionalId) {
        String process = transactionalId.substring(0, transactionalId.lastIndexOf('-'));
        return members().stream().anyMatch(member -> member.clientId().startsWith(process));
    }

    private void mixInBadRecords(History.Step step) {
        List<ProducerRecord<byte[], byte[]>> records = feed.prepare(step);
        byte[] unknownSchema = records.get(0).value().clone();
        ByteBuffer.wrap(unknownSchema).putInt(1, 999_999);
        Observation longName = Observation.newBuilder(
                        (Observation) step.inputs().get(0).value())
                .setPopulation("x".repeat(2 << 20))
                .build();
        List<byte[]> bad = List.of(
                "not Avro".getBytes(StandardCharsets.UTF_8),
                ByteBuffer.allocate(7).put(records.get(0).value(), 0, 7).array(),
                unknownSchema,
                cluster.topics().observations().serde(cluster.registry()).encode(longName),
                new byte[Topics.MAX_RECORD_BYTES - 1024]);
        for (byte[] value : bad) {
            int at = random.nextInt(records.size());
            records.add(
                    at,
                    new ProducerRecord<>(
                            records.get(at).topic(), records.get(at).key(), value));
        }
        deadLetters += bad.size();
        feed.send(records);
    }

    private RunningService secondInstance() {
        return RunningService.on(address, "--threads=1", replication());
    }

    private String replication() {
        return "--replication=" + brokers.size();
    }

    private void awaitSharedWork(int instances) {
        patiently("work for " + instances).until(() -> {
            List<MemberDescription> members = members();
            return members.size() == instances
                    && members.stream()
                            .noneMatch(member ->
                                    member.assignment().topicPartitions().isEmpty());
        });
    }

    private List<MemberDescription> members() {
        return List.copyOf(ask(() -> feed.admin()
                        .describeConsumerGroups(List.of(feed.group()))
                        .all()
                        .get())
                .get(feed.group())
                .members());
    }

    private void awaitWholeCluster(Admin admin) {
        patiently("every replica in sync").until(() -> {
            Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                    .names()
                    .get();
            return admin.describeCluster().nodes().get().size() == brokers.size()
                    && admin.describeTopics(names).allTopicNames().get().values().stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size()
                                    == partition.replicas().size());
        });
    }

    private void startRegistry() {
        registry = EmbeddedRegistry.listen(registryPort);
        registry.load(cluster.bootstrapServers(), cluster.topics().schemas());
    }

    @Override
    public void close() {
        service.close();
        if (registry != null) {
            registry.close();
        }
        if (feed != null) {
            List<String> own = ask(() -> feed.admin().listTopics().names().get()).stream()
                    .filter(name -> name.startsWith(cluster.topics().prefix()))
                    .toList();
            patiently("the run's topics to go")
                    .until(feed.admin().deleteTopics(own).all()::isDone);
            feed.close();
        }
    }
}
