package org.strandline.retrack;

import java.util.Arrays;

final class Tune {
    static double d(String k, double v) { return Double.parseDouble(System.getProperty(k, "" + v)); }
    static double[] a(String k, double... v) { String s = System.getProperty(k); return s == null ? v : Arrays.stream(s.split(",")).mapToDouble(Double::parseDouble).toArray(); }
}
