package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class QasmFuzzTest {
    private static final String[] STATEMENTS = """
            const int n = 2 ;
            uint[4] k = 3 ** 2 % 7 ;
            angle[8] a = pi / 4 ;
            input float t ;
            complex[float[64]] z = 1 + 2im ;
            duration d = 2 * 10ns ;
            array[int[8], 2, 2] m = { { 1 , 2 } , { 3 , 4 } } ;
            let r = q [ 0 : 1 ] ++ q [ { 2 } ] ;
            def f ( qubit b , int j , readonly array[int[8], #dim = 2] v ) -> bit { rx ( j * v [ 0 , 1 ] ) b ; return measure b ; }
            gate g ( x ) b , e { for int i in [ 0 : n ] { ctrl @ U ( x , i , 0 ) b , e ; } }
            inv @ pow ( 2 ) @ g ( a + t ) r [ 0 ] , r [ -1 ] ;
            c [ 0 ] = f ( q [ 1 ] , k , m ) ;
            k <<= popcount ( c ) ; a *= 2 ; c [ 1 : ] ^= "01" ;
            if ( c == 1 && ! c [ 2 ] || k > 3 ) { h q ; } else { reset q [ 0 ] ; }
            for uint i in { 1 , 2 } { if ( bool ( k [ i ] ) ) continue ; x q [ i ] ; }
            switch ( int[3] ( c ) ) { case 0 , 1 { rz ( real ( z ) ) q ; } default { measure q ; } }
            box [ d ] { delay [ d / 2 ] q ; barrier q ; }
            while ( k > 0 ) { k -= 1 ; if ( k == 2 ) break ; }
            measure q -> c ;
            """.split("\n", 0);
    private static final String[] WORDS = (String.join(" ", STATEMENTS)
                    + " 0 -1 1e308 99999999999999999999 4096 $3 end ~ sizeof rotl \"\" true 1dt")
            .split(" ", 0);

    /** The property {@code fuzz.cases} makes it longer. */
    @Test
    void damagedProgramsRunOrGetAClearError() {
        int ran = 0;
        int cases = Integer.getInteger("fuzz.cases", 2500);
        try (Simulator simulator = Programs.simulator()) {
            for (int seed = 0; seed < cases; seed++) {
                String text = damaged(new SplittableRandom(seed));
                Throwable thrown = catchThrowable(() -> {
                    Circuit circuit = Programs.parse(text);
                    simulator.sample(
                            circuit.bind(
                                    circuit.parameters().stream().collect(Collectors.toMap(name -> name, _ -> 1.0))),
                            3,
                            1);
                });
                if (thrown == null) {
                    ran++;
                } else {
                    assertThat(thrown)
                            .as(text)
                            .isInstanceOf(InvalidInputException.class)
                            .hasMessageMatching("circuit, line \\d+, column \\d+: (?!circuit,).*|the angle .*");
                }
            }
        }
        assertThat(ran).isBetween(cases / 50, cases / 2);
    }

    private static String damaged(SplittableRandom random) {
        List<String> words =
                new ArrayList<>(List.of(String.join(" \n ", STATEMENTS).split(" ", 0)));
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(words.size());
            String word = WORDS[random.nextInt(WORDS.length)];
            // A word of the same sort often keeps the syntax, and so reaches the interpreter.
            for (int tries = 0; tries < 8 && isSymbol(word) != isSymbol(words.get(at)); tries++) {
                word = WORDS[WORDS.length - 1 - random.nextInt(random.nextBoolean() ? 13 : WORDS.length)];
            }
            switch (random.nextInt(8)) {
                case 0 -> words.remove(at);
                case 1 -> words.add(at, word);
                default -> words.set(at, word);
            }
        }
        return "qubit[3] q; bit[3] c;\n" + String.join(" ", words);
    }

    private static boolean isSymbol(String word) {
        return !Character.isLetterOrDigit(word.charAt(word.length() - 1));
    }
}
