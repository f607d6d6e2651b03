package org.strandline.waveform;

/** The box with the same centre of gravity and area as the squared echo (Wingham et al. 1986), in gates. */
public record Ocog(double amplitude, double width, double centre) {
    /** Over the gates from {@code from} up to, not including, {@code to}. */
    public static Ocog of(double[] power, int from, int to) {
        double squares = 0;
        double fourths = 0;
        double moment = 0;
        for (int k = from; k < to; k++) {
            double square = power[k] * power[k];
            squares += square;
            fourths += square * square;
            moment += k * square;
        }
        return new Ocog(Math.sqrt(fourths / squares), squares * squares / fourths, moment / squares);
    }
}
