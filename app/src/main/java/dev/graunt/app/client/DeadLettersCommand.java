package dev.graunt.app.client;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.graunt.DeadLetter;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.client.DeadLetterReplay;
import dev.graunt.client.ServiceClient;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.schemas.SeriesId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code graunt dead-letters}. */
@Command(
        description = {
            "List the records that the service could not use, or send them again.",
            "A replay keeps a record's bytes, headers and timestamp. It helps once the cause has gone, as when the record's"
                    + " schema has been registered since."
        },
        footer = {
            "",
            "Examples:",
            "  graunt dead-letters",
            "  graunt dead-letters list --series usa.male --format json",
            "  graunt dead-letters replay graunt.observations/0/1234",
            "  graunt dead-letters replay --all"
        })
public final class DeadLettersCommand implements Callable<Integer> {
    private static final List<String> ACTIONS = List.of("list", "replay");
    private static final Comparator<DeadLetter> OLDEST_FIRST = Comparator.comparing(DeadLetter::getRecordTime)
            .thenComparing(DeadLetter::getTopic)
            .thenComparingInt(DeadLetter::getPartition)
            .thenComparingLong(DeadLetter::getOffset);

    /** For completion. */
    static final class Actions implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ACTIONS.iterator();
        }
    }

    @Parameters(
            index = "0",
            paramLabel = "list|replay",
            arity = "0..1",
            completionCandidates = Actions.class,
            description = "What to do (default: list).")
    private String action = "list";

    @Parameters(
            index = "1..*",
            paramLabel = "ORIGIN",
            description = "Only these records, each as topic/partition/offset.")
    private List<String> origins = new ArrayList<>();

    @Option(names = "--series", paramLabel = "SERIES", description = "Only the records of this series.")
    private @Nullable String series;

    @Option(names = "--all", description = "Replay every observation that would now be taken; list without a limit.")
    private boolean all;

    @Option(names = "--limit", paramLabel = "N", description = "List only the latest N (default: 1000).")
    private int limit = 1000;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Override
    public Integer call() {
        if (!ACTIONS.contains(action)) {
            throw new IllegalArgumentException("expected list or replay, got '" + action + "'");
        }
        if (action.equals("replay") && origins.isEmpty() && series == null && !all) {
            throw new IllegalArgumentException("name the records to replay, or give --series or --all");
        }
        if (limit < 1) {
            throw new IllegalArgumentException("--limit must be 1 or more, got " + limit);
        }
        String only = series == null ? null : SeriesId.parse(series).toString();
        return address.withClient(client -> action.equals("list") ? list(client, only) : replay(client, only));
    }

    private int list(ServiceClient client, @Nullable String only) {
        // The topic's partitions are read side by side, so the order of reading says nothing of time.
        PriorityQueue<DeadLetter> kept = new PriorityQueue<>(OLDEST_FIRST);
        long found = select(client, only, letter -> {
            kept.add(letter);
            if (!all && kept.size() > limit) {
                kept.remove();
            }
        });
        List<DeadLetter> latest = kept.stream().sorted(OLDEST_FIRST).toList();
        if (found == 0 || found > latest.size()) {
            client.notice(
                    found == 0
                            ? "There are no dead letters."
                            : "These are the last " + latest.size() + " of " + found + "; --all lists every one.");
        }
        ResultTable table = new ResultTable("origin", "time", "series", "reason");
        latest.forEach(letter -> table.row(
                DeadLetterReplay.origin(letter),
                Wording.time(letter.getRecordTime()),
                letter.getSeries(),
                letter.getReason()));
        output.print(table, () -> json(latest));
        return ExitCode.OK;
    }

    private int replay(ServiceClient client, @Nullable String only) {
        List<DeadLetter> letters = new ArrayList<>();
        select(client, only, letters::add);
        List<DeadLetterReplay.Result> results = new DeadLetterReplay(client, !origins.isEmpty()).send(letters);
        ResultTable table = new ResultTable("origin", "result");
        ArrayNode list = Json.array();
        for (DeadLetterReplay.Result result : results) {
            table.row(result.origin(), result.obstacle() == null ? "sent" : "not sent: " + result.obstacle());
            list.addObject()
                    .put("origin", result.origin())
                    .put("sent", result.obstacle() == null)
                    .put("reason", result.obstacle());
        }
        output.print(table, () -> list);
        long sent = results.stream().filter(result -> result.obstacle() == null).count();
        client.notice("Replayed " + sent + " of " + results.size() + " dead letters.");
        return origins.isEmpty() || sent == results.size() ? ExitCode.OK : ExitCode.USAGE;
    }

    /** Hands over the dead letters that were asked for, and counts them. */
    private long select(ServiceClient client, @Nullable String only, Consumer<DeadLetter> action) {
        Set<String> named = new HashSet<>(origins);
        Set<String> missing = new TreeSet<>(origins);
        long[] count = {0};
        client.read(client.topics().deadLetters(), null, letter -> {
            String origin = DeadLetterReplay.origin(letter);
            if ((named.isEmpty() || named.contains(origin)) && (only == null || only.equals(letter.getSeries()))) {
                missing.remove(origin);
                count[0]++;
                action.accept(letter);
            }
        });
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("there is no dead letter " + (only == null ? "" : "of " + only + " ")
                    + "from " + String.join(", ", missing) + "; 'graunt dead-letters' lists their origins");
        }
        return count[0];
    }

    private static ArrayNode json(Iterable<DeadLetter> letters) {
        ArrayNode list = Json.array();
        letters.forEach(letter -> list.addObject()
                .put("origin", DeadLetterReplay.origin(letter))
                .put("topic", letter.getTopic())
                .put("partition", letter.getPartition())
                .put("offset", letter.getOffset())
                .put("recordTime", letter.getRecordTime().toString())
                .put("series", letter.getSeries())
                .put("reason", letter.getReason())
                .put("key", DeadLetterReplay.bytes(letter.getKey()))
                .put("value", DeadLetterReplay.bytes(letter.getValue()))
                .put("truncated", letter.getTruncated())
                .set("headers", headers(letter)));
        return list;
    }

    private static ArrayNode headers(DeadLetter letter) {
        ArrayNode list = Json.array();
        if (letter.getHeaders() != null) {
            letter.getHeaders()
                    .forEach(header -> list.addObject()
                            .put("key", header.getKey())
                            .put("value", DeadLetterReplay.bytes(header.getValue())));
        }
        return list;
    }
}
