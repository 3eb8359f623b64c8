package dev.graunt.app.broker;

import dev.graunt.app.cli.CommandFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Locale;

/** The ports that the service listens on. */
public final class Ports {
    /** Where the embedded broker and registry listen. */
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A loopback port that was free a moment ago. */
    public static int free() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fails in one sentence, which names the option that moves the port, unless it can be listened on. */
    public static void requireFree(String host, int port, String option) {
        try {
            new ServerSocket(port, 1, InetAddress.getByName(host)).close();
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("'" + host + "' is not an address of this machine", e);
        } catch (IOException e) {
            throw new CommandFailure(
                    String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("in use")
                            ? "Port " + port + " is in use; stop what is using it, or choose another with " + option
                                    + "."
                            : "Port " + port + " (" + option + ") cannot be opened on " + host + ": " + e.getMessage()
                                    + ".",
                    e);
        }
    }
}
