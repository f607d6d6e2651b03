package org.strandline.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.strandline.text.Internal;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Writes a netCDF-3 file: first the definitions, then the values. The only class that writes through netcdf-java. */
@Internal
public final class NetcdfWriter implements AutoCloseable {
    /** The types in use. */
    public enum Type {
        CHAR,
        BYTE,
        INT,
        FLOAT,
        DOUBLE
    }

    private final NetcdfFileWriter writer;

    public NetcdfWriter(Path file) throws IOException {
        writer = NetcdfFileWriter.createNew(
                NetcdfFileWriter.Version.netcdf3, file.toAbsolutePath().toString());
        writer.setLargeFile(true);
    }

    /** Defines a dimension. An empty one is written as the unlimited one, so a file can have only one. */
    public void dimension(String name, int length) {
        if (length == 0) {
            writer.addUnlimitedDimension(name);
        } else {
            writer.addDimension(null, name, length);
        }
    }

    public void attribute(String name, Object value) {
        writer.addGroupAttribute(null, toAttribute(name, value));
    }

    /** Defines a variable over dimensions separated by spaces. Attributes come as name, value, name, value. */
    public void variable(String name, Type type, String dimensions, Object... attributes) {
        Variable variable = writer.addVariable(null, name, DataType.valueOf(type.name()), dimensions);
        for (int i = 0; i < attributes.length; i += 2) {
            writer.addVariableAttribute(variable, toAttribute((String) attributes[i], attributes[i + 1]));
        }
    }

    private static Attribute toAttribute(String name, Object value) {
        return value instanceof Number number
                ? new Attribute(name, number)
                : value instanceof List<?> list ? new Attribute(name, list) : new Attribute(name, value.toString());
    }

    /** Writes whole rows of a variable, from one index of its first dimension on. */
    public void write(String name, int firstRow, double[] values) throws IOException {
        endDefinitions();
        Variable variable = writer.findVariable(name);
        int[] shape = variable.getShape();
        shape[0] = values.length / Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
        int[] origin = new int[shape.length];
        origin[0] = firstRow;
        ucar.ma2.Array array = ucar.ma2.Array.factory(variable.getDataType(), shape);
        for (int i = 0; i < values.length; i++) {
            array.setDouble(i, values[i]);
        }
        try {
            writer.write(variable, origin, array);
        } catch (InvalidRangeException e) {
            throw new IllegalArgumentException(name, e);
        }
    }

    private void endDefinitions() throws IOException {
        if (writer.isDefineMode()) {
            writer.create();
        }
    }

    @Override
    public void close() throws IOException {
        endDefinitions();
        writer.close();
    }
}
