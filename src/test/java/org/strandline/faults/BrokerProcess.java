package org.strandline.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.strandline.broker.EmbeddedBroker;

/** A broker alone: its folder, its port, and the port that it tells clients to use. */
public final class BrokerProcess {
    private BrokerProcess() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        new EmbeddedBroker(
                Path.of(arguments[0]),
                Integer.parseInt(arguments[1]),
                Map.of("advertised.listeners", "CLIENT://127.0.0.1:" + arguments[2]));
        System.out.println("broker is up");
        Thread.currentThread().join();
    }
}
