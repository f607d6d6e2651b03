package org.strandline.wire;

import java.io.IOException;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Ties one Java type to one Avro schema. */
interface Binding {
    void write(@Nullable Object value, Encoder out) throws IOException;

    /** Reads a value; no length in it can honestly be above {@code limit}, the size of the message. */
    @Nullable
    Object read(Decoder in, int limit) throws IOException;

    /** The value as maps, lists, text and numbers. */
    @Nullable
    Object toJson(@Nullable Object value);
}
