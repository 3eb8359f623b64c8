package dev.graunt.formats.setting;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads a name and a value from each line. */
public final class SettingsFile {
    private SettingsFile() {}

    public static Map<String, String> read(Path file) {
        try (Reader text = Files.newBufferedReader(file)) {
            Properties properties = new Properties();
            properties.load(text);
            Map<String, String> values = new TreeMap<>();
            properties.forEach((key, value) -> values.put(key.toString(), value.toString()));
            return values;
        } catch (IOException e) {
            throw new IllegalArgumentException(file + " cannot be read", e);
        }
    }
}
