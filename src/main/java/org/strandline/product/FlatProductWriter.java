package org.strandline.product;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.strandline.waveform.Waveform;

/**
 * Writes a simulated pass as a product.
 *
 * @deprecated a forward to {@link org.strandline.export.FlatProductWriter}
 */
@Deprecated
public final class FlatProductWriter {
    private FlatProductWriter() {}

    public static boolean canWrite(String mission) {
        return org.strandline.export.FlatProductWriter.canWrite(mission);
    }

    public static void write(Path file, List<Waveform> records) throws IOException {
        org.strandline.export.FlatProductWriter.write(file, records);
    }
}
