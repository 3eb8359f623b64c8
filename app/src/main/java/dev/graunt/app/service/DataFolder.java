package dev.graunt.app.service;

import dev.graunt.client.CommandFailure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The folder where a service keeps its files. One service has it at a time, and it says which layout it has. */
final class DataFolder implements AutoCloseable {
    /** Raised when an older Graunt could no longer use a folder safely. */
    static final int FORMAT = 2;

    static final String FORMAT_FILE = "format.properties";

    private static final Pattern FORMAT_LINE = Pattern.compile("(?m)^format *= *([1-9]\\d{0,8}) *$");

    /** Closing a second channel on a lock file would release the first one's lock, so none is opened. */
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;
    private final boolean temporary;

    private DataFolder(Path root, FileChannel lock, boolean temporary) {
        this.root = root;
        this.lock = lock;
        this.temporary = temporary;
    }

    /** Makes the folder if it is missing, and locks it. The lock ends with the process, however that ends. */
    static DataFolder open(Path folder) {
        return open(folder, false);
    }

    /** A new folder that is deleted on closing. */
    static DataFolder temporary() {
        try {
            return open(Files.createTempDirectory("graunt-"), true);
        } catch (IOException e) {
            throw new CommandFailure("No temporary folder can be made; name a folder with --data.", e);
        }
    }

    private static DataFolder open(Path folder, boolean temporary) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException("--data: " + folder + " is a file, not a folder");
        }
        if (folder.toAbsolutePath().toString().contains(",")) {
            throw new IllegalArgumentException("--data: Kafka cannot use a folder with a comma in its path, as "
                    + folder.toAbsolutePath() + " has");
        }
        try {
            Path root = Files.createDirectories(folder).toRealPath();
            int format = checkFormat(root);
            DataFolder opened = new DataFolder(root, lock(root), temporary);
            try {
                if (format < FORMAT) {
                    opened.markFormat();
                }
                return opened;
            } catch (IOException e) {
                opened.close();
                throw e;
            }
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException
                    ? "permission denied"
                    : e instanceof FileSystemException fault && fault.getReason() != null
                            ? fault.getReason()
                            : e.toString();
            throw new CommandFailure("The data folder " + folder + " cannot be written: " + reason + ".", e);
        }
    }

    private static FileChannel lock(Path root) throws IOException {
        Path file = root.resolve("graunt.lock");
        if (!OPEN_HERE.add(root)) {
            throw inUse(root, String.valueOf(ProcessHandle.current().pid()));
        }
        boolean locked = false;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                // The locked byte lies beyond the contents, which others may then read on any system.
                if (channel.tryLock(Integer.MAX_VALUE, 1, false) == null) {
                    throw inUse(
                            root,
                            Files.readString(file, StandardCharsets.ISO_8859_1).strip());
                }
                channel.truncate(0)
                        .write(ByteBuffer.wrap(
                                (ProcessHandle.current().pid() + "\n").getBytes(StandardCharsets.UTF_8)));
                locked = true;
                return channel;
            } finally {
                if (!locked) {
                    channel.close();
                }
            }
        } finally {
            if (!locked) {
                OPEN_HERE.remove(root);
            }
        }
    }

    private static CommandFailure inUse(Path root, String process) {
        return new CommandFailure("The data folder " + root + " is in use by another Graunt"
                + (process.matches("\\d+") ? " (process " + process + ")" : "")
                + "; stop it, or choose another folder with --data.");
    }

    /** The folder's format; 0 for a new folder. */
    private static int checkFormat(Path root) throws IOException {
        Path file = root.resolve(FORMAT_FILE);
        if (!Files.exists(file)) {
            if (Files.exists(root.resolve("kafka")) || Files.exists(root.resolve("state"))) {
                throw new CommandFailure("The folder " + root + " has a kafka or state folder but no " + FORMAT_FILE
                        + ", so it is not Graunt's; choose another with --data.");
            }
            return 0;
        }
        Matcher line = FORMAT_LINE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        if (!line.find()) {
            throw new CommandFailure(file + " does not give the folder's format; restore it from a backup.");
        }
        int format = Integer.parseInt(line.group(1));
        if (format > FORMAT) {
            throw new CommandFailure("The data folder " + root + " has format " + format
                    + ", from a newer Graunt, and this one reads up to format " + FORMAT + "; upgrade Graunt.");
        }
        return format;
    }

    private void markFormat() throws IOException {
        Path draft = Files.writeString(
                root.resolve(FORMAT_FILE + ".new"),
                "# The layout of this folder. Graunt refuses one that is newer than it knows.\nformat=" + FORMAT + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft, root.resolve(FORMAT_FILE), StandardCopyOption.ATOMIC_MOVE);
    }

    Path root() {
        return root;
    }

    boolean isTemporary() {
        return temporary;
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    /** The local copy of the state. Each set of topics has its own, since a copy of other topics would pass as theirs. */
    Path state(String topicsId) {
        return root.resolve("state").resolve(topicsId);
    }

    Path log() {
        return root.resolve("logs").resolve("graunt.log");
    }

    @Override
    public void close() {
        try {
            lock.close();
            if (temporary) {
                try (Stream<Path> files = Files.walk(root)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.deleteIfExists(file);
                    }
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(DataFolder.class).warn("{} was not cleared away", root, e);
        } finally {
            OPEN_HERE.remove(root);
        }
    }
}
