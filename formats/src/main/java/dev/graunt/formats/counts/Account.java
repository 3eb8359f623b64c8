package dev.graunt.formats.counts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What a reading has to tell, each thing once however often it happens. */
final class Account {
    private static final int MOST = 300;

    private static final class Item {
        final String example;
        long count;

        Item(String example) {
            this.example = example;
        }
    }

    private final Map<String, Item> notes = new LinkedHashMap<>();
    private final Map<String, Item> warnings = new LinkedHashMap<>();

    void note(String sentence) {
        add(notes, sentence, () -> "");
    }

    void warn(String sentence) {
        add(warnings, sentence, () -> "");
    }

    /** Counts one more of a kind, and keeps the first as its example. */
    void noteEach(String kind, Supplier<String> example) {
        add(notes, kind, example);
    }

    void warnEach(String kind, Supplier<String> example) {
        add(warnings, kind, example);
    }

    List<String> notes() {
        return sentences(notes);
    }

    List<String> warnings() {
        return sentences(warnings);
    }

    private static void add(Map<String, Item> items, String kind, Supplier<String> example) {
        if (items.size() >= MOST && !items.containsKey(kind)) {
            items.computeIfAbsent("and more of the like", unused -> new Item(""));
        } else {
            items.computeIfAbsent(kind, unused -> new Item(example.get())).count++;
        }
    }

    private static List<String> sentences(Map<String, Item> items) {
        List<String> sentences = new ArrayList<>();
        items.forEach((kind, item) -> sentences.add(
                item.example.isEmpty()
                        ? kind
                        : kind + ": " + item.count + (item.count == 1 ? ", at " : ", the first at ") + item.example));
        return sentences;
    }
}
