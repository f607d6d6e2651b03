package org.strandline.batch;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strandline.mission.Instrument;
import org.strandline.product.Product;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Waveform;

/**
 * A product that opened.
 *
 * @param passes the keys of the passes in it
 * @param level2 the file that holds its corrections, if it needs one and one was given
 */
public record Input(
        Path path,
        Origin origin,
        Set<String> passes,
        long slots,
        Instrument instrument,
        @Nullable Path level2) {
    /** Gives every record. */
    void read(Consumer<Waveform> out) {
        try (Product product = Product.open(path);
                Product corrections = level2 == null ? null : Product.open(level2)) {
            product.read(corrections, out);
        }
    }
}
