package org.strandline.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The names under which users see enum constants: lower case, with hyphens. */
public final class Labels {
    private static final ClassValue<List<String>> NAMES = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant ->
                            ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
        }
    };

    private Labels() {}

    public static String of(Enum<?> constant) {
        return NAMES.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    public static List<String> all(Class<? extends Enum<?>> type) {
        return NAMES.get(type);
    }

    /** The constant with this label; {@code what} names the thing in the error. */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String label) {
        int index =
                NAMES.get(type).indexOf(label.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            throw unknown(what, label, NAMES.get(type));
        }
        return type.getEnumConstants()[index];
    }

    /** A name with its accents in one Unicode form, since systems differ in which they type. */
    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** The fewest letters to add, drop or change to turn one word into the other. */
    public static int editDistance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int changed = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(changed, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[to.length()];
    }

    public static SettingsException unknown(String what, String given, Collection<String> choices) {
        return new SettingsException(
                "unknown " + what + " '" + given + "'; choose from: " + String.join(", ", choices));
    }
}
