package org.strandline.product;

/** The parsers of a layout's formulas and conditions, for tests outside this package. */
public final class LayoutGrammar {
    private LayoutGrammar() {}

    public static void parse(String text) {
        if (text.matches("(?s).*( is |[=<>]).*")) {
            Condition.parse(text);
        } else {
            Formula.parse(text);
        }
    }
}
