package org.strandline.wire;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.strandline.text.Internal;

/** The record header in which the fields added since version 1 travel, beside a value that every release can read. */
@Internal
public final class Additions {
    public static final String HEADER = "strandline-additions";

    private Additions() {}

    public static List<Header> headers(Codec.Parts parts) {
        return parts.additions().length == 0 ? List.of() : List.of(new RecordHeader(HEADER, parts.additions()));
    }

    /** A topic's value together with its additions, as one message of the version that wrote it. */
    public static byte[] whole(Codec<?> codec, byte @Nullable [] value, Headers headers) {
        byte[] bytes = value == null ? new byte[0] : value;
        Header header = headers.lastHeader(HEADER);
        return header == null || header.value() == null ? bytes : codec.join(bytes, header.value());
    }

    public static <V> V decode(Codec<V> codec, ConsumerRecord<String, byte[]> message) {
        return codec.decode(whole(codec, message.value(), message.headers()));
    }
}
