package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Where a result came from. Equal hashes and an equal engine version mean equal numbers.
 *
 * @param series null for a result made from files
 * @param refresh null for a result made from files
 * @param peers the other populations' figures that the scale learned from, with their hash; null if it used none
 * @param ungroupedYears those of the window whose single ages were made from groups of ages
 */
public record Lineage(
        @Nullable String series,
        @Nullable Integer refresh,
        YearRange window,
        String dataHash,
        String settingsHash,
        String engineVersion,
        @Nullable String peers,
        YearSet ungroupedYears) {
    /** The version of this engine, as the build stamped it. */
    public static final String ENGINE_VERSION = readVersion();

    @Internal
    public Lineage {}

    @Internal
    public Lineage(
            @Nullable String series,
            @Nullable Integer refresh,
            YearRange window,
            String dataHash,
            String settingsHash,
            String engineVersion) {
        this(series, refresh, window, dataHash, settingsHash, engineVersion, null, YearSet.NONE);
    }

    /** The first 128 bits of SHA-256, in hexadecimal. */
    @Internal
    public static String hash(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static String readVersion() {
        try (InputStream stamp = Objects.requireNonNull(Lineage.class.getResourceAsStream("engine.properties"))) {
            Properties properties = new Properties();
            properties.load(stamp);
            return Objects.requireNonNull(properties.getProperty("version"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
