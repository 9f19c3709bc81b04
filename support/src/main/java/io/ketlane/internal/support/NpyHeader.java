package io.ketlane.internal.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a NumPy .npy file says of its array: one or two dimensions, in either order and byte order, of a plain type. */
public final class NpyHeader {
    private static final int MAX_BYTES = 1 << 16;

    private final String type;
    private final ByteOrder order;
    private final boolean byColumns;
    private final double[] sizes;

    private NpyHeader(String text, Function<String, RuntimeException> error) {
        String descr = field(
                text,
                "descr",
                "['\"]([<>|=]?(?:[iu][1248]|b1|f[248]|c8|c16))['\"]",
                "a real or complex number type",
                error);
        type = descr.replaceFirst("[<>|=]", "");
        order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        byColumns = field(text, "fortran_order", "(True|False)", "True or False", error)
                .equals("True");
        String shape = field(
                text, "shape", "\\(\\s*(\\d+L?\\s*(?:,\\s*\\d+L?\\s*)?),?\\s*\\)", "one or two dimensions", error);
        sizes = Arrays.stream(shape.replace("L", "").split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Reads up to the first number. {@code error} makes the exception for what is wrong with the file. */
    public static NpyHeader read(InputStream in, Function<String, RuntimeException> error) throws IOException {
        if (!TextInput.startsWith(in, 0x93, 'N', 'U', 'M', 'P', 'Y')) {
            throw error.apply("it is not a .npy file, as numpy.save writes");
        }
        int version = take(in, 8, error).get(6);
        ByteBuffer length = take(in, version == 1 ? 2 : 4, error).order(ByteOrder.LITTLE_ENDIAN);
        long bytes = version == 1 ? Short.toUnsignedLong(length.getShort()) : Integer.toUnsignedLong(length.getInt());
        if (bytes > MAX_BYTES) {
            throw error.apply("the .npy header passes the limit of " + MAX_BYTES + " bytes");
        }
        return new NpyHeader(
                StandardCharsets.ISO_8859_1.decode(take(in, (int) bytes, error)).toString(), error);
    }

    /** It is a double, since the size that a file claims may overflow a long. */
    public double rows() {
        return sizes[0];
    }

    public double columns() {
        return sizes.length > 1 ? sizes[1] : 1;
    }

    public boolean byColumns() {
        return byColumns;
    }

    /** The next entries, each real part followed by its imaginary part. */
    public double[] entries(InputStream in, int count, Function<String, RuntimeException> error) throws IOException {
        ByteBuffer data =
                take(in, count * Integer.parseInt(type.substring(1)), error).order(order);
        boolean complex = type.startsWith("c");
        double[] parts = new double[2 * count];
        for (int i = 0; i < count; i++) {
            parts[2 * i] = number(data);
            parts[2 * i + 1] = complex ? number(data) : 0;
        }
        return parts;
    }

    private double number(ByteBuffer data) {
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

    private static String field(
            String text, String key, String value, String needed, Function<String, RuntimeException> error) {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(text);
        if (!matcher.find()) {
            throw error.apply("the .npy header's " + key + " must be " + needed);
        }
        return matcher.group(1);
    }

    private static ByteBuffer take(InputStream in, int count, Function<String, RuntimeException> error)
            throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw error.apply("the .npy file is cut short");
        }
        return ByteBuffer.wrap(bytes);
    }
}
