package dev.entente.toolchain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The module {@code common/time.casm}, against {@code java.time}. */
class DatesAndTimesTest {
  private static final String FRAME =
      """
      CoreASM T use Standard use Modularity include "common/time.casm" init Start
      rule Start = program(self) := undef
      """;

  @TempDir static Path folder;
  private static Machine machine;

  @BeforeAll
  static void start() throws IOException {
    machine = SharedChart.started(new Fixtures(folder).load(FRAME), new Settings());
  }

  @Test
  void instantsWeekdaysAndWindowsAreThoseOfJava() {
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      long seconds = random.nextLong(-20_000_000_000L, 20_000_000_000L) / 900 * 900;
      ZoneOffset offset = ZoneOffset.ofTotalSeconds(random.nextInt(-56, 57) * 900);
      OffsetDateTime time = Instant.ofEpochSecond(seconds).atOffset(offset);
      Double instant = (double) seconds;
      assertThat(machine.query("IsoInstant", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time)))
          .isEqualTo(instant);
      assertThat(machine.query("DayOfWeek", instant, offset.getId()))
          .isEqualTo((double) time.getDayOfWeek().getValue());
      LocalTime opens = LocalTime.ofSecondOfDay(random.nextInt(96) * 900L);
      long length = random.nextInt(96) * 900L;
      long since =
          Math.floorMod(time.toLocalTime().toSecondOfDay() - opens.toSecondOfDay(), 86_400);
      assertThat(
              machine.query(
                  "InDailyWindow",
                  instant,
                  opens.toString(),
                  opens.plusSeconds(length).toString(),
                  offset.getId()))
          .isEqualTo(since < length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024-02-29, 2024-02-29T00:00:00Z",
    "2000-02-29 08:30, 2000-02-29T08:30:00Z",
    "2026-12-31T24:00, 2027-01-01T00:00:00Z",
    "1969-12-31T23:59:59.5-0330, 1970-01-01T03:29:59.500Z",
    "2026-03-01T08:00+09, 2026-02-28T23:00:00Z"
  })
  void shorterFormsAreRead(String text, Instant expected) {
    assertThat(machine.query("IsoInstant", text)).isEqualTo(expected.toEpochMilli() / 1000.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2023-02-29",
        "1900-02-29",
        "2026-13-01",
        "2026-04-31",
        "2026-01-00",
        "01/02/2026",
        "2026-01-01T25:00",
        "2026-01-01T08",
        "2026-01-01T08:60",
        "2026-01-01T08:00+19:00"
      })
  void whatIsNoDateIsUndefAndSoIsAPeriodWithIt(String text) {
    assertThat(machine.query("IsoInstant", text)).isNull();
    assertThatThrownBy(() -> machine.query("InPeriod", 0.0, "2026-01-01", text))
        .hasMessageContaining("is not in ISO form");
    assertThatThrownBy(() -> machine.query("InDailyWindow", 0.0, "08:00", text, "Z"))
        .hasMessageContaining("is not in ISO form");
    assertThat(machine.query("InPeriod", 0.0, "2026-01-01", null)).isNull();
  }
}
