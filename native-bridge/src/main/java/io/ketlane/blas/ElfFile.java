package io.ketlane.blas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Checks a Linux library before it is loaded. The loader maps one that is cut short, and the process dies on reading
 * it.
 */
final class ElfFile {
    private static final int MAGIC = 0x7F454C46;
    private static final int HEADER_BYTES = 64;
    private static final int SEGMENT_BYTES = 56;

    private ElfFile() {}

    /** Whether the file is a 64-bit ELF object that holds every segment that its header lists. */
    static boolean isWhole(Path library) throws IOException {
        try (FileChannel file = FileChannel.open(library)) {
            ByteBuffer header = read(file, 0, HEADER_BYTES);
            if (header.hasRemaining() || header.order(ByteOrder.BIG_ENDIAN).getInt(0) != MAGIC) {
                return false;
            }
            long table = header.order(ByteOrder.nativeOrder()).getLong(32);
            int segments = Short.toUnsignedInt(header.getShort(56));
            if (table < 0 || table > file.size()) {
                return false;
            }
            for (int i = 0; i < segments; i++) {
                ByteBuffer segment = read(file, table + (long) i * SEGMENT_BYTES, SEGMENT_BYTES)
                        .order(ByteOrder.nativeOrder());
                long offset = segment.getLong(8);
                long length = segment.getLong(32);
                if (segment.hasRemaining() || (offset | length) < 0 || length > file.size() - offset) {
                    return false;
                }
            }
            return true;
        }
    }

    private static ByteBuffer read(FileChannel file, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        file.read(bytes, position);
        return bytes;
    }
}
