package io.ketlane.files;

import io.ketlane.engine.ComplexMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's .npy: one or two dimensions, in either order and byte order, of any plain numeric type. */
final class NpyReader {
    private static final int MAX_HEADER = 1 << 16;

    private NpyReader() {}

    static ComplexMatrix read(Source source) {
        try (InputStream in = source.bytes()) {
            int version = take(source, in, 8).get(6);
            ByteBuffer length = take(source, in, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
            long headerBytes =
                    version == 1 ? Short.toUnsignedLong(length.getShort()) : Integer.toUnsignedLong(length.getInt());
            if (headerBytes > MAX_HEADER) {
                throw source.error("the .npy header passes the limit of " + MAX_HEADER + " bytes");
            }
            String header = StandardCharsets.ISO_8859_1
                    .decode(take(source, in, (int) headerBytes))
                    .toString();
            String type = field(
                    source,
                    header,
                    "descr",
                    "['\"]([<>|=]?(?:[iu][1248]|b1|f[248]|c8|c16))['\"]",
                    "a real or complex number type");
            boolean byColumns = field(source, header, "fortran_order", "(True|False)", "True or False")
                    .equals("True");
            String shape = field(
                    source,
                    header,
                    "shape",
                    "\\(\\s*(\\d+L?\\s*(?:,\\s*\\d+L?\\s*)?),?\\s*\\)",
                    "one or two dimensions");
            double[] sizes = Arrays.stream(shape.replace("L", "").split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            MatrixFiles.checkSize(source, sizes[0], sizes.length > 1 ? sizes[1] : 1);
            return entries(source, in, type, (int) sizes[0], sizes.length > 1 ? (int) sizes[1] : 1, byColumns);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static ComplexMatrix entries(
            Source source, InputStream in, String type, int rows, int columns, boolean byColumns) throws IOException {
        String plain = type.replaceFirst("[<>|=]", "");
        ByteBuffer data = take(source, in, rows * columns * Integer.parseInt(plain.substring(1)));
        data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        double[] parts = new double[2 * rows * columns];
        for (int i = 0; i < rows * columns; i++) {
            int entry = byColumns ? i % rows * columns + i / rows : i;
            parts[2 * entry] = number(data, plain);
            parts[2 * entry + 1] = plain.startsWith("c") ? number(data, plain) : 0;
            if (!Double.isFinite(parts[2 * entry]) || !Double.isFinite(parts[2 * entry + 1])) {
                throw source.error(
                        "row " + (entry / columns + 1) + ", column " + (entry % columns + 1) + " is NaN or infinite");
            }
        }
        return ComplexMatrix.ofInterleaved(rows, columns, parts);
    }

    private static double number(ByteBuffer data, String type) {
        return switch (type) {
            case "f8", "c16" -> data.getDouble();
            case "f4", "c8" -> data.getFloat();
            case "f2" -> Float.float16ToFloat(data.getShort());
            case "i8" -> (double) data.getLong();
            case "i4" -> data.getInt();
            case "i2" -> data.getShort();
            case "i1" -> data.get();
            case "u8" -> Double.parseDouble(Long.toUnsignedString(data.getLong()));
            case "u4" -> (double) Integer.toUnsignedLong(data.getInt());
            case "u2" -> Short.toUnsignedInt(data.getShort());
            default -> Byte.toUnsignedInt(data.get());
        };
    }

    private static String field(Source source, String header, String key, String value, String needed) {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!matcher.find()) {
            throw source.error("the .npy header's " + key + " must be " + needed);
        }
        return matcher.group(1);
    }

    private static ByteBuffer take(Source source, InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw source.error("the .npy file is cut short");
        }
        return ByteBuffer.wrap(bytes);
    }
}
