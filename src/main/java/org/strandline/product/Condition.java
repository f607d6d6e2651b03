package org.strandline.product;

import java.util.List;
import java.util.function.DoublePredicate;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;

/**
 * A test of one variable: {@code flag = 1 2}, {@code share > 15}, or {@code flag is land} by the variable's own
 * {@code flag_meanings}, whose codes differ between missions. It never holds where the value is missing.
 */
record Condition(String variable, String operator, List<String> operands) {
    static Condition parse(String text) {
        List<String> words = List.of(text.strip().split("\\s+"));
        if (words.size() < 3
                || !"is".equals(words.get(1))
                        && (!words.get(1).matches(words.size() == 3 ? "[=<>]" : "=")
                                || words.stream().skip(2).anyMatch(word -> Double.isNaN(Numbers.parse(word))))) {
            throw new InputException("'" + text + "' is not a test such as: flag = 1 2, flag is land, or share > 15");
        }
        return new Condition(words.get(0), words.get(1), words.subList(2, words.size()));
    }

    DoublePredicate on(Dataset.Field field) {
        double[] numbers = "is".equals(operator)
                ? codes(field)
                : operands.stream().mapToDouble(Numbers::parse).toArray();
        return switch (operator) {
            case "<" -> value -> value < numbers[0];
            case ">" -> value -> value > numbers[0];
            default -> value -> among(value, numbers);
        };
    }

    private double[] codes(Dataset.Field field) {
        List<String> meanings = List.of(field.attribute("flag_meanings").split("[\\s,]+"));
        double[] values = field.numbers("flag_values");
        return operands.stream()
                .mapToInt(meanings::indexOf)
                .filter(index -> index >= 0)
                .mapToDouble(index -> values.length == meanings.size() ? values[index] : index)
                .toArray();
    }

    private static boolean among(double value, double[] numbers) {
        for (double number : numbers) {
            if (value == number) {
                return true;
            }
        }
        return false;
    }
}
