package dev.graunt.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Someone who works a service through one build's command line. Every population is Danish men under another name. */
record Operator(Function<Object[], Run> commandLine, ServiceHandle service) {
    static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    /** One model, so that there are fits and forecasts to keep, and little else to wait for. */
    static final List<String> SETTINGS = List.of(
            "--ages=55-98",
            "--long-term-rate=1.1%",
            "--models=m1",
            "--paths=200",
            "--route=none",
            "--robustness-models=none",
            "--band-replicates=0");

    Run attempt(Object... arguments) {
        return commandLine.apply(Stream.concat(Arrays.stream(arguments), service.clusterArguments().stream())
                .toArray());
    }

    /** The output of a command that must succeed. */
    String run(Object... arguments) {
        Run run = attempt(arguments);
        assertThat(run.status()).as("%s: %s", Arrays.toString(arguments), run).isZero();
        return run.out();
    }

    /** Gives a new series its settings and its first scale, on the years to 2009. */
    void begin(String population) {
        run(Stream.concat(Stream.of("configure", population + ".male", "--wait"), SETTINGS.stream())
                .toArray());
        assertThat(publish(population, "1974-2009")).contains("refresh 1 published");
    }

    String publish(String population, String years) {
        return publish(population, years, DENMARK, "--wait");
    }

    String publish(String population, String years, Path file, String... more) {
        Stream<Object> fixed =
                Stream.of("publish", file, "--population", population, "--sex=male", "--ages=55-98", "--years", years);
        return run(Stream.concat(fixed, Arrays.stream(more)).toArray());
    }

    /** The verb is approve or reject. */
    String decide(String verb, String population, int refresh) {
        return run(verb, population + ".male", "--refresh", refresh, "--reason", "Reviewed", "--by", "valuation");
    }

    JsonNode status(String population) {
        return attempt("status", population + ".male", "--format=json").json();
    }

    /** The current scale. */
    JsonNode export(String population) {
        return attempt("export", population + ".male", "--format=json").json();
    }
}
