package org.strandline.tide;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.strandline.text.Internal;

/**
 * One line of the tide, f A cos(V + u - G). The table has Doodson's multiples of lunar time and the longitudes of Moon, Sun and
 * their perigees; a constant angle; and the equilibrium amplitude of Cartwright and Edden, recalled. Sa follows the Sun's
 * longitude alone and S1 has 180 degrees, as in the FES, EOT and GOT models.
 */
@Internal
public final class Constituent {
    /** In the order in which a fit takes them. A compound tide is a sum of earlier ones. */
    private static final String TABLE = """
M2 2 0 0 0 0 0 M2 0.63192; K1 1 1 0 0 0 90 K1 0.36878; S2 2 2 -2 0 0 0 NONE 0.294; O1 1 -1 0 0 0 -90 O1 0.26221
N2 2 -1 0 1 0 0 M2 0.12099; P1 1 1 -2 0 0 -90 NONE 0.12203; K2 2 2 0 0 0 0 K2 0.07996; Q1 1 -2 0 1 0 -90 O1 0.0502
M4 M2 M2; MS4 M2 S2; M6 M2 M2 M2; MN4 M2 N2; NU2 2 -1 2 -1 0 0 M2 0.02298; MU2 2 -2 2 0 0 0 M2 0.01932
L2 2 1 0 -1 0 180 L2 0.01786; 2N2 2 -2 0 2 0 0 M2 0.01601; T2 2 2 -3 0 1 0 NONE 0.0172; J1 1 2 0 -1 0 90 J1 0.02062
M1 1 0 0 1 0 90 J1 0.02062; OO1 1 3 0 0 0 90 OO1 0.01129; SA 0 0 1 0 0 0 NONE 0; SSA 0 0 2 0 0 0 NONE 0
MF 0 2 0 0 0 0 MF 0; MM 0 1 0 -1 0 0 MM 0; MSF S2 -M2; LAMBDA2 2 1 -2 1 0 180 M2 0.00466; S1 1 1 -1 0 0 180 NONE 0
RHO1 1 -2 2 -1 0 -90 O1 0.00954; SIGMA1 1 -3 2 0 0 -90 O1 0.00802; 2Q1 1 -3 0 2 0 -90 O1 0.00664
PI1 1 1 -3 0 1 -90 NONE 0.00714; PHI1 1 1 2 0 0 90 NONE 0.00525; EPS2 2 -3 2 1 0 0 M2 0.00467
ETA2 2 3 0 -1 0 0 ETA2 0.00447; CHI1 1 0 2 -1 0 90 J1 0.00394; THETA1 1 2 -2 1 0 90 J1 0.00395
TAU1 1 -1 2 0 0 90 NONE 0.00343; PSI1 1 1 1 0 -1 90 NONE 0.00293; R2 2 2 -1 0 -1 180 NONE 0.00246
UPS1 1 4 0 -1 0 90 OO1 0.00216; M3 3 0 0 0 0 180 M2 0; 2MS6 M2 M2 S2; MK3 M2 K1; MO3 M2 O1; MK4 M2 K2; S4 S2 S2
2SM2 S2 S2 -M2; MSN2 M2 S2 -N2; MKS2 M2 K2 -S2; 2MN6 M2 M2 N2; SO3 S2 O1; SK3 S2 K1; SO1 S2 -O1; SN4 S2 N2; SK4 S2 K2
N4 N2 N2; 2SM6 S2 S2 M2; 2MK6 M2 M2 K2; MSK6 M2 S2 K2; MSN6 M2 S2 N2; S6 S2 S2 S2; M8 M2 M2 M2 M2; 3MS8 M2 M2 M2 S2
2MK5 M2 M2 K1; 2SK5 S2 S2 K1; 3MK7 M2 M2 M2 K1; 3MS4 M2 M2 M2 -S2; 3MN4 M2 M2 M2 -N2; MSK2 M2 S2 -K2; OQ2 O1 Q1
SKM2 S2 K2 -M2; MA2 M2 -SA; MB2 M2 SA; MSM 0 1 -2 1 0 0 MM 0; MTM 0 3 0 -1 0 0 MF 0; MSQM 0 4 -2 0 0 0 MF 0
""";

    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("2N", "2N2"),
            Map.entry("SIG1", "SIGMA1"),
            Map.entry("LDA2", "LAMBDA2"),
            Map.entry("LAM2", "LAMBDA2"),
            Map.entry("LA2", "LAMBDA2"),
            Map.entry("RHO", "RHO1"),
            Map.entry("RO1", "RHO1"),
            Map.entry("THE1", "THETA1"),
            Map.entry("NO1", "M1"),
            Map.entry("MNS2", "EPS2"),
            Map.entry("2MK3", "MO3"));
    private static final Map<String, Constituent> ALL = new LinkedHashMap<>();

    static {
        for (String line : TABLE.strip().split("\\s*[;\\n]\\s*")) {
            String[] cells = line.split(" ");
            ALL.put(cells[0], new Constituent(cells));
        }
    }

    private final String name;
    private final int[] multiples = new int[5];
    private final double[] nodalAngles = new double[Sky.Nodal.values().length];
    private final double[] nodalPowers = new double[nodalAngles.length];
    private double angle;
    private double equilibrium;

    private Constituent(String[] cells) {
        name = cells[0];
        if (cells[1].matches("\\d")) {
            Arrays.setAll(multiples, i -> Integer.parseInt(cells[i + 1]));
            angle = Double.parseDouble(cells[6]);
            Sky.Nodal nodal = Sky.Nodal.valueOf(cells[7]);
            // M3 has one and a half times M2's modulation.
            nodalAngles[nodal.ordinal()] = nodal == Sky.Nodal.M2 ? multiples[0] / 2.0 : 1;
            nodalPowers[nodal.ordinal()] = nodalAngles[nodal.ordinal()];
            equilibrium = Double.parseDouble(cells[8]);
            return;
        }
        for (String part : Arrays.copyOfRange(cells, 1, cells.length)) {
            int sign = part.startsWith("-") ? -1 : 1;
            Constituent parent = requireNonNull(ALL.get(part.replace("-", "")));
            Arrays.setAll(multiples, i -> multiples[i] + sign * parent.multiples[i]);
            Arrays.setAll(nodalAngles, i -> nodalAngles[i] + sign * parent.nodalAngles[i]);
            Arrays.setAll(nodalPowers, i -> nodalPowers[i] + parent.nodalPowers[i]);
            angle += sign * parent.angle;
        }
    }

    public static List<Constituent> all() {
        return List.copyOf(ALL.values());
    }

    public static Optional<Constituent> named(String name) {
        String plain = name.strip().toUpperCase(Locale.ROOT);
        return Optional.ofNullable(ALL.get(ALIASES.getOrDefault(plain, plain)));
    }

    public String name() {
        return name;
    }

    /** Degrees an hour. */
    public double speed() {
        return IntStream.range(0, multiples.length)
                .mapToDouble(i -> multiples[i] * Sky.speed(i))
                .sum();
    }

    /** Cycles a day, roughly. */
    int species() {
        return multiples[0];
    }

    /** In metres; 0 for one that does not follow the sea's response to its neighbours. */
    double equilibrium() {
        return equilibrium;
    }

    /** The cosine and the sine of V + u, each times f. */
    public double[] wave(Sky sky) {
        double phase = angle;
        double factor = 1;
        for (int i = 0; i < multiples.length; i++) {
            phase += multiples[i] * sky.argument(i);
        }
        for (int i = 0; i < nodalPowers.length; i++) {
            if (nodalPowers[i] != 0) {
                phase += nodalAngles[i] * sky.angle(i);
                factor *= nodalPowers[i] == 1 ? sky.factor(i) : Math.pow(sky.factor(i), nodalPowers[i]);
            }
        }
        double radians = Math.toRadians(phase % 360);
        return new double[] {factor * Math.cos(radians), factor * Math.sin(radians)};
    }
}
