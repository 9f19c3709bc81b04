package io.ketlane.internal.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The one place where users' files become text: it undoes gzip, and recognises the encodings that people save in. */
public final class TextInput {
    private static final int BUFFER = 1 << 16;

    private TextInput() {}

    /** Whether this is the name of standard input, "-". */
    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** What messages call a file. */
    public static String nameOf(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    /** A file's bytes, unzipped. The stream supports {@code mark}. */
    public static InputStream bytes(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        InputStream in =
                new BufferedInputStream(isStandardInput(file) ? System.in : Files.newInputStream(file), BUFFER);
        try {
            return startsWith(in, 0x1F, 0x8B) ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public static boolean startsWith(InputStream in, int... prefix) throws IOException {
        in.mark(prefix.length);
        boolean matches = true;
        for (int expected : prefix) {
            matches &= in.read() == expected;
        }
        in.reset();
        return matches;
    }

    /** The text of a stream that supports {@code mark}, without its byte-order mark. */
    public static Reader decode(InputStream in) throws IOException {
        if (startsWith(in, 0xFF, 0xFE, 0, 0)) {
            return after(4, in, UTF_32LE);
        } else if (startsWith(in, 0, 0, 0xFE, 0xFF)) {
            return after(4, in, UTF_32BE);
        } else if (startsWith(in, 0xFF, 0xFE)) {
            return after(2, in, UTF_16LE);
        } else if (startsWith(in, 0xFE, 0xFF)) {
            return after(2, in, UTF_16BE);
        }
        while (startsWith(in, 0xEF, 0xBB, 0xBF)) {
            in.skipNBytes(3);
        }
        in.mark(BUFFER);
        byte[] head = in.readNBytes(512);
        in.reset();
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return new Utf8OrWindows(in);
        } else if (Math.min(zeros[0], zeros[1]) <= head.length / 50 && zeros[0] + zeros[1] > head.length / 4) {
            return after(0, in, zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
        }
        throw new IOException("it is not a text file");
    }

    private static Reader after(int skipped, InputStream in, Charset charset) throws IOException {
        in.skipNBytes(skipped);
        return new InputStreamReader(in, charset.newDecoder());
    }

    /** A whole file of at most {@code limit} characters, with every line ending as a line feed. */
    public static String read(Path file, int limit, Refusal refusal) {
        try (InputStream in = bytes(file);
                Reader reader = decode(in)) {
            StringBuilder text = new StringBuilder();
            boolean tooLong = Files.isRegularFile(file) && Files.size(file) > 4L * limit;
            char[] buffer = new char[BUFFER];
            for (int count; !tooLong && (count = reader.read(buffer)) >= 0; tooLong = text.length() > limit) {
                text.append(buffer, 0, count);
            }
            if (tooLong) {
                IOException cause = new IOException("longer than the limit of " + limit + " characters");
                throw refusal.of(nameOf(file) + ": " + cause.getMessage(), cause);
            }
            return text.toString()
                    .replace("\r\r\n", "\n")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n')
                    .replace("\u001A", "");
        } catch (IOException e) {
            throw refusal.of(FileErrors.cannotRead(nameOf(file), e), e);
        }
    }

    /** Part of a user's text, fit to quote in a message. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** UTF-8, with any byte that is not valid there read as Windows-1252. That needs no first pass over a long file. */
    private static final class Utf8OrWindows extends Reader {
        private final InputStream in;
        private final CharsetDecoder decoder = UTF_8.newDecoder();
        private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
        private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
        private boolean ended;

        Utf8OrWindows(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            while (!chars.hasRemaining() && !ended) {
                refill();
            }
            int count = Math.min(length, chars.remaining());
            chars.get(into, offset, count);
            return count == 0 && length > 0 ? -1 : count;
        }

        @SuppressWarnings("ByteBufferBackingArray")
        private void refill() throws IOException {
            bytes.compact();
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
            chars.clear();
            for (CoderResult result = decoder.decode(bytes, chars, ended);
                    result.isError();
                    result = decoder.decode(bytes, chars, ended)) {
                byte[] stray = new byte[result.length()];
                bytes.get(stray);
                chars.put(new String(stray, Charset.forName("windows-1252")));
            }
            chars.flip();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
