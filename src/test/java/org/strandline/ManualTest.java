package org.strandline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual as the release archive holds it. */
class ManualTest {
    private static List<String> found(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> anchors(Path page) throws IOException {
        return found("(?m)^#+ (.*)", page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void everyLinkLeadsToSomethingInTheArchive() throws IOException {
        List<String> packed = found("<include>(.*?)</include>", Path.of("src/assembly/archive.xml"));
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            pages = Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
        List<Path> reached = new ArrayList<>(List.of(Path.of("README.md")));
        for (Path page : pages) {
            for (String link : found("]\\((?!https?:)([^)]+)\\)", page)) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty()
                        ? page
                        : page.resolveSibling(parts[0]).normalize();
                assertThat(target).as("%s in %s", link, page).exists();
                assertThat(packed)
                        .as("what packs %s, a link in %s", link, page)
                        .anyMatch(glob -> FileSystems.getDefault()
                                .getPathMatcher("glob:" + glob)
                                .matches(target));
                if (parts.length > 1) {
                    assertThat(anchors(target)).as("%s in %s", link, page).contains(parts[1]);
                }
                if (page.equals(reached.get(0))) {
                    reached.add(target);
                }
            }
        }
        assertThat(reached).as("the pages that the README leads to").containsAll(pages);
    }
}
