package dev.graunt.embedded.registry;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The registry's contents and rules. A change is in the journal before anyone can see it. Thread-safe. */
final class Subjects {
    /** The versions of a subject count from 1. The same schema has the same id under every subject. */
    record Version(String subject, int number, int id, Schema schema) {
        /** Worked out from the schema, so that it needs no storing. */
        UUID guid() {
            return UUID.nameUUIDFromBytes(schema.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    private static final int LONGEST_SUBJECT = 512;

    private final Consumer<Change> journal;
    private final Map<String, List<Version>> versions = new TreeMap<>();
    private final Map<Integer, Schema> schemas = new HashMap<>();
    private final Map<String, Integer> idsByText = new HashMap<>();
    private final Map<String, Compatibility> levels = new HashMap<>();
    private Compatibility defaultLevel = Compatibility.BACKWARD;

    /** A change whose write failed, and which may be in the journal all the same. */
    private @Nullable Change unconfirmed;

    Subjects(List<Change> history, Consumer<Change> journal) {
        this.journal = journal;
        history.forEach(this::apply);
    }

    static Schema parse(String text) {
        try {
            return new Schema.Parser().parse(text);
        } catch (RuntimeException | StackOverflowError e) {
            throw new Refusal(Refusal.INVALID_SCHEMA, "Invalid Avro schema: " + e.getMessage());
        }
    }

    /** The version of the subject that has this schema, added if there is none and the schema is compatible. */
    synchronized Version register(String subject, Schema schema) {
        requireValid(subject);
        confirm();
        Optional<Version> known = find(subject, schema);
        if (known.isPresent()) {
            return known.get();
        }
        List<Version> earlier = versions.getOrDefault(subject, List.of());
        List<String> objections = objections(subject, schema, earlier);
        if (!objections.isEmpty()) {
            throw new Refusal(
                    Refusal.INCOMPATIBLE,
                    "The schema is incompatible with an earlier one of '" + subject + "' at the level "
                            + effectiveLevel(subject) + ". " + String.join(" ", objections));
        }
        String text = schema.toString();
        write(new Change.NewVersion(
                subject, earlier.size() + 1, idsByText.getOrDefault(text, schemas.size() + 1), text));
        return version(subject, "latest");
    }

    synchronized Version lookUp(String subject, Schema schema) {
        requireKnown(subject);
        return find(subject, schema)
                .orElseThrow(() -> new Refusal(Refusal.NO_SCHEMA, "Schema not found under '" + subject + "'."));
    }

    synchronized Schema schema(int id) {
        Schema schema = schemas.get(id);
        if (schema == null) {
            throw new Refusal(Refusal.NO_SCHEMA, "Schema " + id + " not found.");
        }
        return schema;
    }

    synchronized Schema schemaWithGuid(String guid) {
        return all().stream()
                .filter(version -> version.guid().toString().equalsIgnoreCase(guid))
                .findFirst()
                .orElseThrow(() -> new Refusal(Refusal.NO_SCHEMA, "No schema has that GUID."))
                .schema();
    }

    /** Every version, by subject and then by number. */
    synchronized List<Version> all() {
        return versions.values().stream().flatMap(List::stream).toList();
    }

    /** Empty for an unknown subject. */
    synchronized List<Version> versions(String subject) {
        return List.copyOf(versions.getOrDefault(subject, List.of()));
    }

    synchronized void requireKnown(String subject) {
        if (!versions.containsKey(subject)) {
            throw new Refusal(Refusal.NO_SUBJECT, "Subject '" + subject + "' not found.");
        }
    }

    /** The version that a path names: a number, or {@code latest} or -1. */
    synchronized Version version(String subject, String name) {
        boolean latest = name.equals("latest") || name.equals("-1");
        if (!latest && !name.matches("[1-9]\\d{0,8}")) {
            throw new Refusal(Refusal.INVALID_VERSION, "A version is a number from 1, or 'latest'.");
        }
        requireKnown(subject);
        List<Version> all = versions(subject);
        int number = latest ? all.size() : Integer.parseInt(name);
        if (number > all.size()) {
            throw new Refusal(Refusal.NO_VERSION, "Version " + number + " not found.");
        }
        return all.get(number - 1);
    }

    synchronized List<String> objections(String subject, Schema candidate, List<Version> against) {
        return effectiveLevel(subject).objections(candidate, against);
    }

    /** The subject's own level, or else the registry's, which is also what a null subject gets. */
    synchronized Compatibility effectiveLevel(@Nullable String subject) {
        return subject == null ? defaultLevel : levels.getOrDefault(subject, defaultLevel);
    }

    synchronized Compatibility ownLevel(String subject) {
        Compatibility level = levels.get(subject);
        if (level == null) {
            throw new Refusal(
                    Refusal.NO_SUBJECT_LEVEL, "Subject '" + subject + "' has no compatibility level of its own.");
        }
        return level;
    }

    synchronized void setLevel(@Nullable String subject, @Nullable Compatibility level) {
        if (subject != null) {
            requireValid(subject);
        }
        confirm();
        write(new Change.NewLevel(subject, level));
    }

    private static void requireValid(String subject) {
        if (subject.length() > LONGEST_SUBJECT || subject.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(
                    Refusal.INVALID_SUBJECT,
                    "A subject has up to " + LONGEST_SUBJECT + " characters and no control character.");
        }
    }

    private Optional<Version> find(String subject, Schema schema) {
        int id = idsByText.getOrDefault(schema.toString(), 0);
        return versions(subject).stream().filter(version -> version.id() == id).findFirst();
    }

    private void write(Change change) {
        unconfirmed = change;
        confirm();
    }

    /** Settles a failed write before the next change is worked out, so that no id is ever given to two schemas. */
    private void confirm() {
        Change change = unconfirmed;
        if (change != null) {
            journal.accept(change);
            apply(change);
            unconfirmed = null;
        }
    }

    private void apply(Change change) {
        if (change instanceof Change.NewVersion added) {
            List<Version> list = versions.computeIfAbsent(added.subject(), subject -> new ArrayList<>());
            if (added.version() > list.size()) {
                Schema schema = schemas.computeIfAbsent(added.id(), id -> parse(added.schema()));
                idsByText.putIfAbsent(schema.toString(), added.id());
                list.add(new Version(added.subject(), added.version(), added.id(), schema));
            }
        } else if (change instanceof Change.NewLevel set) {
            String subject = set.subject();
            Compatibility level = set.level();
            if (subject == null) {
                defaultLevel = level == null ? Compatibility.BACKWARD : level;
            } else if (level == null) {
                levels.remove(subject);
            } else {
                levels.put(subject, level);
            }
        }
    }
}
