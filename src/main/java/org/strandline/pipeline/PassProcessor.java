package org.strandline.pipeline;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.strandline.alert.Alert;
import org.strandline.echogram.Block;
import org.strandline.echogram.Window;
import org.strandline.retrack.Retrackers;
import org.strandline.sealevel.Coastline;
import org.strandline.sealevel.Height;
import org.strandline.sealevel.SeaLevel;
import org.strandline.station.Sample;
import org.strandline.text.Internal;
import org.strandline.text.Resources;
import org.strandline.text.Times;
import org.strandline.waveform.EchoClass;
import org.strandline.waveform.Flag;
import org.strandline.waveform.Origin;
import org.strandline.waveform.Quality;
import org.strandline.waveform.Waveform;

/**
 * Takes the records of one pass in order and gives back its events. The echogram advances in blocks of one second of
 * measurement time, so the results depend on the records and the calls to {@link #flush} alone: not on batching, on
 * restarts or on the clock. Memory is constant. Not thread-safe.
 */
public final class PassProcessor {
    /** A longer silence in measurement time starts a new echogram. */
    public static final long LONGEST_GAP = 3 * Times.SECOND;

    private static final double PICTURED_SEAWARD_KM = 25;
    private static final double PICTURED_INLAND_KM = 5;

    private static final long NEVER = Long.MIN_VALUE;

    private final Pipeline pipeline;
    private final PassStore store;
    private final Events events;
    private final Coverage coverage;
    private final StationTracker stations;
    private final List<Block> blocks = new ArrayList<>();
    private long doneUntil;
    private long savedAt = NEVER;

    public PassProcessor(Pipeline pipeline, PassStore store, Events events) {
        this.pipeline = pipeline;
        this.store = store;
        this.events = events;
        PassState state = store.state().orElse(PassState.NEW);
        coverage = new Coverage(state.coverage());
        stations = new StationTracker(pipeline, store, events, state);
        doneUntil = state.doneUntil();
        store.records().forEach(this::append);
        // The state is not saved at every block; those that were given out since follow from the echogram.
        blocks.stream()
                .filter(block -> block.second() < newest().second() - Window.REACH)
                .forEach(block -> doneUntil = Math.max(doneUntil, block.last().time()));
    }

    /** Takes the next record. False if it was dropped, as a duplicate or as older than a revision already taken. */
    public boolean accept(Waveform record) {
        if (coverage.holds(record.origin(), record.time())) {
            return false;
        }
        if (!blocks.isEmpty() && !continues(newest().last(), record)) {
            flush();
            blocks.clear();
            store.dropBefore(Long.MAX_VALUE);
            doneUntil = -1;
            savedAt = NEVER;
        }
        boolean opensBlock = append(record);
        store.append(record);
        if (opensBlock) {
            emitBefore(newest().second() - Window.REACH);
            long oldest = newest().second() - 2 * Window.REACH;
            blocks.removeIf(block -> block.second() < oldest);
            store.dropBefore(oldest);
            if (stations.takeChanged() || newest().second() > savedAt + Window.REACH) {
                save();
            }
        }
        return true;
    }

    /** Gives the results of every waiting record, as at the end of a file. A later record may continue the echogram. */
    public void flush() {
        if (!waiting()) {
            return;
        }
        emitBefore(Long.MAX_VALUE);
        stations.leave(newest().last(), true);
        long oldest = newest().second() - Window.REACH;
        blocks.removeIf(block -> block.second() < oldest);
        store.dropBefore(oldest);
        save();
    }

    /** Before the records leave the echogram, from which a restart would take their coverage. */
    private void save() {
        store.save(() -> stations.state(coverage, doneUntil));
        savedAt = newest().second();
    }

    /**
     * Takes back every result of the pass: its levels become empty, its alerts are cancelled, and one height with the flag
     * {@code withdrawn} stands for all the others.
     *
     * @param forget whether its records may then come again, from any product
     * @return false if nothing is known of the pass
     */
    @Internal
    public boolean withdraw(boolean forget) {
        if (blocks.isEmpty()) {
            return false;
        }
        flush();
        Waveform last = newest().last();
        events.height(new Height(
                last.origin(),
                last.time(),
                NaN,
                NaN,
                Float.NaN,
                Retrackers.AGENCY,
                NaN,
                NaN,
                SeaLevel.NONE,
                Float.NaN,
                Float.NaN,
                Float.NaN,
                0,
                Quality.BAD,
                Set.of(Flag.WITHDRAWN),
                EchoClass.NONE,
                true,
                pipeline.recipe().label(),
                Resources.VERSION));
        stations.withdraw();
        if (forget) {
            coverage.clear();
            blocks.clear();
            store.dropBefore(Long.MAX_VALUE);
            doneUntil = -1;
            savedAt = NEVER;
        }
        store.save(() -> stations.state(coverage, doneUntil));
        return true;
    }

    /** Whether any record has yet to give its height. */
    public boolean waiting() {
        return !blocks.isEmpty() && newest().last().time() > doneUntil;
    }

    public Coverage coverage() {
        return coverage;
    }

    private Block newest() {
        return blocks.get(blocks.size() - 1);
    }

    private static boolean continues(Waveform last, Waveform next) {
        return next.time() > last.time()
                && next.time() - last.time() <= LONGEST_GAP
                && (next.origin() == last.origin()
                        || next.origin().edition().equals(last.origin().edition()))
                && next.hasEcho() == last.hasEcho()
                && (next.instrument() == last.instrument() || next.instrument().equals(last.instrument()));
    }

    private boolean append(Waveform given) {
        Waveform record = Float.isNaN(given.coastKm())
                ? given.withCoastKm(Coastline.world().distanceKm(given.latitude(), given.longitude()))
                : given;
        coverage.add(record.origin(), record.time());
        boolean opensBlock = blocks.isEmpty() || newest().second() != Block.secondOf(record.time());
        if (opensBlock) {
            blocks.add(new Block(record));
        } else {
            newest().add(record);
        }
        return opensBlock;
    }

    private void emitBefore(long second) {
        for (Block block : blocks) {
            if (block.second() < second && block.last().time() > doneUntil) {
                List<Block> around = new ArrayList<>(blocks);
                around.removeIf(other -> Math.abs(other.second() - block.second()) > Window.REACH);
                emit(new Window(around, block));
                doneUntil = block.last().time();
            }
        }
    }

    private void emit(Window window) {
        List<Waveform> records = window.middle().records();
        Origin origin = window.middle().last().origin();
        boolean revision = coverage.hasBefore(origin.edition());
        Map<Recipe, BlockRetracking> byRecipe = new IdentityHashMap<>(2);
        Function<Recipe, BlockRetracking> retracking = recipe ->
                byRecipe.computeIfAbsent(recipe, same -> new BlockRetracking(recipe, window, pipeline, revision));

        Map<Station, List<Sample>> samples = new LinkedHashMap<>();
        List<EchogramSlice.Row> pictures = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            Waveform record = records.get(i);
            if (record.time() <= doneUntil) {
                continue;
            }
            List<Station> inside = pipeline.index().holding(record);
            // Inside a station with its own recipe, the row shows the height that the level is made of.
            Recipe recipe = pipeline.recipe();
            boolean inland = false;
            boolean pictured = record.coastKm() <= PICTURED_SEAWARD_KM && record.coastKm() >= -PICTURED_INLAND_KM;
            for (Station station : inside) {
                Recipe own = pipeline.recipeOf(station);
                boolean lake = station.inland() || own.inland();
                recipe = recipe == pipeline.recipe() ? own : recipe;
                inland |= lake;
                pictured |= station.kind() == Alert.Kind.STATION;
                samples.computeIfAbsent(station, same -> new ArrayList<>())
                        .add(stations.sample(
                                station,
                                record,
                                retracking.apply(own).height(i, lake),
                                retracking.apply(own).power(i)));
            }
            if (events.wantsHeights()) {
                events.height(retracking.apply(recipe).height(i, inland));
            }
            if (pictured && events.wantsEchograms() && record.usable()) {
                pictures.add(retracking.apply(recipe).picture(i));
            }
        }
        if (!pictures.isEmpty()) {
            events.echogram(
                    new EchogramSlice(origin, pictures, pipeline.recipe().label(), Resources.VERSION));
        }
        samples.forEach((station, inside) -> {
            long middle = inside.get(inside.size() / 2).time();
            stations.add(
                    station,
                    records.stream()
                            .filter(record -> record.time() == middle)
                            .findFirst()
                            .orElseThrow(),
                    inside,
                    revision);
        });
        stations.leave(window.middle().last(), false);
    }
}
