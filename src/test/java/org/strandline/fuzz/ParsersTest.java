package org.strandline.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParsersTest {
    @ParameterizedTest
    @EnumSource(Parser.class)
    void examplesAreReadAndDamagedOnesAreReadOrRefused(Parser parser) {
        Random random = new Random(1);
        for (byte[] example : parser.examples()) {
            assertThat(parser.reads(example)).as(new String(example, UTF_8)).isTrue();
            for (int round = 0; round < 300; round++) {
                byte[] damaged =
                        Arrays.copyOf(example, example.length - (round % 4 == 0 ? random.nextInt(example.length) : 0));
                damaged[random.nextInt(damaged.length)] =
                        round % 2 == 0 ? (byte) random.nextInt() : example[random.nextInt(example.length)];
                assertThatCode(() -> parser.reads(damaged))
                        .as(new String(damaged, UTF_8))
                        .doesNotThrowAnyException();
            }
        }
    }

    @Test
    void quoteNamedAsTheSeparatorIsNoFailure() {
        assertThatCode(() -> Parser.TABLES.reads("sep=\"\ntime,level\n".getBytes(UTF_8)))
                .doesNotThrowAnyException();
    }

    @Test
    void avroFileThatClaimsBillionsOfHeadersIsRefused() {
        assertThat(Parser.PUSHES.reads(HexFormat.of().parseHex("4f626a01808080808001")))
                .isFalse();
    }
}
