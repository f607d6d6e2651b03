package org.strandline.ingest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.strandline.mission.EchoMode;
import org.strandline.product.Granules;
import org.strandline.product.Product;
import org.strandline.text.InputException;
import org.strandline.text.Labels;

/** Copies of the Level 2 granules that Level 1B files may yet need. Each one's name says what it covers. */
final class Level2Shelf {
    private static final Pattern NAME = Pattern.compile("([a-z0-9-]+)_(lrm|sar)_(\\d)_(\\d{1,18})_(\\d{1,18})\\.nc");

    private final Path folder;

    Level2Shelf(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        // 0.1.0 named its copies after their pass alone.
        for (Path file : files()) {
            if (file.getFileName().toString().matches("[a-z0-9-]+_\\d+_\\d+\\.nc")) {
                try (Product product = Product.open(file)) {
                    Files.move(file, place(product), StandardCopyOption.REPLACE_EXISTING);
                } catch (InputException e) {
                    LoggerFactory.getLogger(Level2Shelf.class).warn("{} is not used: {}", file, e.getMessage());
                }
            }
        }
    }

    Path folder() {
        return folder;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.toList();
        }
    }

    private Path place(Product product) {
        Granules.Granule granule = Granules.Granule.of(product.file(), product);
        return folder.resolve(granule.mission() + "_" + Labels.of(granule.mode()) + "_" + granule.rank() + "_"
                + granule.first() + "_" + granule.last() + ".nc");
    }

    void keep(Product product) throws IOException {
        if (product.span().getCount() > 0) {
            Files.move(
                    Files.copy(
                            product.file(),
                            Files.createTempFile(folder, ".", ".tmp"),
                            StandardCopyOption.REPLACE_EXISTING),
                    place(product),
                    StandardCopyOption.ATOMIC_MOVE);
        }
    }

    List<Granules.Granule> matching(Granules.Granule level1) throws IOException {
        List<Granules.Granule> all = new ArrayList<>();
        for (Path file : files()) {
            Matcher name = NAME.matcher(file.getFileName().toString());
            if (name.matches()) {
                all.add(new Granules.Granule(
                        file,
                        name.group(1),
                        Labels.parse(EchoMode.class, "mode", name.group(2)),
                        Integer.parseInt(name.group(3)),
                        Long.parseLong(name.group(4)),
                        Long.parseLong(name.group(5))));
            }
        }
        return Granules.matching(level1, all);
    }
}
