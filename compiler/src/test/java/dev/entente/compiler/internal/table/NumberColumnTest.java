package dev.entente.compiler.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberColumnTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          1,5       # 1   # ; # 1.5
          1.5       # 1   # ; # 1.5
          1,234     # 1   # ; # 1.234
          1.234     # 1   # , # 1.234
          1.234     # 0,5 # ; # 1234
          1.234     # 0.5 # ; # 1.234
          1,234     # 0.5 # , # 1234
          0,125     # 1   # , # 0.125
          1,234,567 # 1   # ; # 1234567
          -1 234,5  # 1   # ; # -1234.5
          1'234.5   # 1   # ; # 1234.5
          1,5E+03   # 1   # ; # 1500
          .5        # 1   # , # 0.5
          """)
  void theDecimalMarkFollowsFromTheCellTheColumnOrTheDelimiter(
      String cell, String other, char delimiter, double number) {
    assertThat(new NumberColumn(List.of(cell, other), delimiter).read(cell)).isEqualTo(number);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.234",
        "1,2,3",
        "-",
        "12%",
        "NaN",
        "1e999",
        "31.12.2030",
        "2030-02-30",
        "2030-01-01 10:00",
        "12345678901234567891"
      })
  void whatMayMeanTwoThingsOrNothingIsRefused(String cell) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new NumberColumn(List.of(cell), ';').read(cell));
  }

  @Test
  void aNumberAmongDatesIsRefusedSinceItMayCountDays() {
    NumberColumn column = new NumberColumn(List.of("1970-01-02", "46376"), ',');
    assertThat(column.read("1970-01-02")).isEqualTo(86_400);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> column.read("46376"))
        .withMessageContaining("column of dates");
  }
}
