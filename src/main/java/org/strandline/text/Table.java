package org.strandline.text;

import static java.lang.Double.NaN;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as spreadsheets and data providers save it: any delimiter, title rows, empty rows, decimal commas. */
public final class Table {
    private static final int HEADER_SEARCH_ROWS = 200;
    private static final int LONGEST_LINE = 1 << 16;
    /** So many fit in a heap of 256 MB. A gauge's rows are not held, and may be more. */
    private static final int MOST_CELLS = 1_500_000;

    private static final int HEAD_CELLS = 40_000;
    private static final Pattern BLANKS = Pattern.compile("[ \\t]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+\u2212]?\\d+,\\d+");
    private static final Pattern UNIT = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Set<String> MISSING =
            Set.of("", "-", "--", "\u2014", "\u2013", "na", "n/a", "#n/a", "nan", "null", "none");

    /** One row and its line in the file. */
    public record Row(int line, List<String> cells) {
        /** The cell, or an empty text for a missing cell or column. */
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private final String file;
    private final char delimiter;
    private final Row header;
    private final List<Row> rows;

    private final Consumer<Predicate<Row>> source;
    private final Supplier<Boolean> decimalComma = new Lazy<>(this::hasDecimalCommas);

    private Table(String file, char delimiter, Row header, List<Row> rows, Consumer<Predicate<Row>> source) {
        this.file = file;
        this.delimiter = delimiter;
        this.header = header;
        this.rows = rows;
        this.source = source;
    }

    /** Reads a file whose header holds these columns; each is a name or several joined by {@code |}. */
    public static Table read(Path file, String... columns) {
        return split(file.toString(), TextFile.read(file)).withHeader(columns);
    }

    /** Splits the text into rows, with no header yet. */
    public static Table split(String file, String text) {
        return split(file, text, true);
    }

    /** The same with only the first rows held; {@link #eachRow} gives them all. */
    @Internal
    public static Table head(String file, String text) {
        return split(file, text, false);
    }

    private static Table split(String file, String text, boolean whole) {
        refuseLongLines(file, text);
        char delimiter = delimiter(text);
        Consumer<Predicate<Row>> source = out -> parse(file, text, delimiter, out);
        List<Row> rows = new ArrayList<>();
        int[] cells = {0};
        source.accept(row -> {
            cells[0] += row.cells().size() + 1;
            if (cells[0] > MOST_CELLS) {
                throw new InputException(file + ": a table may have at most " + MOST_CELLS + " cells; split it");
            }
            return rows.add(row) && (whole || cells[0] < HEAD_CELLS);
        });
        if (rows.isEmpty()) {
            throw new InputException(file + ": the file is empty");
        }
        return new Table(file, delimiter, new Row(0, List.of()), rows, source);
    }

    /** Refuses what would make one row as large as the file. */
    @Internal
    public static void refuseLongLines(String file, String text) {
        for (int start = 0, line = 1; start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (end - start > LONGEST_LINE) {
                throw new InputException(
                        file + ", line " + line + ": a line may have at most " + LONGEST_LINE + " characters");
            }
            start = end + 1;
        }
    }

    private static void parse(String file, String text, char delimiter, Predicate<Row> out) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .setTrailingData(true)
                .get();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(new Lines(text, delimiter), format)) {
            for (CSVRecord record : parser) {
                String[] cells = record.values();
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = cells[i].replace('\u00A0', ' ')
                            .replace("\u200B", "")
                            .strip();
                    blank &= cells[i].isEmpty();
                }
                if (!blank
                        && !"#".equals(cells[0])
                        && !cells[0].startsWith("# ")
                        && !out.test(new Row(line, List.of(cells)))) {
                    return;
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + ", line " + line + ": a quotation mark is not closed", e);
        }
    }

    /** The text a line at a time, with runs of blanks as one where blanks part the cells. */
    private static final class Lines extends Reader {
        private final Iterator<String> lines;
        private final char delimiter;
        private String line = "";
        private int position;
        /** The characters since a line last had an even number of quotation marks in all. */
        private int quoted;

        Lines(String text, char delimiter) {
            lines = text.lines().iterator();
            this.delimiter = delimiter;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (position == line.length()) {
                if (!lines.hasNext()) {
                    return -1;
                }
                line = (delimiter == ' '
                                ? BLANKS.matcher(lines.next().stripLeading()).replaceAll(" ")
                                : lines.next()) + "\n";
                position = 0;
                boolean opens = line.startsWith("\"") || line.contains(delimiter + "\"");
                quoted = line.indexOf('"') >= 0
                                && (quoted > 0 || opens)
                                && line.chars().filter(letter -> letter == '"').count() % 2 == 1
                        ? quoted > 0 ? 0 : 1
                        : quoted > 0 ? quoted + line.length() : 0;
                if (quoted > LONGEST_LINE) {
                    throw new IOException("an open quotation");
                }
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, into, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {
            line = "";
            position = 0;
        }
    }

    /** Gives every row from a line on, without repeats of the header. */
    @Internal
    public void eachRow(int fromLine, Consumer<Row> out) {
        source.accept(row -> {
            if (row.line() >= fromLine && !row.cells().equals(header.cells())) {
                out.accept(row);
            }
            return true;
        });
    }

    /** The same rows under other headings. */
    @Internal
    public Table headed(List<String> headings) {
        return new Table(file, delimiter, new Row(header.line(), headings), rows, source);
    }

    @Internal
    public char delimiter() {
        return delimiter;
    }

    private static char delimiter(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(HEADER_SEARCH_ROWS)
                .map(line -> line.replaceAll("\"[^\"]*\"", "").strip())
                .toList();
        if (!lines.isEmpty() && lines.get(0).matches("sep=[^\"]")) {
            return lines.get(0).charAt(4);
        }
        // The comma comes last: it also stands in the numbers of tables that use another delimiter.
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            long holding =
                    lines.stream().filter(line -> line.indexOf(candidate) >= 0).count();
            if (holding >= Math.min(2, lines.size()) && holding * 2 >= lines.size()) {
                return candidate;
            }
        }
        return ' ';
    }

    /** The rows below the first one that names all these columns. */
    public Table withHeader(String... columns) {
        Table best = below(0);
        for (int i = 0;
                i < Math.min(rows.size(), HEADER_SEARCH_ROWS)
                        && !best.lacking(columns).isEmpty();
                i++) {
            Table candidate = below(i);
            if (candidate.lacking(columns).size() < best.lacking(columns).size()) {
                best = candidate;
            }
        }
        if (!best.lacking(columns).isEmpty()) {
            throw best.error(
                    best.header,
                    "no column " + String.join(", ", best.lacking(columns)) + " among: "
                            + String.join(", ", best.header.cells()));
        }
        return best;
    }

    private List<String> lacking(String... columns) {
        return Arrays.stream(columns)
                .filter(names -> column(names) < 0)
                .map(names -> "'" + names.split("\\|")[0] + "'")
                .toList();
    }

    /** The table that has row {@code index} as its header; -1 for one without a header. */
    public Table below(int index) {
        return new Table(
                file, delimiter, index < 0 ? header : rows.get(index), rows.subList(index + 1, rows.size()), source);
    }

    public Row header() {
        return header;
    }

    /** The rows, without repeats of the header. */
    public List<Row> rows() {
        return rows.stream().filter(row -> !row.cells().equals(header.cells())).toList();
    }

    /** The index of the first of these names (joined by {@code |}) that heads a column, or -1. */
    public int column(String names) {
        for (String name : names.split("\\|")) {
            for (int i = 0; i < header.cells().size(); i++) {
                if (name(i).equals(name) || (name(i) + "_" + unit(i)).equals(name)) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** A heading in lower case, with underscores between words and without what stands in brackets. */
    public String name(int column) {
        return UNIT.matcher(header.cell(column).toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip()
                .replace(' ', '_');
    }

    /** What a heading has in brackets, in lower case. */
    public String unit(int column) {
        Matcher unit = UNIT.matcher(header.cell(column));
        return unit.find() ? unit.group(1).strip().toLowerCase(Locale.ROOT) : "";
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A reader of one column's numbers; NaN for an empty cell. */
    public ToDoubleFunction<Row> numbers(int column) {
        return row -> number(row, column, row.cell(column));
    }

    private boolean hasDecimalCommas() {
        return delimiter == ';'
                || rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> cell.indexOf(',') > 0
                                && DECIMAL_COMMA.matcher(cell).matches()
                                && !THOUSANDS.matcher(cell).matches());
    }

    /** The number that is written in a cell, or in this part of it; NaN if it is missing. */
    @Internal
    public double number(Row row, int column, String text) {
        if (Numbers.isPlain(text)) {
            refuseSurplusCells(row);
            return Double.parseDouble(text);
        }
        String cell = text.replaceAll("[ \u202F']|\u00B0$", "");
        if (isMissing(cell)) {
            return NaN;
        }
        refuseSurplusCells(row);
        if (!decimalComma.get() && THOUSANDS.matcher(cell).matches()) {
            throw error(
                    row,
                    column,
                    "'" + cell + "' is ambiguous: a decimal comma or a thousands separator? Use a decimal point");
        }
        boolean commaLast = cell.lastIndexOf(',') > cell.lastIndexOf('.');
        double value = Numbers.parse(commaLast ? cell.replace(".", "").replace(',', '.') : cell.replace(",", ""));
        if (Double.isNaN(value)) {
            throw error(row, column, "'" + row.cell(column) + "' is not a number");
        }
        return value;
    }

    private void refuseSurplusCells(Row row) {
        int headings = header.cells().size();
        if (delimiter == ','
                && headings > 0
                && row.cells().size() > headings
                && row.cell(headings).matches("\\d+")) {
            throw error(row, "more cells than headings; decimal commas need semicolons between the cells");
        }
    }

    /** As {@link #numbers}, refusing empty cells and values out of range. */
    public ToDoubleFunction<Row> numbers(int column, double least, double most) {
        ToDoubleFunction<Row> numbers = numbers(column);
        return row -> {
            double value = numbers.applyAsDouble(row);
            if (!(value >= least && value <= most)) {
                throw error(
                        row,
                        column,
                        "'" + row.cell(column) + "' is not a number from " + Numbers.plain(least) + " to "
                                + Numbers.plain(most));
            }
            return value;
        };
    }

    /** A reader of times, from the text that {@code text} takes out of a row. */
    public ToLongFunction<Row> times(Function<Row, String> text, ZoneId zone) {
        DateReader reader = new DateReader(rows.stream().map(text).toList(), zone);
        return row -> {
            try {
                return reader.read(text.apply(row));
            } catch (InputException e) {
                throw error(row, InputException.describe(e));
            }
        };
    }

    /** A reader of one column's times, in the zone that its heading names, else UTC. */
    public ToLongFunction<Row> times(int column) {
        return times(
                row -> row.cell(column),
                TimeZones.inHeading(header.cell(column))
                        .map(name -> TimeZones.named(name)
                                .orElseThrow(() -> error(
                                        header,
                                        column,
                                        "unknown time zone '" + name + "'; give an offset such as UTC+1")))
                        .orElse(ZoneOffset.UTC));
    }

    public InputException error(Row row, String problem) {
        return new InputException(file + ", line " + row.line() + ": " + problem);
    }

    public InputException error(Row row, int column, String problem) {
        String name = header.cell(column).isEmpty() ? String.valueOf(column + 1) : "'" + header.cell(column) + "'";
        return new InputException(file + ", line " + row.line() + ", column " + name + ": " + problem);
    }
}
