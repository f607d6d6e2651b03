package org.strandline.product;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;

/** A sum such as {@code a - b? + 0.5 * c}. A variable with a question mark counts as zero where it is missing. */
record Formula(List<Part> parts, double constant) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w/.]*\\??");

    record Part(String variable, double factor, boolean optional) {}

    static Formula parse(String text) {
        List<Part> parts = new ArrayList<>();
        double constant = 0;
        for (String term : text.strip().replaceAll("\\s+-\\s+", " + -1 * ").split("\\s+\\+\\s+", -1)) {
            double factor = 1;
            String variable = "";
            for (String word : term.split("\\s*\\*\\s*", -1)) {
                double number = Numbers.parse(word);
                if (!Double.isNaN(number)) {
                    factor *= number;
                } else if (variable.isEmpty() && NAME.matcher(word).matches()) {
                    variable = word;
                } else {
                    throw new InputException("'" + text + "' is not a sum such as: a - b? + 0.5 * c");
                }
            }
            if (variable.isEmpty()) {
                constant += factor;
            } else {
                parts.add(new Part(variable.replace("?", ""), factor, variable.endsWith("?")));
            }
        }
        if (parts.isEmpty() || parts.get(0).optional()) {
            throw new InputException("'" + text + "' must start with a variable that has no question mark");
        }
        return new Formula(parts, constant);
    }

    boolean availableIn(Dataset dataset) {
        for (Part part : parts) {
            if (!part.optional() && !dataset.has(part.variable())) {
                return false;
            }
        }
        return true;
    }
}
