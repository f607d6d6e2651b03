package org.strandline.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A connection with prepared statements only, so that users' text never becomes SQL. Not thread-safe. */
final class Sql implements AutoCloseable {
    /** Reads the current row. */
    interface RowReader<V> {
        V read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    Sql(Path file) {
        try {
            connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri()
                    + "?busy_timeout=30000&synchronous=NORMAL&jdbc.get_generated_keys=false");
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(SQLException error) {
        return new UncheckedIOException(new IOException("the database failed: " + error.getMessage()));
    }

    private PreparedStatement bind(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    /** Runs statements without parameters. */
    void script(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    int update(String sql, @Nullable Object... values) {
        try {
            return bind(sql, values).executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Reads rows for as long as the reader answers true. */
    void each(String sql, RowReader<Boolean> reader, @Nullable Object... values) {
        try (ResultSet rows = bind(sql, values).executeQuery()) {
            boolean more = true;
            while (more && rows.next()) {
                more = reader.read(rows);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    <V> List<V> list(String sql, RowReader<V> reader, @Nullable Object... values) {
        List<V> results = new ArrayList<>();
        each(sql, row -> results.add(reader.read(row)), values);
        return results;
    }

    long number(String sql, @Nullable Object... values) {
        return list(sql, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
    }

    /** All of the work or none. After a failure, close the connection: that rolls back. */
    void transaction(Runnable work) {
        try {
            connection.setAutoCommit(false);
            work.run();
            connection.setAutoCommit(true);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
