package org.strandline.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP relay between two loopback ports, which can be cut. */
final class Wire implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean cut;

    Wire(int target) throws IOException {
        threads.submit(() -> {
            while (!server.isClosed()) {
                Socket near = server.accept();
                threads.submit(() -> relay(near, target));
            }
            return null;
        });
    }

    int port() {
        return server.getLocalPort();
    }

    private long relay(Socket near, int target) throws IOException {
        sockets.add(near);
        try (near;
                Socket far = new Socket(InetAddress.getLoopbackAddress(), target)) {
            threads.submit(() -> {
                try (near) {
                    return far.getInputStream().transferTo(near.getOutputStream());
                }
            });
            return cut ? 0 : near.getInputStream().transferTo(far.getOutputStream());
        } finally {
            sockets.remove(near);
        }
    }

    /** Drops every connection, and takes no new one for a time. */
    void cutFor(Duration time) throws IOException, InterruptedException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
        Thread.sleep(time.toMillis());
        cut = false;
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
