package org.strandline.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.strandline.pipeline.Recipes;
import org.strandline.station.Validation;

class RankingTest {
    private static Ranking.Entry entry(String retracker, int count, double error) {
        return new Ranking.Entry(
                Recipes.load("coastal").withRetracker(retracker),
                new Validation(IntStream.range(0, count)
                        .mapToObj(i -> new Validation.Match(i, i % 2 * error, 0))
                        .toList()));
    }

    @Test
    void methodThatKeepsFewPassesCannotRankFirst() {
        assertThat(Ranking.rank(List.of(
                        entry("ocog", 16, 0.01),
                        entry("agency", 0, 0),
                        entry("ice1", 20, 0.3),
                        entry("ales", 17, 0.2))))
                .extracting(entry -> entry.recipe().retracker())
                .containsExactly("ales", "ice1", "ocog", "agency");
    }
}
