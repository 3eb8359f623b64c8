package dev.graunt.monitoring.page;

import dev.graunt.engine.data.Lineage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of the page, from the jar. They lie in one folder, so a name never holds a path. */
public final class Assets {
    static final String ECHARTS = "echarts.min.js";

    private static final String ECHARTS_FOLDER = "/META-INF/resources/webjars/echarts/5.3.1/dist/";
    private static final Pattern NAME = Pattern.compile("[a-z][a-z-]*(?:\\.min)?\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html",
            "css", "text/css",
            "js", "text/javascript",
            "svg", "image/svg+xml");
    private static final Map<String, Asset> LOADED = new ConcurrentHashMap<>();

    /** A file's content type, its text and a hash of that. */
    public record Asset(String type, String text, String hash) {}

    private Assets() {}

    public static Optional<Asset> find(String name) {
        return Optional.ofNullable(LOADED.computeIfAbsent(name, Assets::load));
    }

    private static @Nullable Asset load(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return null;
        }
        try (InputStream file = Assets.class.getResourceAsStream(name.equals(ECHARTS) ? ECHARTS_FOLDER + name : name)) {
            if (file == null) {
                return null;
            }
            byte[] bytes = file.readAllBytes();
            return new Asset(
                    TYPES.get(parts.group(1)) + "; charset=utf-8",
                    new String(bytes, StandardCharsets.UTF_8),
                    Lineage.hash(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
