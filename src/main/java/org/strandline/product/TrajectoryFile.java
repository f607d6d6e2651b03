package org.strandline.product;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.strandline.sealevel.Height;

/**
 * Heights as a CF trajectory file.
 *
 * @deprecated a forward to {@link org.strandline.export.TrajectoryFile}
 */
@Deprecated
public final class TrajectoryFile {
    private TrajectoryFile() {}

    public static void write(Path file, Consumer<Consumer<Height>> heights) throws IOException {
        org.strandline.export.TrajectoryFile.write(file, heights);
    }
}
