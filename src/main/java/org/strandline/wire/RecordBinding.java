package org.strandline.wire;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;
import org.strandline.text.InputException;

/**
 * Binds a Java record to the fields of an Avro record, in order and by name. A nested Java record may lie flat among
 * its parent's fields. Avro's own reflection cannot build Java records, and generated classes would box every gate.
 */
final class RecordBinding implements Binding {
    private final Constructor<?> constructor;
    private final Method[] accessors;
    private final Binding[] bindings;
    private final String[] names;

    /** Takes the fields that it needs from the front of the queue. */
    RecordBinding(Class<?> type, Deque<Schema.Field> fields) {
        RecordComponent[] components = type.getRecordComponents();
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        bindings = new Binding[components.length];
        names = new String[components.length];
        for (int i = 0; i < components.length; i++) {
            String name = components[i].getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            boolean own = name.equals(fields.element().name());
            if (!own && !components[i].getType().isRecord()) {
                throw new IllegalStateException(type + " has " + name + " where its schema has "
                        + fields.element().name());
            }
            names[i] = own ? name : "";
            bindings[i] = own
                    ? Bindings.of(
                            components[i].getGenericType(), fields.remove().schema())
                    : new RecordBinding(components[i].getType(), fields);
            accessors[i].setAccessible(true);
        }
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private @Nullable Object component(@Nullable Object record, int index) {
        try {
            return accessors[index].invoke(record, (Object[]) null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        for (int i = 0; i < bindings.length; i++) {
            bindings[i].write(component(value, i), out);
        }
    }

    @Override
    public Object read(Decoder in, int limit) throws IOException {
        @Nullable Object[] values = new Object[bindings.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = bindings[i].read(in, limit);
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new InputException(InputException.describe(e), e);
        }
    }

    @Override
    public Map<String, @Nullable Object> toJson(@Nullable Object value) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        for (int i = 0; i < bindings.length; i++) {
            if (names[i].isEmpty()) {
                json.putAll(((RecordBinding) bindings[i]).toJson(component(value, i)));
            } else {
                json.put(names[i], bindings[i].toJson(component(value, i)));
            }
        }
        return json;
    }
}
