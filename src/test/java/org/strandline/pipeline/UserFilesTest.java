package org.strandline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.strandline.alert.Severity;
import org.strandline.fixture.Cli;
import org.strandline.fixture.Passes;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.station.Area;
import org.strandline.text.SettingsException;

/** Stations, recipes and settings, as people write them. */
class UserFilesTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), text.replace("~", "\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "UTF-8! name,latitude,longitude,radius_km~Malm\u00F6,55.5,-12.25,10",
                "UTF-8! \uFEFFOur stations;;;~~Name;Latitude;Longitude;Radius (km)~Malm\u00F6;55,5;347,75;10~;;;~",
                "UTF-16! `lat\tlon\tradius_km\tname\r~55.5\t\u221212.25\t1E1\t\"Malm\u00F6\"\r~`",
                "windows-1252! sep=;~name;latitude;longitude;radius_km;notes~ Malm\u00F6 ; 55.5 ; -12.25 ; 10 ; new"
            })
    void spreadsheetTablesReadLikeCleanOnes(String charset, String text) throws IOException {
        Path file =
                Files.writeString(folder.resolve("stations.csv"), text.replace("~", "\n"), Charset.forName(charset));
        assertThat(StationsFile.read(file)).containsExactly(Station.circle("Malm\u00F6", 55.5, -12.25, 10));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "name,latitude,longitude~a,1,2! line 1: no column 'radius_km'",
                "name,latitude,longitude,radius_km~a,95,2,3! line 2, column 'latitude': '95' is not a number from -90 to 90",
                "name,latitude,longitude,radius_km~a,1,2,3~a,1,2,3! line 3, key 'name': 'a' is given twice",
                "name,latitude,longitude,radius_km~a,55,5,12,25,10! decimal commas need semicolons",
                "name,latitude,longitude,radius_km,recipe~a,1,2,3,costal! key 'recipe': unknown recipe 'costal'; name a file, or choose from: ales",
                "name,latitude,longitude,radius_km,sever~a,1,2,3,1! key 'sever': unknown key; choose from",
                "name,latitude,longitude,radius_km,minor,severe~a,1,2,3,1,0.5! line 2, key 'name': high thresholds must rise",
                "name,latitude,longitude,radius_km,quantity~a,1,2,3,sla! choose from: surge, water-level",
                "{\"features\": [~{\"properties\": {\"name\": \"a\"}, \"geometry\": {\"type\": \"Line\"}}]}! line 2, key 'features.geometry.type'"
            })
    void wrongStationsAreRefusedWithLineKeyAndChoices(String text, String message) {
        assertThatThrownBy(() -> StationsFile.read(file(text)))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message);
    }

    @Test
    void strayByteLeavesTheOtherLettersAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("mixed.csv"), "name,lat,lon,radius_km\nMalm\u00F6,1,2,3\n");
        Files.writeString(file, "Sk\u00E5ne,1,2,3\n", Charset.forName("windows-1252"), StandardOpenOption.APPEND);
        assertThat(StationsFile.read(file)).extracting(Station::name).containsExactly("Malm\u00F6", "Sk\u00E5ne");
    }

    @Test
    void polygonMayCrossTheDateLineAndCarryThresholds() throws IOException {
        Station zone = StationsFile.read(file("""
                {"type": "Feature", "properties": {"name": "Fiji", "kind": "zone", "severe": 0.8, "low_minor": "off"},
                 "geometry": {"type": "Polygon", "coordinates": [[[179, -1], [181, -1], [181, 1], [179, 1], [179, -1]]]}}""")).get(0);
        assertThat(Stream.of(179.5, -179.5, 0.0, 178.0)
                        .map(longitude -> zone.area().contains(0, longitude)))
                .containsExactly(true, true, false, false);
        assertThat(zone.rule().high()).isEqualTo(Map.of(Severity.SEVERE, 0.8));
        assertThat(zone.rule().low()).isEmpty();
    }

    @Test
    void longEdgeIsStraightInLongitudeAndDoubtfulEntriesAreWarnedOf() throws IOException {
        Path tropics = file("""
        {"properties": {"name": "tropics"}, "geometry": {"type": "Polygon", "coordinates": [[[-170, -9], [170, -9], [170, 9], [-170, 9]]]}}""");
        Area area = StationsFile.read(tropics).get(0).area();
        assertThat(Stream.of(0.0, 169.0, 175.0).map(longitude -> area.contains(0, longitude)))
                .containsExactly(true, true, false);
        assertThat(Cli.ok("stations", file("name,latitude,longitude,radius_km,minor,owner\nBern,46.9,7.4,10,80,me\n"))
                        .err())
                .contains("which no sea reaches", "'owner' is no key", "wholly on land");
    }

    @Test
    void everyShippedRecipeLoadsRunsAndWritesItselfBack() throws IOException {
        for (String name : Recipes.names()) {
            Recipe recipe = Recipes.load(name);
            assertThat(Passes.process(new Pipeline(recipe, List.of(Passes.station("a"))), Passes.coastal(1, 0))
                            .levels
                            .get(0)
                            .count())
                    .as(name)
                    .isGreaterThan(2);
            assertThat(Recipes.load(file(recipe.settings()).toString()).settings())
                    .isEqualTo(recipe.settings());
        }
    }

    @Test
    void editedRecipeLeavesATraceAndAWrongOneIsRefused() throws IOException {
        assertThat(Recipes.load(file("threshold: 0.3").toString()).label())
                .isNotEqualTo(Recipes.load(file("threshold: 0.4").toString()).label());
        assertThatThrownBy(() -> Recipes.load(file("name: a~retracker: mle5").toString()))
                .hasMessageContainingAll("line 2", "'retracker'", "mle4");
        assertThatThrownBy(() -> Recipes.load(file("corrections:~  dry: [gim]").toString()))
                .hasMessageContainingAll("line 2", "'corrections.dry'", "model, weather");
    }

    @Test
    void optionBeatsEnvironmentBeatsFile() throws IOException {
        Settings settings = Settings.load(
                file("http: {port: 1, max_streams: 2, max_upload_mb: 3, token: '${T}'}~stations: s.csv"),
                Map.of("STRANDLINE_HTTP_PORT", "4", "STRANDLINE_HTTP_MAX_STREAMS", "5", "T", "0123456789abcdef"),
                Map.of("http.port", "6"));
        assertThat(Stream.of(Keys.PORT, Keys.MAX_STREAMS, Keys.MAX_UPLOAD).map(settings::get))
                .containsExactly(6, 5, 3);
        assertThat(settings.get(Keys.TOKEN)).isEqualTo("0123456789abcdef");
        assertThat(settings.path(Keys.STATIONS)).contains(folder.resolve("s.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "http:~  prot: 80! line 2, key 'http.prot': unknown key; choose from: host, port",
                "http:~  port: 70000! not between 0 and 65535",
                "http:~  token: hunter2! at least 16 characters",
                "http:~  token: \"hunter2! not valid YAML",
                "http:~  token: ${NOWHERE}! no variable NOWHERE",
                "webhooks:~- {name: a, url: 'http://127.0.0.1/', secret: hunter2}! key 'webhooks.secret': expected whsec_",
                "webhooks:~- {name: a, url: 'ftp://hunter2/'}! expected an http or https address"
            })
    void wrongSettingsAreRefusedWithoutShowingSecrets(String text, String message) {
        assertThatThrownBy(() -> Settings.load(file(text), Map.of(), Map.of()))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }
}
