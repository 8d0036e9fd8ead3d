package dev.entente.compiler.internal.typed.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Specs;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedPlanTest {
  private static Optional<TypedPlan> plan(String declarations, String start, String program) {
    Specification model =
        Specs.compile(
                "CoreASM T use Standard init Start %s rule Start = par %s program(self) := @P endpar rule P = %s"
                    .formatted(declarations, start, program))
            .runnable();
    return TypedPlan.of(model, new Calls(model));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
              -> NUMBER          ; f := 0       ; f := (f + 1) % 10     ; FIELD  ; INT
              -> NUMBER          ; f := 0       ; f := f + 1            ; FIELD  ; LONG
              -> NUMBER          ; f := 1       ; f := f / 2            ; FIELD  ; REAL
              -> Colour          ; f := red     ; f := green            ; FIELD  ; SYMBOL
              Colour -> BOOLEAN  ; skip         ; f(red) := true        ; COLUMN ; TRUTH
              NUMBER -> NUMBER   ; skip         ; f(3) := 1             ; COLUMN ; INT
              NUMBER -> NUMBER   ; skip         ; f(1000000000) := 1    ; CELLS  ; VALUE
              NUMBER -> NUMBER   ; n := 9       ; { n := n - 1  f(n % 8) := 1 } ; COLUMN ; INT
          NUMBER -> NUMBER   ; skip         ; f(0.5) := 1           ; CELLS  ; VALUE
              STRING -> NUMBER   ; skip         ; f("a") := 1           ; CELLS  ; VALUE
              -> SET             ; f := {}      ; add 1 to f            ; CELLS  ; VALUE
          """)
  void typesAndUsesChooseTheStorage(
      String type, String start, String program, FunctionStorage.Home home, ValueForm.Sort sort) {
    FunctionStorage storage =
        plan("enum Colour = {red, green} function f : " + type, start, program)
            .orElseThrow()
            .layout
            .of("f");
    assertThat(storage.home()).isEqualTo(home);
    assertThat(storage.form().sort()).isEqualTo(sort);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a := b  b := 1                                     ; ''
          b := a  a := b                                     ; b
          f(0) := 1  forall i in [1 .. 9] do f(i) := 2       ; ''
          f(1) := 1  forall i in [1 .. 9] do f(i) := 2       ; f
          f(a) := 1  f(b) := 2                               ; f
          """)
  void onlyUpdatesThatALaterPartCouldNoticeAreHeldBack(String parts, String expected) {
    TypedPlan plan = plan("", "a := 0 b := 0", "par " + parts + " endpar").orElseThrow();
    Rule.Parallel block = (Rule.Parallel) plan.expansion.bodyOf("P");
    assertThat(String.join(" ", plan.conflicts.among(block.parts()))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          f(i) := f(i) + 1     ; true  ; true
          f(i) := f(i + 1)     ; true  ; false
          f(i div 2) := 1      ; false ; false
          """)
  void roundsAreApartWhereTheVariableIsTheArgument(String body, boolean updates, boolean readsToo) {
    TypedPlan plan = plan("", "skip", "forall i in [0 .. 9] do " + body).orElseThrow();
    Rule.Over loop = (Rule.Over) plan.expansion.bodyOf("P");
    assertThat(plan.conflicts.keepsRoundsApart(loop, "f", true)).isEqualTo(updates);
    assertThat(plan.conflicts.keepsRoundsApart(loop, "f", false)).isEqualTo(readsToo);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          f(1) := 2                    ; n := f(1)                   ; true
          f(1) := 2                    ; n := 1                      ; false
          print 1                      ; print f(1)                  ; false
          f(1) := (pick k in {1, 2})   ; n := f(pick k in {1, 2})    ; false
          """)
  void aSequenceMovesBehindItsReadersUnlessThatWouldShow(
      String last, String reader, boolean moves) {
    TypedPlan plan =
        plan("", "skip", "par seq f(0) := 1 next " + last + " endseq " + reader + " endpar")
            .orElseThrow();
    List<Rule> parts = ((Rule.Parallel) plan.expansion.bodyOf("P")).parts();
    assertThat(plan.conflicts.inBestOrder(parts).get(1) instanceof Rule.Sequence).isEqualTo(moves);
  }

  @Test
  void theWidestLoopGivesTheRangeThatIsFilled() {
    TypedPlan plan =
        plan("", "forall i in [1 .. 3] do f(i) := i", "forall i in [0 .. 9] do f(i) := i")
            .orElseThrow();
    assertThat(plan.layout.of("f").filled()).containsExactly(ValueForm.whole(0, 9));
  }

  @Test
  void aProgramThatAsksTheHostIsNotTyped() {
    assertThat(plan("", "skip", "n := input(\"?\")")).isEmpty();
    assertThat(plan("function monitored m : -> NUMBER", "skip", "n := m")).isEmpty();
    assertThat(plan("function m : -> NUMBER", "skip", "n := m")).isPresent();
  }
}
