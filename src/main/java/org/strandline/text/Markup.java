package org.strandline.text;

/** Keeps text from becoming markup. */
public final class Markup {
    private Markup() {}

    /** The text for an XML or HTML element or attribute. Characters that XML forbids become spaces. */
    public static String escape(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** The text with spaces for the characters that XML forbids even when escaped. */
    @Internal
    public static String legal(String text) {
        return text.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]", " ");
    }
}
