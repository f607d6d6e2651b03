package org.strandline.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.strandline.math.Stats;
import org.strandline.mission.EchoMode;
import org.strandline.mission.Instrument;
import org.strandline.waveform.Agency;
import org.strandline.waveform.Corrections;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Surface;
import org.strandline.waveform.Timeliness;
import org.strandline.waveform.Waveform;

/**
 * Pulse-limited and SAR echoes by a numerical integral over the footprint, with the sinc-squared point response and speckle. It
 * shares no code with the retrackers' models. Records are made one at a time, so a pass may be of any length.
 */
public final class PassSimulator {
    private static final double GROUND_SPEED_KM_S = 5.8;
    private static final int AZIMUTHS = 48;

    private static final double NOISE = 0.02;
    private static final double SEA_SIGMA0 = 14;
    private static final double PLATEAU_COUNTS = 200;

    /** A record and what it should give: the gate, the heights and the wave height in metres. */
    public record Simulated(Waveform record, double gate, double ssh, double waterLevel, double surge, double swh) {}

    private final Scenario scenario;
    private final Instrument instrument;
    private final SplittableRandom random;
    private final Coast coast;
    private final Origin origin;
    private final double[] response;
    private final double[] cosines = IntStream.range(0, 2 * AZIMUTHS)
            .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / AZIMUTHS))
            .toArray();
    private final double trackerPhase;

    private PassSimulator(Scenario scenario) {
        this.scenario = scenario;
        instrument = scenario.instrument();

        random = new SplittableRandom(scenario.seed() * 1_000_003 + scenario.pass());
        coast = new Coast(scenario, random);
        origin = new Origin(
                instrument.mission(),
                scenario.cycle(),
                scenario.pass(),
                Timeliness.NTC,
                true,
                instrument.rate(),
                "",
                true);
        response = new DelayProfile(instrument.gates()).pointResponse(instrument.bandwidth() * instrument.gateTime());
        trackerPhase = random.nextDouble(2 * Math.PI);
    }

    /** The pass's records in order. The stream must be used sequentially. */
    public static Stream<Simulated> stream(Scenario scenario) {
        PassSimulator simulator = new PassSimulator(scenario);
        double step = GROUND_SPEED_KM_S / simulator.origin.rate();
        long atSea = Math.round(scenario.track().seaKm() / step);
        return LongStream.range(-atSea, Math.round(scenario.track().landKm() / step))
                .mapToObj(n -> simulator.record(n, (n + 0.5) * step));
    }

    public static List<Waveform> records(Scenario scenario) {
        return stream(scenario).map(Simulated::record).toList();
    }

    private Simulated record(long index, double x) {
        long time = scenario.time() + index * origin.spacing();
        double coastKm = coast.distance(x);
        double swh = scenario.sea().swh() * (1 - 0.3 * Math.exp(-Math.max(0, coastKm) / 10));
        double mss = 43 + 8 * Math.sin(x / 900);
        double tide = Scenario.tide(time);
        Corrections terms = Corrections.of(Map.of(
                "dry",
                -2.3,
                "wet_model",
                -0.15,
                "iono_model",
                -0.04,
                "ssb",
                -0.035 * swh,
                "solid_tide",
                0.06,
                "pole_tide",
                0.005,
                "load_tide",
                -0.01,
                "ocean_tide",
                tide,
                "dac",
                0.7 * scenario.sea().surge(),
                "mss",
                mss));
        double waterLevel = tide + scenario.sea().surge();
        double ssh = mss + waterLevel + terms.solidTide() + terms.poleTide() + terms.loadTide();
        double altitude = instrument.altitude() + 2000 * Math.sin(x / 3000);
        double range = altitude - ssh - (terms.dry() + terms.wetModel() + terms.ionoModel() + terms.ssb());
        // The trackers of long SAR windows hold the edge early, which leaves room for range migration.
        double gate = (instrument.mode() == EchoMode.SAR
                        ? Math.min(instrument.referenceGate(), instrument.usableEnd() * 0.35)
                        : instrument.referenceGate())
                + 0.8 * Math.sin(x / 3.1 + trackerPhase)
                + 0.4 * Math.sin(x / 1.3);
        boolean sar = instrument.mode() == EchoMode.SAR;
        double[] mean = sar
                ? new StackEcho(instrument, coast, response).echo(x, gate, swh, NOISE, this::speckle)
                : echo(x, altitude, gate, swh);
        // The receiver's gain follows the echo's power.
        double gain = PLATEAU_COUNTS * 0.55 / Stats.mean(mean);
        float[] power = new float[mean.length];
        for (int k = 0; k < power.length; k++) {
            power[k] = (float) (gain * mean[k] * (sar ? 1 : speckle(instrument.looks())));
        }
        double[] place = scenario.track().at(x);
        return new Simulated(
                new Waveform(
                        origin,
                        instrument,
                        time,
                        place[0],
                        place[1],
                        altitude,
                        range - (gate - instrument.referenceGate()) * instrument.gateLength(),
                        power,
                        SEA_SIGMA0 / gain,
                        (float) coastKm,
                        x > 0 ? Surface.LAND : Surface.OCEAN,
                        Agency.NONE,
                        terms),
                gate,
                ssh,
                waterLevel,
                scenario.sea().surge(),
                swh);
    }

    /** A gamma variate of mean one, by Wilson and Hilferty's cube. */
    private double speckle(double looks) {
        double variance = 1 / (9 * looks);
        double root = 1 - variance + Math.sqrt(variance) * random.nextGaussian();
        return root * root * root;
    }

    private double[] echo(double x, double altitude, double gate, double swh) {
        double decay = instrument.decay(altitude);
        double squareKmPerGate =
                2 * altitude / (1 + altitude / Instrument.EARTH_RADIUS) * instrument.gateLength() / 1e6;
        double deepest = instrument.gates() + DelayProfile.MARGIN - gate;
        boolean open = coast.isOpenSea(x, Math.sqrt(deepest * squareKmPerGate));
        DelayProfile water = new DelayProfile(instrument.gates());
        DelayProfile solid = new DelayProfile(instrument.gates());
        double lastRing = deepest + (open ? 0 : coast.hills() / instrument.gateLength());
        for (int ring = 0; ring < lastRing * DelayProfile.STEPS; ring++) {
            double delay = (ring + 0.5) / DelayProfile.STEPS;
            double weight = Math.exp(-decay * delay) / DelayProfile.STEPS;
            water.add(
                    gate + delay,
                    weight
                            * (open
                                    ? 1
                                    : ring(
                                            x,
                                            Math.sqrt(delay * squareKmPerGate),
                                            ring % 2,
                                            gate + delay,
                                            weight,
                                            solid)));
        }
        for (Coast.Ship ship : coast.ships()) {
            double delay = (Stats.square(x - ship.x()) + Stats.square(ship.y())) / squareKmPerGate;
            solid.add(
                    gate + delay - ship.height() / instrument.gateLength(), ship.strength() * Math.exp(-decay * delay));
        }
        water.blur(Math.sqrt(instrument.seaVariance(swh)));
        double[] power = new double[instrument.gates()];
        Arrays.fill(power, NOISE);
        water.receive(response, power);
        solid.receive(response, power);
        return power;
    }

    /** Adds a ring's land to {@code solid}, and gives the mean brightness of its water. */
    private double ring(double x, double radius, int stagger, double gate, double weight, DelayProfile solid) {
        double brightness = 0;
        for (int i = stagger; i < cosines.length; i += 2) {
            double along = x + radius * cosines[i];
            double across = radius * cosines[(i + cosines.length / 4) % cosines.length];
            double elevation = coast.elevation(along, across);
            if (elevation < 0) {
                brightness += coast.brightness(along, across) / AZIMUTHS;
            } else {
                solid.add(gate - elevation / instrument.gateLength(), weight * coast.landBrightness() / AZIMUTHS);
            }
        }
        return brightness;
    }
}
