package dev.graunt.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the suites that are named, and prints their tables. Progress goes to standard error. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Takes the names of suites and {@code --quick}. The checkout is the working directory. */
    public static void main(String[] args) throws Exception {
        List<String> names = new ArrayList<>(List.of(args));
        Bench bench = new Bench(Path.of("").toAbsolutePath(), names.removeIf("--quick"::equals));
        System.out.printf(
                Locale.ROOT,
                "Java %s on %s, %d processors%s.%n",
                Runtime.version(),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                bench.quick() ? "; a quick run, so the figures are rough" : "");
        for (String name : names) {
            String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Suite";
            Suite suite = Class.forName(Suite.class.getPackageName() + "." + type)
                    .asSubclass(Suite.class)
                    .getConstructor()
                    .newInstance();
            System.out.println("\n## " + name + "\n\n" + suite.run(bench).strip());
        }
    }
}
