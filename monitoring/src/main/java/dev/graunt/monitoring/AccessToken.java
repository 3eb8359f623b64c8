package dev.graunt.monitoring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The token that an embedded service keeps in its data folder. */
public final class AccessToken {
    public static final String FILE_NAME = "token";

    private static final SecureRandom RANDOM = new SecureRandom();

    private AccessToken() {}

    /** The folder's token. The first call makes one, in a file that only its owner can read. */
    public static String inFolder(Path folder) {
        Path file = folder.resolve(FILE_NAME);
        try {
            if (!Files.exists(file) || Files.readString(file).isBlank()) {
                byte[] secret = new byte[24];
                RANDOM.nextBytes(secret);
                // A temporary file is private from its creation, and the move leaves no half-written token.
                Path draft = Files.createTempFile(Files.createDirectories(folder), FILE_NAME, null);
                Files.writeString(draft, HexFormat.of().formatHex(secret) + "\n");
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the access token in " + file + ": " + e.getMessage(), e);
        }
    }
}
