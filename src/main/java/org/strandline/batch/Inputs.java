package org.strandline.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.strandline.product.NotAProductException;
import org.strandline.product.Product;
import org.strandline.product.ProductFiles;
import org.strandline.text.InputException;

/** Opens the products among some files and folders, and tells which belong together. */
public final class Inputs {
    private final List<Input> inputs = new ArrayList<>();
    private final Set<Path> needingLevel2 = new HashSet<>();
    private final Map<String, Input> level2 = new HashMap<>();
    private final Reporter reporter;

    private Inputs(Reporter reporter) {
        this.reporter = reporter;
    }

    /** The products in the order given; within a folder, by path. */
    public static List<Input> find(List<Path> paths, Reporter reporter) throws IOException {
        Inputs found = new Inputs(reporter);
        for (Path path : paths) {
            if (Files.isDirectory(path) && !ProductFiles.isProductFolder(path)) {
                int handled = 0;
                for (Path file : ProductFiles.under(path, ProductFiles::looksLikeProduct)) {
                    handled += found.add(file, true) ? 1 : 0;
                }
                if (handled == 0) {
                    reporter.refused(path, "there is no product file in this folder");
                }
            } else {
                found.add(path, false);
            }
        }
        return found.inputs.stream().map(found::joined).toList();
    }

    private boolean add(Path path, boolean inFolder) {
        try (Product product = Product.open(path)) {
            Set<String> passes = new LinkedHashSet<>(Set.of(product.origin().key()));
            if (product.hasManyPasses()) {
                product.read(record -> passes.add(record.origin().key()));
            }
            Input input = new Input(path, product.origin(), passes, product.slots(), product.instrument(), null);
            inputs.add(input);
            if (product.needsLevel2()) {
                needingLevel2.add(path);
            }
            if (product.givesLevel2()) {
                level2.merge(
                        input.origin().key(),
                        input,
                        (old, other) -> other.origin().rank() >= old.origin().rank() ? other : old);
            }
        } catch (InputException | UncheckedIOException e) {
            if (inFolder && e instanceof NotAProductException) {
                reporter.note(path + ": passed over, not an altimetry product");
                return false;
            }
            reporter.refused(path, InputException.describe(e));
        }
        return true;
    }

    private Input joined(Input input) {
        if (!needingLevel2.contains(input.path())) {
            return input;
        }
        Input partner = level2.get(input.origin().key());
        if (partner == null) {
            reporter.note(input.path() + ": no Level 2 file of this pass was given, so it gives ranges but no heights");
        }
        return new Input(
                input.path(),
                input.origin(),
                input.passes(),
                input.slots(),
                input.instrument(),
                partner == null ? null : partner.path());
    }

    /** Files that share a pass go into one group, in order. Groups do not depend on each other. */
    static List<List<Input>> groups(List<Input> inputs) {
        Map<String, Integer> firstWith = new HashMap<>();
        int[] leader = IntStream.range(0, inputs.size()).toArray();
        for (int i = 0; i < leader.length; i++) {
            for (String pass : inputs.get(i).passes()) {
                int own = root(leader, i);
                int other = root(leader, firstWith.merge(pass, i, Math::min));
                leader[Math.max(own, other)] = Math.min(own, other);
            }
        }
        Map<Integer, List<Input>> groups = new TreeMap<>();
        for (int i = 0; i < leader.length; i++) {
            groups.computeIfAbsent(root(leader, i), first -> new ArrayList<>()).add(inputs.get(i));
        }
        return List.copyOf(groups.values());
    }

    private static int root(int[] leader, int index) {
        return leader[index] == index ? index : root(leader, leader[index]);
    }
}
