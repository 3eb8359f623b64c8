package dev.graunt.app.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Ports for servers under test. They lie below those that the system gives to outgoing connections, which could
 * otherwise take one while its server is down. For the same reason each of the two test processes has its own.
 */
public final class FreePorts {
    private static final int COUNT = 6_000;
    private static final int FIRST = 20_000 + COUNT * (Integer.getInteger("graunt.fork", 0) % 2);
    private static final AtomicInteger NEXT =
            new AtomicInteger((int) (ProcessHandle.current().pid() * 7919 % COUNT));

    private FreePorts() {}

    public static int next() {
        while (true) {
            int port = FIRST + NEXT.getAndIncrement() % COUNT;
            try {
                new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
                return port;
            } catch (IOException inUse) {
                // The next one may be free.
            }
        }
    }
}
