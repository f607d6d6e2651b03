package org.strandline.product;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.strandline.math.Stats;
import org.strandline.text.InputException;

/** The quantities of a layout for one page of a file's records. Rows of the file are counted along its first dimension. */
final class Columns {
    private static final Set<String> CODES = Set.of("surface", "sar", "degraded", "cycle", "pass");

    private final Dataset dataset;
    private final Layout layout;
    private final Dataset.Field time;
    private final TimeAxis axis;
    private final @Nullable SlowSeries slow;
    private final Map<String, List<Layout.Formula>> available = new HashMap<>();
    private int firstRow;
    private int rowCount;
    private int[] slots = {};
    private long[] times = {};

    Columns(Dataset dataset, Layout layout) {
        this.dataset = dataset;
        this.layout = layout;
        time = dataset.find(layout.time())
                .filter(field -> field.shape().length > 0)
                .orElseThrow(() -> new InputException("it lacks the variable " + layout.time()));
        if (time.size() > Product.MOST_RECORDS) {
            throw new InputException(
                    "it has " + time.size() + " records; at most " + Product.MOST_RECORDS + " are allowed");
        }
        axis = TimeAxis.of(time, layout.tai());
        slow = layout.slowTime().isEmpty()
                ? null
                : dataset.find(layout.slowTime())
                        .filter(field -> field.shape().length == 1 && field.size() <= Product.MOST_RECORDS)
                        .map(field -> new SlowSeries(field, layout.tai()))
                        .orElse(null);
        for (String quantity : Layout.QUANTITIES) {
            available.put(
                    quantity,
                    layout.formulas(quantity).stream()
                            .filter(formula -> formula.availableIn(dataset))
                            .toList());
        }
    }

    Dataset.Field time() {
        return time;
    }

    boolean has(String quantity) {
        return !available.getOrDefault(quantity, List.of()).isEmpty();
    }

    /** The main variable of a quantity that the file has. */
    Optional<Dataset.Field> field(String quantity) {
        return available.getOrDefault(quantity, List.of()).stream()
                .findFirst()
                .flatMap(formula -> dataset.find(formula.parts().get(0).variable()));
    }

    /** Moves to some rows and gives the times of their records. Slots without a time are padding. */
    long[] seek(int first, int count) {
        firstRow = first;
        rowCount = count;
        double[] raw = time.rows(first, count);
        slots = IntStream.range(0, raw.length)
                .filter(i -> !Double.isNaN(raw[i]))
                .toArray();
        times = Arrays.stream(slots).mapToLong(i -> axis.micros(raw[i])).toArray();
        if (slow != null && times.length > 0) {
            slow.seek(times);
        }
        return times;
    }

    /** Moves to the times of another product's records; only 1 Hz variables can then be read. */
    void seek(long[] otherTimes) {
        rowCount = -1;
        times = otherTimes;
        if (slow != null) {
            slow.seek(times);
        }
    }

    /** The slot of a record among the page's, padding included. */
    int slot(int record) {
        return slots[record];
    }

    /** One value a record; NaN where the file has none. */
    double[] read(String quantity) {
        double[] values = new double[times.length];
        Arrays.fill(values, NaN);
        for (Layout.Formula formula : available.getOrDefault(quantity, List.of())) {
            double[] next = evaluate(formula, quantity);
            Arrays.setAll(values, i -> Stats.orElse(values[i], next[i]));
            // Mixing two tide or surface models along a pass would leave steps; the tracker range's forms agree.
            if (!"tracker_range".equals(quantity) && !Arrays.stream(values).allMatch(Double::isNaN)
                    || Arrays.stream(values).noneMatch(Double::isNaN)) {
                break;
            }
        }
        return values;
    }

    private double[] evaluate(Layout.Formula formula, String quantity) {
        double[] sum = new double[times.length];
        Arrays.fill(sum, formula.constant());
        for (Layout.Formula.Part part : formula.parts()) {
            dataset.find(part.variable()).ifPresent(field -> {
                double[] values = values(field, quantity);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += part.factor() * (part.optional() ? Stats.orElse(values[i], 0) : values[i]);
                }
            });
        }
        return sum;
    }

    private double[] values(Dataset.Field field, String quantity) {
        boolean onSlowAxis = slow != null
                && slow.carries(field)
                && (rowCount < 0
                        || !Arrays.equals(field.shape(), time.shape())
                        || field.name().startsWith("data_01/") && layout.rate() > 1);
        if (slow != null && onSlowAxis) {
            double[] values = slow.read(field);
            return CODES.contains(quantity)
                    ? slow.nearest(values)
                    : slow.interpolate("coast_m".equals(quantity) ? signed(values) : values);
        }
        if (rowCount >= 0 && Arrays.equals(field.shape(), time.shape())) {
            double[] raw = field.rows(firstRow, rowCount);
            return Arrays.stream(slots).mapToDouble(slot -> raw[slot]).toArray();
        }
        // A subset may have kept a 1 Hz variable and lost its time.
        double[] constant = new double[times.length];
        Arrays.fill(constant, field.size() == 1 && CODES.contains(quantity) ? field.all()[0] : NaN);
        return constant;
    }

    /** A distance to land that stops at zero hides where in that second the coast lies; its approach tells. */
    private double[] signed(double[] metres) {
        if (!layout.flat()) {
            return metres;
        }
        double[] signed = metres.clone();
        for (int i = 0; i < metres.length; i++) {
            for (int side = -1; side <= 1 && metres[i] < 100; side += 2) {
                if (i + 2 * side >= 0 && i + 2 * side < metres.length && metres[i + side] >= 100) {
                    signed[i] =
                            Stats.orElse(Math.min(signed[i], 2 * metres[i + side] - metres[i + 2 * side]), signed[i]);
                }
            }
        }
        return signed;
    }
}
