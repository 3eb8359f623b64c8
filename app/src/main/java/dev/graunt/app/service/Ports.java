package dev.graunt.app.service;

import dev.graunt.client.CommandFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Locale;

/** The ports that the service listens on. */
final class Ports {
    private Ports() {}

    /** Fails in one sentence, which names the option that moves the port, unless it can be listened on. */
    static void requireFree(String host, int port, String option) {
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
