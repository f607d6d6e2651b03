package org.strandline.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Jazzer's entry: {@code mvn -q test -Dfuzz=gauges} fuzzes one {@link Parser} for three minutes. */
public final class Fuzz {
    private static final Parser TARGET =
            Parser.valueOf(System.getProperty("fuzz").toUpperCase(Locale.ROOT));

    private Fuzz() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path corpus = Files.createDirectories(Path.of("target/fuzz", System.getProperty("fuzz")));
        int count = 0;
        for (byte[] example : TARGET.examples()) {
            Files.write(corpus.resolve("example-" + count++), example);
        }
        // Jazzer is on the class path only in the fuzz profile. Its file hooks would take the user's own paths for a
        // flaw.
        Class.forName("com.code_intelligence.jazzer.Jazzer")
                .getMethod("main", String[].class)
                .invoke(null, (Object) new String[] {
                    "--target_class=" + Fuzz.class.getName(),
                    "--instrumentation_includes=org.strandline.**",
                    "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.FilePathTraversal",
                    "--keep_going=20",
                    "--reproducer_path=" + corpus.getParent(),
                    "-artifact_prefix=" + corpus + "-",
                    "-max_total_time=180",
                    "-timeout=10",
                    corpus.toString()
                });
    }

    public static void fuzzerTestOneInput(byte[] input) {
        TARGET.reads(input);
    }
}
