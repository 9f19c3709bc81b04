package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.SparseMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFilesTest {
    @TempDir
    Path folder;

    /** Lines end at slashes, M stands for the Matrix Market banner's start, and the matrix is by rows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2.5/-3,4                                          | 1 0 2.5 0 -3 0 4 0
            1;2,5/-3;4                                          | 1 0 2.5 0 -3 0 4 0
            1.0e+00  2.5e+00/ -3 4//                            | 1 0 2.5 0 -3 0 4 0
            My matrix/a,b/1,2.5/-3,4                            | 1 0 2.5 0 -3 0 4 0
            ,0,1/0,1,2.5/1,-3,4                                 | 1 0 2.5 0 -3 0 4 0
            1+2j,(0.5-1e1j)/-3j, 4 - 2i                         | 1 2 0.5 -10 0 -3 4 -2
            (1+2j) (0.5-1e1j)/(0-3j) (4-2j)                     | 1 2 0.5 -10 0 -3 4 -2
            M array real general/% note/2 2/1/-3/2.5D0/4        | 1 0 2.5 0 -3 0 4 0
            M ARRAY Real Symmetric/2 2/1/2/3                    | 1 0 2 0 2 0 3 0
            M array unsigned-integer general/2 2/1/3/2/4        | 1 0 2 0 3 0 4 0
            M array integer skew-symmetric/2 2/5                | 0 0 -5 0 5 0 0 0
            M array complex hermitian/2 2/1 0/2 3/4 0           | 1 0 2 -3 2 3 4 0
            M coordinate real general/2 2 3/1 2 1/1 2 1,5//2 1 7| 0 0 2.5 0 7 0 0 0
            M coordinate pattern symmetric/2 2 2/2 1/2 2        | 0 0 1 0 1 0 1 0
            M coordinate complex symmetric/2 2 1/2 1 1 2        | 0 0 1 2 1 2 0 0
            M coordinate complex hermitian/2 2 1/1 2 1 2        | 0 0 1 2 1 -2 0 0
            M coordinate complex skew-symmetric/2 2 1/2 1 1 2   | 0 0 -1 -2 1 2 0 0
            """)
    void everyFormReadsInAnyEncodingAndLocale(String text, String entries) throws IOException {
        double[] expected = Arrays.stream(entries.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Locale usual = Locale.getDefault();
        try {
            for (Locale locale : List.of(Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
                Locale.setDefault(locale);
                assertThat(read(bytes(text)).toInterleaved()).containsExactly(expected, within(0.0));
                assertThat(read(TableFileTest.gzip(
                                        expand(text).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)))
                                .toInterleaved())
                        .containsExactly(expected, within(0.0));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/2.5/-3",
                "1,2.5,-3",
                "b/1/2.5/-3",
                "1;2,5;-3",
                "1 2.5 -3",
                "\"1\"/\"2,5\"/\"-3\"",
                "1/2,5/-3",
                "M array real general/3 1/1/2.5/-3",
                "%%MatrixMarket vector coordinate real general/3 3/1 1/3 -3/2 2.5"
            })
    void aVectorIsARowOrAColumn(String text) throws IOException {
        assertThat(MatrixFiles.readVector(Files.write(folder.resolve("m"), bytes(text))))
                .containsExactly(Complex.of(1), Complex.of(2.5), Complex.of(-3));
    }

    @ParameterizedTest
    @CsvSource({"<f8,False", ">f8,True", "<f4,True", "<i8,False", "|u1,False", "<c16,True", ">c8,False"})
    void numpyArraysReadInEitherOrder(String type, String fortran) throws IOException {
        ByteBuffer data =
                ByteBuffer.allocate(200).order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int value : fortran.equals("True") ? new int[] {1, 4, 2, 5, 3, 6} : new int[] {1, 2, 3, 4, 5, 6}) {
            switch (type.substring(1)) {
                case "f8" -> data.putDouble(value);
                case "f4" -> data.putFloat(value);
                case "i8" -> data.putLong(value);
                case "u1" -> data.put((byte) value);
                case "c16" -> data.putDouble(value).putDouble(-1);
                default -> data.putFloat(value).putFloat(-1);
            }
        }
        assertThat(read(npy(type, fortran, "(2, 3)", data.array())))
                .isEqualTo(ComplexMatrix.of(2, 3, (r, c) -> new Complex(3 * r + c + 1, type.contains("c") ? -1 : 0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2/3,nan                                        | line 2: column 2 has 'nan'
            1,2/3,/5,6                                       | line 2: column 2 is empty
            1,2/3/5,6                                        | line 2: the row has 1 cell
            1/3,4,1/5,6,1                                    | line 1: the row has 1 cell
            1,2/3,"4/5,6                                     | line 2: a quote opens here
            1/2/abc                                          | line 3: column 1 has 'abc'
            $1,2/$3,4                                        | line 1: column 1 has '$1'
            M coordinate real general/2000000000 2000000000 1| outside the limit
            M coordinate real general/2 2 2/1 1 1            | the file ends
            M coordinate real general/2 2 1/1 1 1/2 2 1      | line 4: there are more entries
            M coordinate real general/2 2 1/0 1 1            | line 3: the index 0 is outside 1 to 2
            M coordinate real symmetric/2 2 2/1 2 1/2 1 1    | mirror image
            M array real triangular/1 1/1                    | 'triangular'
            """)
    void faultsAreNamed(String text, String message) {
        assertThatThrownBy(() -> read(bytes(text)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aNumpyHeaderCannotClaimWhatIsNotThere() {
        assertThatThrownBy(() -> read(npy("<f8", "False", "(99999999999999999999, 9)", new byte[8])))
                .hasMessageContaining("outside the limit");
        assertThatThrownBy(() -> read(npy("<f8", "False", "(1000,)", new byte[8])))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(npy("|O", "False", "(1,)", new byte[8]))).hasMessageContaining("descr");
        assertThatThrownBy(() -> read(npy("<f8", "False", "(1, 1, 1)", new byte[8])))
                .hasMessageContaining("one or two dimensions");
    }

    @Test
    void aSparseFileMayBeFarLargerThanADenseOne() throws IOException {
        Path file = Files.write(
                folder.resolve("m"),
                bytes("M coordinate complex hermitian/900000 900000 4/900000 2 1 2/5 5 3 0/1 7 0 1/900000 2 1 0"));
        SparseMatrix matrix = MatrixFiles.readSparseMatrix(file);
        assertThat(matrix.nonZeros()).isEqualTo(5);
        assertThat(List.of(matrix.get(899_999, 1), matrix.get(1, 899_999), matrix.get(6, 0)))
                .containsExactly(new Complex(2, 2), new Complex(2, -2), new Complex(0, -1));
        assertThatThrownBy(() -> MatrixFiles.readMatrix(file)).hasMessageContaining("outside the limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            M coordinate real general/9000000 9000000 1            | line 2: a matrix of 9000000 x 9000000 is outside
            M coordinate real general/9 9 40000000                 | line 2: the matrix has more than the limit
            M array real general/9000 9000                         | outside the limit
            M coordinate real symmetric/3 3 3/2 1 1/1 3 1/1 2 1    | line 5: a symmetric matrix lists one triangle
            """)
    void aSparseFilesFaultsAreNamed(String text, String message) {
        assertThatThrownBy(() -> MatrixFiles.readSparseMatrix(Files.write(folder.resolve("m"), bytes(text))))
                .hasMessageContaining(message);
    }

    private static byte[] npy(String type, String fortran, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': " + shape + ", }\n";
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header
                        + new String(data, StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String expand(String text) {
        return text.replaceFirst("^M ", "%%MatrixMarket matrix ").replace('/', '\n');
    }

    private static byte[] bytes(String text) {
        return expand(text).getBytes(StandardCharsets.UTF_8);
    }

    private ComplexMatrix read(byte[] bytes) throws IOException {
        return MatrixFiles.readMatrix(Files.write(folder.resolve("m"), bytes));
    }
}
