package dev.graunt.monitoring.view;

import dev.graunt.Alert;
import dev.graunt.DeadLetter;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.SeriesSettings;
import dev.graunt.monitoring.journal.Entry;
import dev.graunt.monitoring.journal.Position;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Summaries of the topics, and where their large records are. Thread-safe; what it returns is a snapshot. */
public final class Views {
    private static final Logger LOG = LoggerFactory.getLogger(Views.class);
    private static final int KEPT_DEAD_LETTERS = 1_000;
    private static final int LOGGED_UNREADABLE = 20;

    private final Topics topics;
    private final Map<String, AvroSerde<?>> serdes = new HashMap<>();
    private final Map<String, Function<SeriesState, Map<String, Position>>> indexes;
    private final List<Consumer<SpecificRecord>> listeners = new CopyOnWriteArrayList<>();
    private final Map<String, SeriesState> series = new TreeMap<>();
    private final AlertBook alerts = new AlertBook();
    private final Deque<DeadLetterSummary> deadLetters = new ArrayDeque<>();
    private final Map<String, Long> recordsByTopic = new HashMap<>();
    private long unreadable;
    private @Nullable Totals totals;

    public Views(Topics topics, SchemaRegistry registry) {
        this.topics = topics;
        topics.all().forEach(topic -> serdes.put(topic.name(), topic.serde(registry)));
        indexes = Map.of(
                topics.parameters().name(), state -> state.parameters,
                topics.forecasts().name(), state -> state.forecasts,
                topics.stability().name(), state -> state.stability);
    }

    /** The names of the topics that the views are made from. */
    public static List<String> followed(Topics topics) {
        return Stream.of(
                        topics.settings(),
                        topics.parameters(),
                        topics.forecasts(),
                        topics.stability(),
                        topics.releases(),
                        topics.refreshes(),
                        topics.alerts(),
                        topics.deadLetters())
                .map(topic -> topic.name())
                .toList();
    }

    public Topics topics() {
        return topics;
    }

    @SuppressWarnings("unchecked") // Each serde is filed under the name of the topic that made it.
    public <T extends SpecificRecord> AvroSerde<T> serde(Topic<T> topic) {
        return (AvroSerde<T>) Objects.requireNonNull(serdes.get(topic.name()));
    }

    /** The listener sees each refresh, release, alert, dead letter and setting after the views have taken it in. */
    public void listen(Consumer<SpecificRecord> listener) {
        listeners.add(listener);
    }

    public void forget(Consumer<SpecificRecord> listener) {
        listeners.remove(listener);
    }

    /**
     * Takes in one record. One that cannot be decoded is counted and passed over.
     *
     * @throws dev.graunt.schemas.RegistryException with nothing changed, so that the record can be offered again
     */
    public void apply(Entry entry) {
        String topic = entry.position().partition().topic();
        byte[] bytes = entry.value();
        SpecificRecord record = null;
        try {
            if (bytes != null && !indexes.containsKey(topic)) {
                record = Objects.requireNonNull(serdes.get(topic)).decode(bytes, entry.headers());
            }
        } catch (BadRecordException e) {
            passOver(entry, e);
            return;
        }
        take(topic, entry, record);
        if (record != null) {
            for (Consumer<SpecificRecord> listener : listeners) {
                listener.accept(record);
            }
        }
    }

    private synchronized void passOver(Entry entry, BadRecordException cause) {
        String topic = entry.position().partition().topic();
        count(topic);
        // Settings are input: the topology sends a bad one to the dead letters, and nothing is missing here.
        if (!topic.equals(topics.settings().name()) && ++unreadable <= LOGGED_UNREADABLE) {
            LOG.warn("The dashboard passes over the record at {}: {}", entry.position(), cause.getMessage());
        }
    }

    private synchronized void take(String topic, Entry entry, @Nullable SpecificRecord record) {
        count(topic);
        Function<SeriesState, Map<String, Position>> index = indexes.get(topic);
        if (index != null) {
            String[] key = entry.key().split("/", 2);
            index.apply(changed(key[0]))
                    .compute(
                            key.length == 2 ? key[1] : "",
                            (name, old) -> entry.value() == null ? null : entry.position());
        } else if (record instanceof Refresh refresh) {
            changed(refresh.getLineage().getSeries()).add(refresh, entry.position());
        } else if (record instanceof ReleaseOutcome outcome) {
            changed(outcome.getSeries()).add(outcome);
        } else if (record instanceof Alert alert) {
            changed(alert.getSeries());
            alerts.add(alert);
        } else if (record instanceof DeadLetter letter) {
            deadLetters.addLast(DeadLetterSummary.of(letter));
            if (deadLetters.size() > KEPT_DEAD_LETTERS) {
                deadLetters.removeFirst();
            }
        } else if (record instanceof SeriesSettings settings) {
            changed(settings.getSeries())
                    .settings
                    .add(settings.getId(), Objects.requireNonNull(entry.value()).length, settings.getValues());
        } else if (topic.equals(topics.settings().name())) {
            changed(entry.key()).settings.add(null, 0, Map.of());
        }
    }

    private void count(String topic) {
        recordsByTopic.merge(topic, 1L, Long::sum);
        totals = null;
    }

    private SeriesState changed(String id) {
        SeriesState state = series.computeIfAbsent(id, key -> new SeriesState());
        state.version++;
        return state;
    }

    /** Every series with a refresh or the outcome of a release, by id. */
    public synchronized List<SeriesSummary> series() {
        return series.keySet().stream().flatMap(id -> series(id).stream()).toList();
    }

    public synchronized Optional<SeriesSummary> series(String id) {
        return Optional.ofNullable(series.get(id))
                .filter(state -> !state.refreshes.isEmpty() || !state.releases.isEmpty())
                .map(state -> state.summary(id, alerts.open(id)));
    }

    /** The most recent and the current one, oldest first. */
    public List<RefreshSummary> refreshes(String id) {
        return read(id, state -> List.copyOf(state.refreshes.values()));
    }

    public Optional<RefreshSummary> refresh(String id, int number) {
        return read(id, state -> Optional.ofNullable(state.refreshes.get(number)));
    }

    /** The most recent, oldest first. */
    public List<ReleaseOutcome> releases(String id) {
        return read(id, state -> List.copyOf(state.releases));
    }

    /** All that are open and the most recent of the rest, oldest first. */
    public synchronized List<AlertSummary> alerts() {
        return alerts.all().stream()
                .map(alert -> alert.sortedBy(read(alert.series(), SeriesState::triage)))
                .toList();
    }

    /** The most recent, oldest first. */
    public synchronized List<DeadLetterSummary> deadLetters() {
        return deadLetters.stream()
                .sorted(Comparator.comparing(DeadLetterSummary::recordTime))
                .toList();
    }

    public synchronized long records(String topic) {
        return recordsByTopic.getOrDefault(topic, 0L);
    }

    /** Where a series' records on a compacted topic are, by the rest of their key. */
    Map<String, Position> positions(Topic<?> topic, String id) {
        return read(
                id,
                state -> new TreeMap<>(
                        Objects.requireNonNull(indexes.get(topic.name())).apply(state)));
    }

    private synchronized <T> T read(String id, Function<SeriesState, T> reading) {
        return reading.apply(Objects.requireNonNullElseGet(series.get(id), SeriesState::new));
    }

    public synchronized Totals totals() {
        if (totals == null) {
            totals = addUp();
        }
        return totals;
    }

    private Totals addUp() {
        List<RefreshSummary> latest = series.values().stream()
                .flatMap(state -> Stream.ofNullable(state.latest()))
                .toList();
        List<Instant> held = latest.stream()
                .filter(refresh -> refresh.status() == RefreshStatus.HELD)
                .map(RefreshSummary::updatedAt)
                .sorted()
                .toList();
        List<Instant> changes = series.values().stream()
                .flatMap(state -> Stream.ofNullable(state.dataChangedAt))
                .sorted()
                .toList();
        return new Totals(
                recordsByTopic.values().stream().mapToLong(Long::longValue).sum(),
                unreadable,
                latest.size(),
                held.size(),
                (int) latest.stream()
                        .filter(refresh -> refresh.status() == RefreshStatus.FAILED)
                        .count(),
                alerts.open()
                        .collect(Collectors.groupingBy(alert -> Json.label(alert.severity()), Collectors.counting())),
                records(topics.deadLetters().name()),
                held.isEmpty() ? null : held.get(0),
                series.values().stream()
                        .flatMap(state -> Stream.ofNullable(state.runningSince()))
                        .min(Instant::compareTo)
                        .orElse(null),
                latest.stream()
                        .map(RefreshSummary::lastYear)
                        .min(Integer::compare)
                        .orElse(null),
                changes.isEmpty() ? null : changes.get(0),
                changes.isEmpty() ? null : changes.get(changes.size() - 1));
    }
}
