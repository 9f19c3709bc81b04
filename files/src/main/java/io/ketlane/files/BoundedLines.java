package io.ketlane.files;

import java.io.IOException;
import java.io.Reader;

/**
 * Refuses an endless line before anything tries to hold it, and blanks the end-of-file mark of old Windows programs. It
 * ends the last line too, so that a quote left open there shows as any other does.
 */
final class BoundedLines extends Reader {
    private static final int MAX_LINE = 1 << 22;

    private final Reader in;
    private int length;

    BoundedLines(Reader in) {
        this.in = in;
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
        int count = in.read(into, offset, most);
        if (count < 0 && length > 0) {
            into[offset] = '\n';
            count = 1;
        }
        length += Math.max(0, count);
        for (int at = offset + count - 1; at >= offset; at--) {
            if (into[at] == '\n' || into[at] == '\r') {
                length = offset + count - 1 - at;
                break;
            } else if (into[at] == 0x1A) {
                into[at] = ' ';
            }
        }
        if (length > MAX_LINE) {
            throw new IOException("a line is longer than the limit of " + MAX_LINE + " characters");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
