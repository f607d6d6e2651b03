package org.strandline.retrack.sea;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.BitSet;
import org.strandline.math.NormalEquations;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.retrack.EdgeGuess;

/**
 * The hot loop: a robust speckle-likelihood fit of {@link SeaEchoTable} to one waveform.
 *
 * <p>Each gate after the edge is one ring of the footprint. Near a coast the rings differ in brightness and land adds a
 * background, so the fit can add steps in brightness and ramps in the background. Their priors come from a {@link
 * Clutter}, and the epoch's deviation then includes what they leave undetermined. Away from the edge, gates are
 * averaged in bins, which loses nothing and halves the work. One instance serves one thread and allocates only results.
 */
final class EdgeFit {
    private static final ThreadLocal<EdgeFit> WORKSPACE = ThreadLocal.withInitial(EdgeFit::new);
    private static final int MOST_GATES = 1024;
    private static final int MOST_ITERATIONS = 12;
    private static final int MOST_STEPS = 5;
    private static final int RAMPS = 2;

    /** From the guess on an opened SAR echo to its epoch in widths, its variance and its amplitude; they only set the start. */
    private static final double SAR_SHIFT = 0.504;

    private static final double SAR_VARIANCE = 0.313;
    private static final double SAR_AMPLITUDE = 2.08;
    private static final double FREE_SLOPE = 0.004;
    private static final double HELD_SLOPE = 0.0003;
    private static final double HOPELESS_MISFIT = 3;

    private static final double TOLERANCE = 0.035;
    private static final int EPOCH = 0;
    private static final int AMPLITUDE = 1;
    private static final int NOISE = 2;
    private static final int SLOPE = 3;
    private static final int MOST_UNKNOWNS = 5 + MOST_STEPS + RAMPS;

    private final NormalEquations equations = new NormalEquations(MOST_UNKNOWNS, MOST_GATES);
    private final double[][] columns = new double[MOST_UNKNOWNS][MOST_GATES];
    private final double[] unknowns = new double[MOST_UNKNOWNS];
    private final double[] priors = new double[MOST_UNKNOWNS];

    private final double[] step = new double[MOST_UNKNOWNS];
    private final double[] opened = new double[MOST_GATES];
    private final double[] doubt = new double[MOST_GATES];
    private final int[] gates = new int[MOST_GATES];
    private final double[] measured = new double[MOST_GATES];
    private final double[] speckle = new double[MOST_GATES];
    private final double[] floor = new double[MOST_GATES];
    private final double[] model = new double[MOST_GATES];
    private final double[] byVariance = new double[MOST_GATES];
    private final double[] weights = new double[MOST_GATES];
    private final double[] residuals = new double[MOST_GATES];
    private Gates layout = Gates.of(Missions.all().get(0).instruments().get(0));
    private Instrument instrument = layout.fitted();
    private SeaEchoTable table = SeaEchoTable.of(instrument);
    private Tuning.Fit tuning = layout.tuning().fit();
    private double[] power = {};
    private int openedTo;
    private int samples;
    private int firstStep;
    private int firstRamp;
    private int size;
    private boolean undoubted;
    private boolean unbroken;
    private double perAmplitude;
    private double stretch;
    private double variance;
    private double rowVariance = NaN;
    private int row;

    private EdgeFit() {}

    /** This thread's fitter, set to a waveform as {@link Gates#samples} gives it. */
    static EdgeFit of(double[] power, Gates layout, SeaEchoTable table) {
        EdgeFit fit = WORKSPACE.get();
        fit.layout = layout;
        fit.tuning = layout.tuning().fit();
        fit.instrument = layout.fitted();
        fit.table = table;
        fit.power = power;
        fit.openedTo = 0;
        return fit;
    }

    /** The opening of a gate needs the three behind it. */
    private void open(int upTo) {
        if (upTo > openedTo) {
            EdgeGuess.open(power, opened, Math.min(power.length, upTo + 3));
            openedTo = upTo;
        }
    }

    /** Where to start without help from neighbours. */
    Edge guess() {
        open(power.length);
        EdgeGuess guess = EdgeGuess.of(power, opened, instrument);
        if (layout.sar() && guess.found()) {
            // The opening takes the top off a SAR echo, whose epoch lies high on its edge.
            return new Edge(
                    guess.gate() + SAR_SHIFT * guess.width(),
                    NaN,
                    Math.max(0.1, SAR_VARIANCE * Stats.square(guess.width()) - 0.5),
                    NaN,
                    SAR_AMPLITUDE * guess.amplitude() * Math.sqrt(Math.max(1, guess.width() / 2)),
                    guess.noise(),
                    0,
                    NaN);
        }
        return !guess.found()
                ? Edge.NONE
                : new Edge(
                        guess.gate(),
                        NaN,
                        Math.max(0.1, Stats.square(guess.width()) - 0.5),
                        NaN,
                        guess.amplitude(),
                        guess.noise(),
                        0,
                        NaN);
    }

    /**
     * Fits from a start.
     *
     * @param freeVariance whether wave height and trailing slope are fitted, or held at the start's
     * @param excluded gates to leave out
     */
    Edge fit(Edge start, boolean freeVariance, Clutter clutter, BitSet excluded) {
        if (!inWindow(start.gate()) || !(start.amplitude() > 0)) {
            return Edge.NONE;
        }
        double heavy = tuning.heavyTail();
        doubtSpikes(start);
        sample(start, clutter, excluded);
        declare(start, freeVariance, clutter);
        for (int iteration = 0; iteration < MOST_ITERATIONS && samples > 8; iteration++) {
            evaluate(freeVariance);
            // Until the model is near, a residual tells of the start and not of the gate.
            boolean settled = iteration >= (freeVariance ? 2 : clutter.any() ? 1 : 0);
            double misfit = weigh(settled);
            if (settled && freeVariance && !clutter.any() && misfit > HOPELESS_MISFIT + 3.0 / (iteration - 1)) {
                break;
            }
            equations.load(columns, size, weights, residuals, samples);
            for (int i = SLOPE; i < size; i++) {
                equations.prior(
                        i,
                        freeVariance && i == size - 1 ? 0 : (i == SLOPE ? start.slope() : 0) - unknowns[i],
                        i >= firstStep && i < firstRamp
                                ? Math.sqrt(Stats.square(priors[i]) + heavy * Stats.square(unknowns[i]))
                                : priors[i]);
            }
            if (!equations.solve(step) || !advance(freeVariance, iteration < 6 ? 1 : 0.5)) {
                break;
            }
            boolean still = Math.abs(step[EPOCH]) < TOLERANCE * start.width()
                    && (!freeVariance || Math.abs(step[size - 1]) < 0.08 * (variance + 0.5));
            if (settled && still || iteration == MOST_ITERATIONS - 1) {
                return new Edge(
                        unknowns[EPOCH],
                        Math.sqrt(equations.variance(EPOCH)),
                        variance,
                        freeVariance ? Math.sqrt(equations.variance(size - 1)) : 0,
                        unknowns[AMPLITUDE] * start.amplitude(),
                        unknowns[NOISE] * start.amplitude(),
                        unknowns[SLOPE],
                        misfit);
            }
        }
        return Edge.NONE;
    }

    /** Whether the last fit found any spike ahead of the edge. */
    boolean foundSpike() {
        return !undoubted;
    }

    /** Whether the last fit found a spike ahead of the edge at or near this gate. */
    boolean nearSpike(int gate) {
        return doubt[gate] > 0;
    }

    private boolean inWindow(double gate) {
        return gate >= instrument.leadingMargin() + 2 && gate <= instrument.usableEnd() - 5;
    }

    /** A ship stands ahead of the sea as a spike, and its side lobes spoil the gates beside it. */
    private void doubtSpikes(Edge start) {
        open((int) start.gate() + 1);
        Arrays.fill(doubt, 0, power.length, 0);
        double ratio = 1 + 7 / Math.sqrt(instrument.looks());
        double margin = 4 * instrument.noiseFloor() * start.amplitude();
        int end = (int) Math.ceil(start.gate() - (layout.sar() ? 2 + start.width() : 0.7));
        undoubted = true;
        for (int k = instrument.leadingMargin(); k < end; k++) {
            if (power[k] > ratio * opened[k] + margin) {
                undoubted = false;
                double excess = (power[k] - opened[k]) / start.amplitude();
                for (int near = Math.max(0, k - 4); near <= k + 4; near++) {
                    int distance = Math.abs(near - k);
                    doubt[near] += Stats.square(
                            excess * (distance == 0 ? 10 : distance == 1 ? 0.5 : 0.15 / Stats.square(distance - 0.5)));
                }
            }
        }
    }

    private void sample(Edge start, Clutter clutter, BitSet excluded) {
        double width = start.width();
        stretch = Math.max(1, width / tuning.stretchFrom());
        int first = Math.max(instrument.leadingMargin(), (int) (start.gate() - (layout.sar() ? 7 : 3) - 3 * width));
        int last = Math.min(instrument.usableEnd(), (int)
                (start.gate() + (clutter.water() > 0 || layout.sar() ? 6 : 3) + 2.5 * width));
        int from = clutter.land() > 0 ? Math.max(instrument.leadingMargin(), first - 9) : instrument.leadingMargin();
        int to = clutter.water() > 0
                ? Math.min(instrument.usableEnd(), (int) (start.gate() + tuning.tail() + 8 * stretch))
                : instrument.usableEnd();
        samples = 0;
        perAmplitude = 1 / start.amplitude();
        unbroken = undoubted && excluded.isEmpty();
        for (int end = first, span = 3;
                end - 3 >= from;
                end -= span, span = Math.min(end - from, clutter.any() ? 3 : 7)) {
            bin(end - span, end, excluded);
        }
        for (int k = first; k < last; k++) {
            bin(k, k + 1, excluded);
        }
        for (int begin = last, span = 3;
                begin + span <= to;
                begin += span,
                        span = clutter.water() > 0
                                ? 3
                                : Math.min(
                                        layout.sar() ? Math.min(span + 2, 5) : span + 2,
                                        Math.max(3, (to - begin - 1) | 1))) {
            bin(begin, begin + span, excluded);
        }
    }

    private void bin(int from, int to, BitSet excluded) {
        double sum = 0;
        double doubts = 0;
        int count = 0;
        if (unbroken && to == from + 1) {
            sum = power[from];
            count = 1;
        } else {
            for (int k = from; k < to; k++) {
                if (unbroken || !excluded.get(k) && doubt[k] < 0.01) {
                    sum += power[k];
                    doubts += doubt[k];
                    count++;
                }
            }
        }
        if (count > 0) {
            double share = count == 1 ? 1 : 1.0 / count;
            gates[samples] = (from + to - 1) / 2;
            measured[samples] = sum * share * perAmplitude;
            speckle[samples] = share * layout.speckle()[gates[samples]];
            columns[NOISE][samples] = layout.noise()[gates[samples]];
            floor[samples++] = (Stats.square(instrument.noiseFloor()) + doubts) * share;
        }
    }

    private void declare(Edge start, boolean freeVariance, Clutter clutter) {
        Arrays.fill(unknowns, 0);
        unknowns[EPOCH] = start.gate();
        unknowns[AMPLITUDE] = 1;
        unknowns[NOISE] = start.noise() / start.amplitude();
        unknowns[SLOPE] = start.slope();
        priors[SLOPE] = clutter.any() ? tuning.slope() : freeVariance ? FREE_SLOPE : HELD_SLOPE;
        variance = Stats.clamp(start.variance(), SeaEchoTable.LEAST_VARIANCE, SeaEchoTable.MOST_VARIANCE);
        size = SLOPE + 1;
        firstStep = size;
        double radius = 0;
        for (int j = 0; clutter.water() > 0 && j < tuning.stepDelays().length; j++) {
            // Brightness is a random walk in the ring's radius, which grows as the root of the delay.
            double next = Math.sqrt(tuning.stepDelays()[j] * stretch + 0.4);
            priors[size++] =
                    clutter.water() * Math.sqrt(Math.max(0.01, next - radius)) * (j == 0 ? tuning.firstStep() : 1);
            radius = next;
        }
        firstRamp = size;
        for (int j = 0; clutter.land() > 0 && j < RAMPS; j++) {
            double length = tuning.rampLengths()[j] * stretch;
            for (int n = 0; n < samples; n++) {
                columns[size][n] = Stats.clamp(1 + (gates[n] - start.gate()) / length, 0, 1);
            }
            priors[size++] = clutter.land() * Math.sqrt(tuning.rampLengths()[j] / 7);
        }
        if (freeVariance) {
            priors[size++] = 2 * (variance + 1);
        }
    }

    private void evaluate(boolean freeVariance) {
        for (int n = 0; n < samples; n++) {
            model[n] = unknowns[NOISE] * columns[NOISE][n];
        }
        Arrays.fill(columns[EPOCH], 0, samples, 0);
        Arrays.fill(byVariance, 0, samples, 0);
        if (variance != rowVariance) {
            row = SeaEchoTable.rowBelow(variance);
            rowVariance = variance;
        }
        addSea(0, AMPLITUDE, freeVariance);
        for (int i = firstStep; i < firstRamp; i++) {
            addSea(tuning.stepDelays()[i - firstStep] * stretch, i, freeVariance);
        }
        double[] shape = columns[AMPLITUDE];
        for (int n = 0; n < samples; n++) {
            double delay = gates[n] - unknowns[EPOCH];
            double tilted = delay > 0 ? shape[n] * delay : 0;
            columns[SLOPE][n] = unknowns[AMPLITUDE] * tilted;
            model[n] += unknowns[SLOPE] * columns[SLOPE][n];
            shape[n] += unknowns[SLOPE] * tilted;
        }
        for (int i = firstRamp; i < (freeVariance ? size - 1 : size); i++) {
            for (int n = 0; n < samples; n++) {
                model[n] += unknowns[i] * columns[i][n];
            }
        }
        if (freeVariance) {
            System.arraycopy(byVariance, 0, columns[size - 1], 0, samples);
        }
    }

    /** Adds a sea echo that starts {@code delay} after the epoch, with the amplitude of one unknown. */
    private void addSea(double delay, int unknown, boolean freeVariance) {
        float[] lower = table.row(row);
        float[] upper = table.row(row + 1);
        double spacing = SeaEchoTable.variance(row + 1) - SeaEchoTable.variance(row);
        float share = (float) ((variance - SeaEchoTable.variance(row)) / spacing);
        double position = table.index(-unknowns[EPOCH] - delay);
        int origin = (int) Math.floor(position);
        float phase = (float) (position - origin);
        int stride = table.stride();
        int start = Math.floorMod(origin, SeaEchoTable.STEPS) * stride;
        int shift = Math.floorDiv(origin, SeaEchoTable.STEPS);
        double amplitude = unknowns[unknown];
        double perVariance = amplitude / spacing;
        double perEpoch = amplitude * SeaEchoTable.STEPS;
        double[] column = columns[unknown];
        double[] byEpoch = columns[EPOCH];
        for (int n = 0; n < samples; n++) {
            int i = start + Math.max(0, shift + gates[n]);
            float slopeBelow = lower[i + stride] - lower[i];
            float slopeAcross = upper[i + stride] - upper[i] - slopeBelow;
            float across = upper[i] - lower[i] + phase * slopeAcross;
            double value = lower[i] + phase * slopeBelow + share * across;
            column[n] = value;
            model[n] += amplitude * value;
            byEpoch[n] -= perEpoch * (slopeBelow + share * slopeAcross);
            if (freeVariance) {
                byVariance[n] += perVariance * across;
            }
        }
    }

    /** Speckle weights, falling off for gates far from the model. Returns the misfit. */
    private double weigh(boolean redescending) {
        double limit = Stats.square(tuning.robustFrom());
        double misfit = 0;
        for (int n = 0; n < samples; n++) {
            double residual = measured[n] - model[n];
            double level = redescending ? model[n] : model[n] + 0.3 * Math.abs(residual) + 0.02;
            double weight = 1 / (level * level * speckle[n] + floor[n]);
            double square = residual * residual * weight;
            if (square > limit) {
                double share = limit / square;
                weight *= redescending ? share * share : Math.sqrt(share);
                square = square < 4 * limit ? square : 4 * limit;
            }
            misfit += square;
            residuals[n] = residual;
            weights[n] = weight;
        }
        return misfit / (samples - 4);
    }

    private boolean advance(boolean freeVariance, double damping) {
        double longest = Math.max(0.7, Math.sqrt(Math.max(0, variance)));
        double share = damping
                * Math.min(
                        1,
                        Math.min(
                                longest / Math.abs(step[EPOCH]),
                                step[AMPLITUDE] < 0 ? -0.5 * unknowns[AMPLITUDE] / step[AMPLITUDE] : 1));
        for (int i = 0; i < size; i++) {
            unknowns[i] += share * step[i];
        }
        if (freeVariance) {
            double next = Stats.clamp(variance + share * step[size - 1], 0.4 * variance - 0.2, 2.5 * variance + 1);
            next = Stats.clamp(next, SeaEchoTable.LEAST_VARIANCE, SeaEchoTable.MOST_VARIANCE);
            step[size - 1] = next - variance;
            variance = next;
        }
        return inWindow(unknowns[EPOCH]) && !Double.isNaN(variance);
    }
}
