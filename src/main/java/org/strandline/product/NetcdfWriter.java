package org.strandline.product;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a netCDF-3 file.
 *
 * @deprecated a forward to {@link org.strandline.export.NetcdfWriter}
 */
@Deprecated
public final class NetcdfWriter implements AutoCloseable {
    /** The types in use. */
    public enum Type {
        CHAR,
        BYTE,
        INT,
        FLOAT,
        DOUBLE
    }

    private final org.strandline.export.NetcdfWriter writer;

    public NetcdfWriter(Path file) throws IOException {
        writer = new org.strandline.export.NetcdfWriter(file);
    }

    public void dimension(String name, int length) {
        writer.dimension(name, length);
    }

    public void attribute(String name, Object value) {
        writer.attribute(name, value);
    }

    public void variable(String name, Type type, String dimensions, Object... attributes) {
        writer.variable(name, org.strandline.export.NetcdfWriter.Type.valueOf(type.name()), dimensions, attributes);
    }

    public void write(String name, int firstRow, double[] values) throws IOException {
        writer.write(name, firstRow, values);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
