package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.Tallies.Name;
import dev.graunt.formats.table.Book;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads deaths and exposures from files in any of the layouts and forms that are known. Whatever is ambiguous or
 * implausible throws {@link IllegalArgumentException}, with the place, the cause and the option that settles it.
 */
public final class CountsReader {
    private CountsReader() {}

    /** Reads the files as one set of series: deaths and exposure may be in different files, in any order. */
    public static Reading read(List<Path> files, ReadOptions options) {
        return withBooks(files, options, books -> series(tally(books, options), options));
    }

    /**
     * Gives each value as it stands, in the order of the files, without converting, joining or judging any.
     *
     * @return the account of the reading
     */
    public static List<String> readAsGiven(List<Path> files, ReadOptions options, Consumer<GivenValue> sink) {
        String population = options.population == null ? null : RowKeys.populationName(options.population);
        return withBooks(files, options, books -> {
            FileScan scan = new FileScan(options, null, null, count -> {
                if ((count.sex() == null || options.sexes.isEmpty() || options.sexes.contains(count.sex()))
                        && (count.population() == null
                                || population == null
                                || population.equals(count.population()))) {
                    sink.accept(new GivenValue(
                            count.population(),
                            count.sex(),
                            count.yearText(),
                            count.ageText(),
                            count.measure().label(),
                            count.value()));
                }
            });
            scan.run(books);
            List<String> account = new ArrayList<>(scan.account.notes());
            account.addAll(scan.account.warnings());
            return account;
        });
    }

    private static <T> T withBooks(List<Path> files, ReadOptions options, Function<List<Book>, T> work) {
        if (files.isEmpty() || (!options.measures.isEmpty() && options.measures.size() != files.size())) {
            throw new IllegalArgumentException(
                    files.isEmpty()
                            ? "no file is named"
                            : "--measures needs one measure for each of the " + files.size() + " files, got "
                                    + options.measures.size());
        }
        List<Book> books = new ArrayList<>();
        try {
            files.forEach(file -> books.add(Book.open(file, options.encoding)));
            if (options.sum) {
                checkDistinct(books);
            }
            return work.apply(books);
        } catch (OutOfMemoryError e) {
            throw new IllegalArgumentException(
                    "the files do not fit in " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory; read one population at a time with --where, or give Java more with -Xmx",
                    e);
        } finally {
            books.forEach(Book::close);
        }
    }

    private static void checkDistinct(List<Book> books) {
        for (int i = 0; i < books.size(); i++) {
            for (Book earlier : books.subList(0, i)) {
                if (books.get(i).file().hasContentOf(earlier.file())) {
                    throw new IllegalArgumentException(books.get(i).file().name() + " is the same as "
                            + earlier.file().name() + ", so --sum would count it twice");
                }
            }
        }
    }

    /** A table without a population or a sex joins the others, which is known only once all have been read. */
    private static Tallies tally(List<Book> books, ReadOptions options) {
        Tallies first = new Tallies(books, options, null, null);
        Set<Name> names = first.bySeries.keySet();
        Set<String> populations = populations(first);
        Set<Sex> sexes = names.stream().map(Name::sex).filter(Objects::nonNull).collect(Collectors.toSet());
        String population = null;
        if (!populations.isEmpty() && names.stream().anyMatch(name -> name.population() == null)) {
            if (populations.size() > 1 && options.population == null) {
                throw new IllegalArgumentException("some tables name populations, " + quote(populations)
                        + ", and others do not; say whose the others are with --population");
            }
            population = populations.size() == 1
                    ? populations.iterator().next()
                    : RowKeys.populationName(Objects.requireNonNull(options.population));
        }
        Sex sex = null;
        if (!sexes.isEmpty() && names.stream().anyMatch(name -> name.sex() == null)) {
            // Beside a file of both sexes, one without any is their total, whichever sex is asked for.
            sex = sexes.size() == 1 && sexes.equals(options.sexes)
                    ? sexes.iterator().next()
                    : Sex.TOTAL;
        }
        if (population == null && sex == null) {
            return first;
        }
        first.bySeries.clear();
        Tallies joined = new Tallies(books, options, population, sex);
        if (sex != null) {
            joined.scan.account.warn(unstatedSex(sex));
        }
        return joined;
    }

    private static Reading series(Tallies tallies, ReadOptions options) {
        Account account = tallies.scan.account;
        Set<String> populations = populations(tallies);
        String wanted =
                options.population == null || populations.isEmpty() ? null : RowKeys.populationName(options.population);
        boolean renamed = wanted != null && !populations.contains(wanted);
        if (renamed && populations.size() > 1) {
            throw new IllegalArgumentException(
                    "the files have no population '" + wanted + "'; they have " + quote(populations));
        }
        if (renamed) {
            account.warn("the files call the population " + quote(populations) + ", and --population calls it '"
                    + wanted + "'");
        }
        Map<String, LocalDate> releases = tallies.scan.releases;
        LocalDate released =
                releases.values().stream().max(Comparator.naturalOrder()).orElse(null);
        if (Set.copyOf(releases.values()).size() > 1) {
            account.warn("the files are of different releases, of which the latest counts: " + releases);
        }
        Sex unstated = options.sexes.size() == 1 ? options.sexes.iterator().next() : Sex.TOTAL;
        List<Name> names = new ArrayList<>(tallies.bySeries.keySet());
        names.removeIf(name -> wanted != null && !renamed && !wanted.equals(name.population()));
        names.sort(Comparator.comparing((Name name) -> String.valueOf(name.population()))
                .thenComparing(name -> sexOf(name, unstated)));
        List<Series> series = new ArrayList<>();
        for (Name name : names) {
            Parts parts = Objects.requireNonNull(tallies.bySeries.remove(name));
            Sex sex = sexOf(name, unstated);
            if (options.sexes.isEmpty() || options.sexes.contains(sex)) {
                if (name.sex() == null) {
                    account.warn(unstatedSex(sex));
                }
                String population = renamed ? null : name.population();
                String label = new Series(population, sex, List.of(), null).name();
                Map<Integer, Tally> groups = parts.join(account, label);
                if (options.sum) {
                    Subtotals.check(parts.singles, groups, label);
                }
                if (!options.ungroup && !groups.isEmpty()) {
                    account.note("groups of ages were skipped as the subtotals of their single ages");
                }
                Tally tally =
                        options.ungroup ? GroupedAges.ungroup(parts.singles, groups, account, label) : parts.singles;
                Series one = new Series(population, sex, CentralExposure.cells(tally, account, label), released);
                String files = String.join(" with ", tally.sheets);
                if (!options.ungroup) {
                    new FirstAges(tally, false).check(files + ", " + label, account);
                }
                Plausibility.check(one, files, account);
                series.add(one);
            }
        }
        for (Sex sex : new TreeSet<>(options.sexes)) {
            if (series.stream().noneMatch(one -> one.sex() == sex)) {
                throw new IllegalArgumentException("the files have no series for --sex " + sex.label() + "; they have "
                        + names.stream()
                                .map(name -> sexOf(name, unstated).label())
                                .distinct()
                                .collect(Collectors.joining(" and ")));
            }
        }
        return new Reading(series, account.notes(), account.warnings());
    }

    private static Sex sexOf(Name name, Sex unstated) {
        return name.sex() == null ? unstated : name.sex();
    }

    private static String unstatedSex(Sex sex) {
        return "a table states no sex and was read as " + sex.label()
                + (sex == Sex.TOTAL
                        ? "; if it is for one sex, say so with --sex, in its title or in the file's name"
                        : ", as --sex says");
    }

    private static Set<String> populations(Tallies tallies) {
        return tallies.bySeries.keySet().stream()
                .map(Name::population)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
