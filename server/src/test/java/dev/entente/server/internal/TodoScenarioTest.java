package dev.entente.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decisions of the AuthZEN working group's Todo scenario. */
class TodoScenarioTest {
  /** A user's id differs in one letter. */
  private static final String ID = "CiRmZD%s2MTRkMy1jMzlhLTQ3ODEtYjdiZC04Yjk2ZjVhNTEwMGQSBWxvY2Fs";

  private static Served served;

  @BeforeAll
  static void serve(@TempDir Path folder) {
    served = new Served(Path.of("../samples/authzen/todo.casm"), folder.resolve("store.db"));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @ParameterizedTest
  @CsvSource({
    "A, rick@the-citadel.com, true, true",
    "E, morty@the-citadel.com, true, false",
    "I, summer@the-smiths.com, true, false",
    "M, beth@the-smiths.com, false, false",
    "Q, jerry@the-smiths.com, false, false"
  })
  void allReadEditorsChangeTheirOwnAndRickChangesAll(
      String letter, String email, boolean own, boolean others) {
    String ask =
        "{'subject':{'type':'user','id':'" + ID.formatted(letter) + "'},'action':{'name':'%s'},%s}";
    String list = "'resource':{'type':'todo','id':'todo-1'}";
    String todo = "{'resource':{'type':'todo','id':'t','properties':{'ownerID':'%s'}}}";

    assertThat(
            served.permits(
                ask.formatted(
                    "can_read_user", "'resource':{'type':'user','id':'beth@the-smiths.com'}")))
        .isTrue();
    assertThat(served.permits(ask.formatted("can_read_todos", list))).isTrue();
    assertThat(served.permits(ask.formatted("can_create_todo", list))).isEqualTo(own);
    for (String action : List.of("can_update_todo", "can_delete_todo")) {
      assertThat(
              served.batch(
                  ask.formatted(
                      action,
                      "'resource':{},'evaluations':["
                          + todo.formatted(email)
                          + ","
                          + todo.formatted("someone else")
                          + "]")))
          .containsExactly(own, others);
    }
  }
}
