package dev.graunt.examples;

import dev.graunt.RefreshLineage;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.RestRegistry;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.KafkaException;

/** Runs the valuation service until it is interrupted, and prints a line for each valuation. */
public final class Main {
    private static final double INTEREST = 0.04;
    private static final String USAGE = """
            Usage: java -jar graunt-examples.jar BOOK BASE-TABLES YEAR [SERIES=REFRESH ...]
            Values the book at the start of YEAR, at 4%, on each published scale. SERIES=REFRESH pins a series.
            GRAUNT_BOOTSTRAP_SERVERS and GRAUNT_SCHEMA_REGISTRY say where the service is.""";

    private Main() {}

    public static void main(String[] args) {
        // Kafka's client logs through SLF4J, which would complain that this program has no logger.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        try {
            service(args).run(Main::print);
        } catch (IllegalArgumentException e) {
            exit(2, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            exit(2, "cannot read " + e.getMessage());
        } catch (KafkaException | RegistryException e) {
            exit(1, "cannot read the scales: " + e.getMessage());
        }
    }

    private static ValuationService service(String[] args) throws IOException {
        if (args.length < 3 || !args[2].matches("\\d{4}")) {
            throw new IllegalArgumentException(USAGE);
        }
        Map<String, Integer> pins = new HashMap<>();
        for (int i = 3; i < args.length; i++) {
            if (!args[i].matches("[^=]+=\\d{1,9}")) {
                throw new IllegalArgumentException("a pin looks like denmark.male=7, got '" + args[i] + "'");
            }
            pins.put(args[i].split("=")[0], Integer.valueOf(args[i].split("=")[1]));
        }
        Map<String, String> environment = System.getenv();
        return new ValuationService(
                Map.of(
                        "bootstrap.servers",
                        environment.getOrDefault("GRAUNT_BOOTSTRAP_SERVERS", "localhost:9092"),
                        "default.api.timeout.ms",
                        15_000),
                new RestRegistry(
                        URI.create(environment.getOrDefault("GRAUNT_SCHEMA_REGISTRY", "http://localhost:8081"))),
                Topics.DEFAULT,
                PensionBook.read(Path.of(args[0]), Path.of(args[1]), Integer.parseInt(args[2]), INTEREST),
                pins);
    }

    private static void print(ValuationService.Valuation valuation) {
        RefreshLineage from = valuation.lineage();
        Double change = valuation.change();
        System.out.printf(
                Locale.ROOT,
                "%-16s refresh %2d  data to %d  value %,.0f%s%n",
                from.getSeries(),
                from.getRefresh(),
                from.getLastYear(),
                valuation.value(),
                change == null ? "" : String.format(Locale.ROOT, "  %+.2f%%", 100 * change));
    }

    private static void exit(int status, String message) {
        System.err.println(message);
        System.exit(status);
    }
}
