package org.strandline.cli;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.strandline.health.Health;
import org.strandline.ingest.Publisher;
import org.strandline.mission.Mission;
import org.strandline.mission.Missions;
import org.strandline.text.Labels;
import org.strandline.text.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "withdraw",
        description =
                "Take back one pass in a running service: its heights go, its levels become empty and its alerts are cancelled.")
final class WithdrawCommand extends Subcommand {
    @Parameters(paramLabel = "MISSION/CYCLE/PASS", description = "Such as sentinel-6a/114/101.")
    private String pass = "";

    @Mixin
    private ClusterOptions installation = new ClusterOptions();

    static String key(String text) {
        Matcher parts = Pattern.compile("([^/]+)/(\\d{1,7})/(\\d{1,7})").matcher(text.strip());
        if (!parts.matches()) {
            throw new SettingsException("'" + text + "' is not a pass; write it as sentinel-6a/114/101");
        }
        return Missions.named(parts.group(1))
                        .orElseThrow(() -> Labels.unknown(
                                "mission",
                                parts.group(1),
                                Missions.all().stream().map(Mission::id).toList()))
                        .id()
                + "/" + Integer.parseInt(parts.group(2)) + "/" + Integer.parseInt(parts.group(3));
    }

    @Override
    void run() throws IOException {
        String key = key(pass);
        try (Publisher publisher = new Publisher(installation.running(), "operator", new Health())) {
            publisher.withdraw(key);
        }
        note("asked the stream to withdraw " + key + "; its log says whether it knew the pass");
    }
}
