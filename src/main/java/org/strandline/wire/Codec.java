package org.strandline.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.strandline.text.InputException;
import org.strandline.text.Resources;

/** Avro's single-object encoding of one type: two marker bytes, the schema's fingerprint, the value. Thread-safe. */
public final class Codec<V> {
    /** The folder of the schemas being written. */
    public static final String VERSION = "v1";

    private static final int HEADER = 10;

    private final String name;
    private final Class<V> type;
    private final Schema schema;
    private final byte[] header;
    private final RecordBinding binding;

    /** A stream without the locks of ByteArrayOutputStream, reused by one thread. */
    private static final class Buffer extends OutputStream {
        private static final ThreadLocal<Buffer> OWN = ThreadLocal.withInitial(Buffer::new);

        private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(this, null);
        private byte[] bytes = new byte[4096];
        private int size;

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] source, int offset, int length) {
            if (size + length > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * (size + length));
            }
            System.arraycopy(source, offset, bytes, size, length);
            size += length;
        }
    }

    Codec(String name, Class<V> type) {
        this.name = name;
        this.type = type;
        schema = new Schema.Parser().parse(Resources.text("schemas/" + VERSION + "/" + name + ".avsc"));
        header = ByteBuffer.allocate(HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0xC3)
                .put((byte) 1)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
        binding = Bindings.record(type, schema);
    }

    /** The name of the schema's file, without its ending. */
    public String name() {
        return name;
    }

    public Schema schema() {
        return schema;
    }

    public boolean matches(byte[] message) {
        return message.length >= HEADER && Arrays.equals(message, 0, HEADER, header, 0, HEADER);
    }

    public byte[] encode(V value) {
        Buffer buffer = Buffer.OWN.get();
        try {
            buffer.encoder.flush();
            buffer.size = 0;
            buffer.encoder.writeFixed(header);
            binding.write(value, buffer.encoder);
            buffer.encoder.flush();
            return Arrays.copyOf(buffer.bytes, buffer.size);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value, or an {@link InputException} that says why the bytes are none. */
    public V decode(byte[] message) {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(message, null);
        V value = next(in, message.length);
        if (!atEnd(in)) {
            throw new InputException("bytes follow the end of the " + name + " message");
        }
        return value;
    }

    /** Messages that follow one another without anything between. */
    public List<V> decodeAll(byte[] messages) {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(messages, null);
        List<V> values = new ArrayList<>();
        while (!atEnd(in)) {
            values.add(next(in, messages.length));
        }
        return values;
    }

    /** A value without the header, as in a container file. */
    V datum(Decoder in, int limit) throws IOException {
        return type.cast(binding.read(in, limit));
    }

    private static boolean atEnd(BinaryDecoder in) {
        try {
            return in.isEnd();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private V next(BinaryDecoder in, int limit) {
        byte[] start = new byte[HEADER];
        try {
            in.readFixed(start, 0, 2);
            if (start[0] != header[0] || start[1] != header[1]) {
                throw new InputException("not in Avro's single-object encoding: it does not start with C3 01");
            }
            in.readFixed(start, 2, HEADER - 2);
            if (!matches(start)) {
                throw new InputException("the schema fingerprint "
                        + HexFormat.of().formatHex(start, 2, HEADER) + " is not that of " + name + ".avsc");
            }
            return datum(in, limit);
        } catch (IOException | AvroRuntimeException e) {
            throw new InputException("the " + name + " message is cut off or damaged", e);
        }
    }

    /** The message as plain JSON, with the schema's field names, ISO times and null for unknown values. */
    public Map<String, @Nullable Object> toJson(V value) {
        return binding.toJson(value);
    }
}
