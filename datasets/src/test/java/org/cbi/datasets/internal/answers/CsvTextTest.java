package org.cbi.datasets.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cbi.datasets.internal.text.RowText;
import org.junit.jupiter.api.Test;

class CsvTextTest {
    @Test
    void aCopiedRowHasTheMarksOfItsCells() {
        var out = new Utf8Text();
        for (char c = 0; c < 0x100; c++) {
            List<String> cells = List.of("" + c, "", c + "a", "a" + c, "1" + c + "2", c + "1", "＝1");
            out.setLength(0);
            CsvText.append(RowText.of(cells), out);
            assertThat(out + "\n").isEqualTo(CsvText.row(cells));
        }
    }

    @Test
    void onlyWhatCouldBeAFormulaIsEscaped() {
        for (String cell : List.of("=1+1", "+A1", "-1+2", "@SUM(A1)", " =1", "\tx")) {
            assertThat(CsvText.escape(cell)).isEqualTo("'" + cell);
        }
        for (String cell : List.of("", "-3.5", "+1e-5", "a=b")) {
            assertThat(CsvText.escape(cell)).isEqualTo(cell);
        }
    }
}
