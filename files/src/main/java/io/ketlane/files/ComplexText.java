package io.ketlane.files;

import io.ketlane.engine.Complex;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Complex numbers as Python, MATLAB, R and Julia write them: 1+2j, (1+2j), 1 - 2i, 3im. */
final class ComplexText {
    private static final String NUMBER = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
    private static final Pattern FORM = Pattern.compile(
            "\\(?(?:([-+]?" + NUMBER + ")\\s*+(?=[-+]))?(\\+?-?)\\s*+(" + NUMBER + ")?\\*?(?:[ijIJ]|im)\\)?");

    private ComplexText() {}

    /** Null unless the cell has an imaginary part. A bare i or j is a name, not a number. */
    static @Nullable Complex parse(String cell, boolean decimalComma) {
        String text = cell.replace('−', '-');
        Matcher matcher = FORM.matcher(decimalComma ? text.replace(',', '.') : text);
        if (!matcher.matches() || (matcher.group(1) == null && matcher.group(3) == null)) {
            return null;
        }
        double size = matcher.group(3) == null ? 1 : Double.parseDouble(matcher.group(3));
        return new Complex(
                matcher.group(1) == null ? 0 : Double.parseDouble(matcher.group(1)),
                matcher.group(2).contains("-") ? -size : size);
    }
}
