package org.strandline.product;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.strandline.text.InputException;
import org.strandline.text.Numbers;

/** A test of one variable, such as {@code flag = 1 2} or {@code share > 15}. It never holds where the value is missing. */
record Condition(String variable, DoublePredicate holds) {
    static Condition parse(String text) {
        String[] words = text.strip().split("\\s+");
        double[] numbers =
                Arrays.stream(words).skip(2).mapToDouble(Numbers::parse).toArray();
        if (numbers.length == 0
                || Arrays.stream(numbers).anyMatch(Double::isNaN)
                || !words[1].matches(numbers.length == 1 ? "[=<>]" : "=")) {
            throw new InputException("'" + text + "' is not a test such as: flag = 1 2, share > 15 or depth < 0");
        }
        return new Condition(
                words[0],
                switch (words[1]) {
                    case "<" -> value -> value < numbers[0];
                    case ">" -> value -> value > numbers[0];
                    default -> value -> among(value, numbers);
                });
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
