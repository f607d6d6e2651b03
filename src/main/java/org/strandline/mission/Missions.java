package org.strandline.mission;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.strandline.text.Labels;
import org.strandline.text.Node;
import org.strandline.text.Resources;

/** The shipped missions. */
public final class Missions {
    private static final List<Mission> ALL = Resources.yamlFolder("topology/missions").entrySet().stream()
            .flatMap(file -> read(file.getValue()))
            .toList();
    private static final Map<String, Instrument> INSTRUMENTS = ALL.stream()
            .flatMap(mission -> mission.instruments().stream())
            .collect(Collectors.toUnmodifiableMap(Instrument::id, instrument -> instrument));

    private Missions() {}

    public static List<Mission> all() {
        return ALL;
    }

    /** The mission that a product's attribute names. */
    public static Optional<Mission> named(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
        return ALL.stream()
                .filter(mission -> mission.spelling().matcher(plain).find())
                .findFirst();
    }

    /** The instrument with this {@link Instrument#id}. */
    public static Instrument instrument(String id) {
        Instrument instrument = INSTRUMENTS.get(id);
        if (instrument == null) {
            throw Labels.unknown("instrument", id, new TreeSet<>(INSTRUMENTS.keySet()));
        }
        return instrument;
    }

    private static Stream<Mission> read(Node file) {
        file.only("satellites", "layouts", "topex_by_default", "altitude_km", "modes");
        return file.get("satellites").fields().entrySet().stream()
                .map(satellite -> new Mission(
                        satellite.getKey(),
                        Pattern.compile(satellite.getValue().text()),
                        file.get("layouts").texts(),
                        file.get("topex_by_default").flag(false),
                        file.get("modes").items().stream()
                                .map(mode -> instrument(
                                        satellite.getKey(),
                                        file.get("altitude_km").number() * 1e3,
                                        mode))
                                .toList()));
    }

    private static Instrument instrument(String mission, double altitude, Node mode) {
        mode.only(
                "mode",
                "rate",
                "gates",
                "gate_ns",
                "reference_gate",
                "bandwidth_mhz",
                "beamwidth_deg",
                "looks",
                "margins",
                "noise_floor",
                "ice1_threshold",
                "ice1_first_gate",
                "sigma0_offset_db",
                "doppler");
        List<Node> beam = mode.get("beamwidth_deg").items();
        List<Node> margins = mode.get("margins").items();
        Node burst = mode.get("doppler")
                .only("carrier_ghz", "pulse_rate_hz", "burst_pulses", "burst_interval_s", "speed_m_s");
        Instrument.Doppler doppler = !burst.present()
                ? null
                : new Instrument.Doppler(
                        burst.get("carrier_ghz").number() * 1e9,
                        burst.get("pulse_rate_hz").number(),
                        burst.get("burst_pulses").integer(1, 1024),
                        burst.get("burst_interval_s").number(),
                        burst.get("speed_m_s").number());
        return new Instrument(
                mission,
                mode.get("mode").choice(EchoMode.class),
                (int) mode.get("rate").number(20),
                mode.get("gates").integer(32, 1024),
                mode.get("gate_ns").number() * 1e-9,
                mode.get("reference_gate").number(),
                mode.get("bandwidth_mhz").number() * 1e6,
                altitude,
                Math.toRadians(beam.get(0).number()),
                Math.toRadians(beam.get(beam.size() - 1).number()),
                mode.get("looks").number(),
                margins.get(0).integer(0, 64),
                margins.get(1).integer(0, 128),
                mode.get("noise_floor").number(),
                mode.get("ice1_threshold").number(),
                (int) mode.get("ice1_first_gate").number(0),
                mode.get("sigma0_offset_db").number(NaN),
                doppler);
    }
}
