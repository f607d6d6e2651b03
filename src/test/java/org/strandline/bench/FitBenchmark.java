package org.strandline.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.strandline.fixture.Passes;
import org.strandline.math.Stats;
import org.strandline.mission.Instrument;
import org.strandline.mission.Missions;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipes;
import org.strandline.simulate.PassSimulator;
import org.strandline.simulate.Scenario;
import org.strandline.waveform.Waveform;

/** The whole default chain, from records to corrected heights, beside the plain fit on the same waveforms. */
@State(Scope.Thread)
@OperationsPerInvocation(FitBenchmark.RECORDS)
public class FitBenchmark {
    static final int RECORDS = 1720;
    private static final int ROUNDS = 3;

    /** The coast is the last 45 km of sea and 5 of land, with ships and calm patches. */
    @Param({"sea", "coast"})
    public String place;

    private final Pipeline pipeline = new Pipeline(Recipes.load("coastal"), List.of());
    private List<Waveform> records;
    private List<Waveform> sar;

    @Setup
    public void simulate() {
        records = echoes(Passes.JASON);
        sar = echoes(Missions.instrument("sentinel-3a/sar"));
    }

    private List<Waveform> echoes(Instrument instrument) {
        return ("sea".equals(place)
                        ? Passes.openSea(instrument, RECORDS, 2, 0)
                        : IntStream.range(0, 11)
                                .boxed()
                                .flatMap(cycle -> PassSimulator.stream(new Scenario(
                                        instrument,
                                        cycle,
                                        1,
                                        Passes.TIME,
                                        Scenario.Track.DEFAULT,
                                        Scenario.Sea.DEFAULT,
                                        cycle))))
                .limit(RECORDS)
                .map(PassSimulator.Simulated::record)
                .toList();
    }

    @Benchmark
    public void plain(Blackhole sink) {
        records.forEach(record -> sink.consume(PlainBrownFit.epoch(record)));
    }

    @Benchmark
    public void coastal(Blackhole sink) {
        pipeline.process(records, sink::consume);
    }

    @Benchmark
    public void sar(Blackhole sink) {
        pipeline.process(sar, sink::consume);
    }

    static void report() throws RunnerException {
        // Other work on a shared machine comes in spells, so the three take turns and the median second counts.
        Collection<RunResult> results = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            results.addAll(new Runner(new OptionsBuilder()
                            .include(FitBenchmark.class.getName())
                            .forks(1)
                            .threads(1)
                            .warmupIterations(10)
                            .warmupTime(TimeValue.seconds(1))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.seconds(1))
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run());
        }
        ToDoubleBiFunction<String, String> score = (method, where) -> Stats.median(results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith(method)
                        && where.equals(result.getParams().getParam("place")))
                .flatMap(result -> result.getAggregatedResult().getIterationResults().stream())
                .mapToDouble(second -> second.getPrimaryResult().getScore())
                .toArray());
        for (String where : List.of("sea", "coast")) {
            double plain = score.applyAsDouble("plain", where);
            Bench.print(
                    "%s: plain fit %.0f/s; pulse-limited %.0f/s, %.1f times; SAR %.0f/s, %.1f times",
                    where,
                    plain,
                    score.applyAsDouble("coastal", where),
                    score.applyAsDouble("coastal", where) / plain,
                    score.applyAsDouble("sar", where),
                    score.applyAsDouble("sar", where) / plain);
        }
    }
}
