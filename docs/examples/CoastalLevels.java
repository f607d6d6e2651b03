import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.strandline.pipeline.Events;
import org.strandline.pipeline.Pipeline;
import org.strandline.pipeline.Recipes;
import org.strandline.pipeline.Station;
import org.strandline.product.Product;
import org.strandline.sealevel.Height;
import org.strandline.station.Level;
import org.strandline.waveform.Waveform;

/** Prints the good heights near the coast and one station's level, for the product named on the command line. */
public class CoastalLevels implements Events {
    public static void main(String[] arguments) {
        List<Waveform> records = new ArrayList<>();
        try (Product product = Product.open(Path.of(arguments[0]))) {
            product.read(records::add);
        }
        Station station = Station.circle("Egmond", 52.64, 4.52, 10);
        new Pipeline(Recipes.load("coastal"), List.of(station)).process(records, new CoastalLevels());
    }

    @Override
    public void height(Height height) {
        if (height.good() && height.coastKm() < 3) {
            System.out.printf(Locale.ROOT, "%.1f km: %.3f m%n", height.coastKm(), height.sea().ssh());
        }
    }

    @Override
    public void level(Level level) {
        System.out.printf(Locale.ROOT, "%s: surge %.2f m%n", level.station(), level.surge());
    }
}
