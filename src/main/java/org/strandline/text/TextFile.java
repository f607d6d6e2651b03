package org.strandline.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Reads a text file in whichever encoding an editor or spreadsheet saved it. */
public final class TextFile {
    public static final int MAX_BYTES = 64 << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextFile() {}

    /** The text, without a byte-order mark and with line feeds for line ends. */
    public static String read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file + ": this is a folder, not a file");
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file + ": a text file may have at most " + (MAX_BYTES >> 20) + " MB");
            }
            String text = decode(file, Files.readAllBytes(file));
            if (text.startsWith("PK\u0003\u0004")) {
                throw new InputException(file + ": this is a zip or a spreadsheet workbook; save it as CSV");
            }
            if (text.indexOf(0) >= 0) {
                throw new InputException(file + ": this is not a text file");
            }
            return text.replace("\uFEFF", "")
                    .replace("\u001A", "")
                    .replace("\r\r\n", "\n")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read (" + InputException.describe(e) + ")", e);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xFF) << 8 | bytes[1] & 0xFF;
            if (mark == 0xFFFE || mark == 0xFEFF) {
                return new String(bytes, StandardCharsets.UTF_16);
            }
            if (bytes[0] == 0 ^ bytes[1] == 0) {
                return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
            }
        }
        // Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file.
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        boolean legacy = false;
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS));
            legacy = true;
        }
        if (legacy) {
            LoggerFactory.getLogger(TextFile.class)
                    .warn("{} is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if names look wrong", file);
        }
        return out.flip().toString();
    }
}
