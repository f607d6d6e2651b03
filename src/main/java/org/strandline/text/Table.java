package org.strandline.text;

import static java.lang.Double.NaN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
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

    private Table(String file, char delimiter, Row header, List<Row> rows) {
        this.file = file;
        this.delimiter = delimiter;
        this.header = header;
        this.rows = rows;
    }

    /** Reads a file whose header holds these columns; each is a name or several joined by {@code |}. */
    public static Table read(Path file, String... columns) {
        return split(file.toString(), TextFile.read(file)).withHeader(columns);
    }

    /** Splits the text into rows, with no header yet. */
    public static Table split(String file, String text) {
        char delimiter = delimiter(text);
        String body = delimiter == ' ' ? text.replaceAll("(?m)^[ \\t]+", "").replaceAll("[ \\t]+", " ") : text;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(body, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00A0', ' ')
                                .replace("\u200B", "")
                                .strip())
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())
                        && !cells.get(0).matches("#( .*)?")) {
                    rows.add(new Row(line, cells));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + ", line " + line + ": a quotation mark is not closed", e);
        }
        if (rows.isEmpty()) {
            throw new InputException(file + ": the file is empty");
        }
        return new Table(file, delimiter, new Row(0, List.of()), rows);
    }

    private static char delimiter(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(HEADER_SEARCH_ROWS)
                .map(line -> line.replaceAll("\"[^\"]*\"", "").strip())
                .toList();
        if (!lines.isEmpty() && lines.get(0).matches("sep=.")) {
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
        return new Table(file, delimiter, index < 0 ? header : rows.get(index), rows.subList(index + 1, rows.size()));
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
        boolean decimalComma = delimiter == ';'
                || rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> cell.matches("[-+\u2212]?\\d+,\\d+")
                                && !THOUSANDS.matcher(cell).matches());
        return row -> {
            String cell = row.cell(column).replaceAll("[ \u202F\u00B0']", "");
            if (isMissing(cell)) {
                return NaN;
            }
            refuseSurplusCells(row);
            if (!decimalComma && THOUSANDS.matcher(cell).matches()) {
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
        };
    }

    private void refuseSurplusCells(Row row) {
        int headings = header.cells().size();
        if (delimiter == ',' && headings > 0 && row.cell(headings).matches("\\d+")) {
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
        return times(row -> row.cell(column), DateReader.offset(unit(column)).orElse(ZoneOffset.UTC));
    }

    public InputException error(Row row, String problem) {
        return new InputException(file + ", line " + row.line() + ": " + problem);
    }

    public InputException error(Row row, int column, String problem) {
        String name = header.cell(column).isEmpty() ? String.valueOf(column + 1) : "'" + header.cell(column) + "'";
        return new InputException(file + ", line " + row.line() + ", column " + name + ": " + problem);
    }
}
