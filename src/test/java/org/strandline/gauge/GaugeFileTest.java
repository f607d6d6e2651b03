package org.strandline.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Outside;
import org.strandline.station.GaugeSeries;
import org.strandline.text.InputException;
import org.strandline.text.Times;

class GaugeFileTest {
    @TempDir
    Path folder;

    private GaugeSeries read(String text) throws IOException {
        return GaugeFile.read(
                Files.writeString(folder.resolve("gauge"), text.replace("~", "\n")), GaugeFile.Hints.NONE, note -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,level_m~2024-01-31T12:00:00Z,1.25~2024-01-31T13:00:00Z,-0.5",
                "Harbour gauge~~Zeit (CET);Pegel [cm]~31.01.2024 13:00;125,0~31.01.2024 14:00;-50,0~31.01.2024 15:00;-9999",
                "Date,Time,Level (mm),QC~1/31/2024,12:00 PM,1250,1~1/31/2024,1:00 PM,-500,1~1/31/2024,2:00 PM,7,4",
                "31-Jan-24 12:00\t1.25~31-Jan-24 13:00\t-0.5",
                "2024-01-31 14:00+02:00 1.25~2024-01-31 15:00+02:00 -0.5",
                "2024,1,31,12,1250~2024,1,31,13,-500~2024,1,31,14,-32767",
                "time,sea_level~UTC,millimeters~2024-01-31T13:00:00Z,-500~2024-01-31T12:00:00Z,1250",
                "Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality~2024-01-31 12:00,1.25,0,0,0,0,0,v~2024-01-31 13:00,-0.5,0,0,0,0,0,p~2024-01-31 14:00,9,0,0,0,1,0,p",
                "# FORMAT VERSION 5.0~# TIME ZONE HOURS 3~# NULL VALUE -88~2024/01/31 15:00:00 1.25 1 1~2024/01/31 16:00:00 -0.5 1 1~2024/01/31 17:00:00 -88 1 1~2024/01/31 18:00:00 3 3 1"
            })
    void everySpellingGivesTheSameTwoReadings(String text) throws IOException {
        GaugeSeries series = read(text);
        assertThat(series.times()).containsExactly(1_706_702_400_000_000L, 1_706_706_000_000_000L);
        assertThat(series.levels()).containsExactly(new double[] {1.25, -0.5}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "time,level_m~01/02/2024 00:00,1! day or month first",
                "time,level_m~2024-01-31,\"1,234\"! a decimal comma or a thousands separator",
                "time,level_cm~2024-01-30,#DIV/0~2024-01-31,12! line 2, column 'level_cm': '#DIV/0' is not a number",
                "time,a,b~2024-01-31,1,2! which column holds the level",
                "time (LST),level_m~2024-01-31 00:00,1! --gauge-zone",
                "time,level_m~2024-01-31,1~2024-02-31,1! line 3: '2024-02-31' is not a date that exists",
                "Date Time, Water Level~Error: No data was found.! provider's error reply",
                "<html><body>502</body></html>! provider's error reply"
            })
    void ambiguousOrWrongFileNamesTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    // Read off the files; Hoek van Holland's is the peak of the storm of December 2013.
    @CsvSource({
        "8665530_data.csv, 1989-09-20T04:00Z, 2.426",
        "NO_TS_MO_HoekVanHollandTG.nc, 2013-12-06T05:00Z, 3.01",
        "bodc-dover-2013-12.txt, 2013-12-01T00:15Z, 3.896",
        "bodc-dover-2013-12.txt, 2013-12-01T08:00Z, NaN",
        "coops_9414458_water_level.json, 2005-03-30T00:06Z, 6.296",
        "gesla-acajutla.txt, 2010-08-19T22:00Z, 0.905",
        "smhi-archive-closed.csv, 2010-10-20T10:00Z, 0.214",
        "smhi-latest-day-brofjorden.csv, 2026-11-08T08:00Z, -0.227",
        "uhslc_erddap_hourly_fast.csv, 2021-08-01T01:00Z, 1.463"
    })
    void realFilesRead(String name, String time, double level) {
        assertThat(GaugeFile.read(Outside.data("real/gauges/" + name), GaugeFile.Hints.NONE, note -> {})
                        .at(Times.parse(time), 0))
                .isCloseTo(level, within(1e-6));
    }

    @Test
    void realErrorReplyIsRefusedAndAStationCanBeChosen() {
        Cli reply = Cli.run("gauge", Outside.data("real/gauges/coops_error_no_data.json"));
        assertThat(reply.code()).isEqualTo(1);
        assertThat(reply.err()).contains("provider's error reply", "No data was found");
        Path several = Outside.data("real/gauges/uhslc_erddap_hourly_fast.csv");
        assertThat(Cli.ok("gauge", several).err()).contains("several stations", "Fortaleza");
        assertThat(Cli.ok("gauge", several, "--gauge-station", "Salvador, USCGS")
                        .rows()
                        .get(0))
                .containsEntry("level_m", "2.6740");
    }
}
