package org.strandline.wire;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.strandline.text.Resources;

/** Every version of one schema: schemas/v1/NAME.avsc, schemas/v2/NAME.avsc and so on, for as far as they exist. */
final class SchemaHistory {
    /** Two marker bytes and the fingerprint. */
    static final int HEADER = 10;

    /** One version, and the bytes with which its messages start. */
    record Version(int number, Schema schema, byte[] header) {
        boolean starts(byte[] message, int at) {
            return message.length >= at + HEADER && Arrays.equals(message, at, at + HEADER, header, 0, HEADER);
        }
    }

    private final List<Version> versions = new ArrayList<>();
    private final Map<Integer, GenericDatumReader<Object>> resolvers = new ConcurrentHashMap<>();

    SchemaHistory(String name) {
        for (int number = 1; SchemaHistory.class.getResource("/" + file(name, number)) != null; number++) {
            Schema schema = new Schema.Parser().parse(Resources.text(file(name, number)));
            versions.add(new Version(
                    number,
                    schema,
                    ByteBuffer.allocate(HEADER)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .put((byte) 0xC3)
                            .put((byte) 1)
                            .putLong(SchemaNormalization.parsingFingerprint64(schema))
                            .array()));
        }
    }

    private static String file(String name, int number) {
        return "schemas/v" + number + "/" + name + ".avsc";
    }

    List<Version> versions() {
        return versions;
    }

    Version first() {
        return versions.get(0);
    }

    Version latest() {
        return versions.get(versions.size() - 1);
    }

    /** The version of the message that starts at an index, or null. */
    @Nullable
    Version of(byte[] message, int at) {
        for (Version version : versions) {
            if (version.starts(message, at)) {
                return version;
            }
        }
        return null;
    }

    /** Takes one value of an earlier version off a decoder of {@code source}, and gives it as the latest version has it. */
    byte[] resolve(Version writer, BinaryDecoder in, byte[] source) throws IOException {
        int start = position(in, source);
        pass(writer.schema(), in);
        Object value = resolvers
                .computeIfAbsent(
                        writer.number(), number -> new GenericDatumReader<>(writer.schema(), latest().schema()))
                .read(null, DecoderFactory.get().binaryDecoder(source, start, position(in, source) - start, null));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
        new GenericDatumWriter<>(latest().schema()).write(value, out);
        out.flush();
        return bytes.toByteArray();
    }

    static int position(BinaryDecoder in, byte[] source) throws IOException {
        return source.length - in.inputStream().available();
    }

    /** Walks over a value, so that every length in it is known to be true before Avro allocates by it. */
    private static void pass(Schema schema, BinaryDecoder in) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    pass(field.schema(), in);
                }
            }
            case ARRAY -> {
                for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
                    for (long i = 0; i < count; i++) {
                        pass(schema.getElementType(), in);
                    }
                }
            }
            case UNION -> {
                int branch = in.readIndex();
                if (branch < 0 || branch >= schema.getTypes().size()) {
                    throw new IOException("no such branch");
                }
                pass(schema.getTypes().get(branch), in);
            }
            case STRING, BYTES -> {
                long length = in.readLong();
                if (length < 0 || length > in.inputStream().available()) {
                    throw new EOFException();
                }
                in.skipFixed((int) length);
            }
            default -> GenericDatumReader.skip(schema, in);
        }
    }
}
