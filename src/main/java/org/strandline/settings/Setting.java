package org.strandline.settings;

import java.util.Locale;
import java.util.function.Function;
import org.strandline.text.Node;

/** One setting. {@code reader} checks and converts its value; {@code fallback} is the default as a user would write it. */
public record Setting<V>(String key, String fallback, Function<Node, V> reader, String meaning) {
    /** The variable that overrides it, such as STRANDLINE_HTTP_TOKEN. */
    public String environmentName() {
        return "STRANDLINE_" + key.toUpperCase(Locale.ROOT).replace('.', '_');
    }
}
