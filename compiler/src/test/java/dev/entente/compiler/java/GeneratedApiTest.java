package dev.entente.compiler.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Golden;
import dev.entente.compiler.Specs;
import dev.entente.compiler.load.ClassFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** Uses a generated machine from Java source, as its user would. */
class GeneratedApiTest {
  private static final String BANK =
      """
      /** Accounts that never go below zero. */
      CoreASM Bank
      use Standard
      init Open

      /** How an account may be used. */
      enum Plan = {basic, overdraftAllowed}
      universe Account = {cash}
      function Balance : Account -> NUMBER initially {cash -> 0}
      function Plans : Account -> SET /* of Plan */ initially {cash -> {basic}}
      function monitored Fee : Plan -> NUMBER

      derived IsEmpty(account) = Balance(account) = 0

      /** Pays in, less the fee. */
      rule Deposit(account, amount) = seq Balance(account) := Balance(account) + amount * 1 next
        if Fee(basic) >= 0 then Balance(account) := Balance(account) - Fee(basic)

      rule Open = program(self) := undef
      """;

  private static Object runUser(String body) throws Exception {
    JavaBackEnd backEnd = new JavaBackEnd(Specs.compile(BANK).checked(), "p");
    JavaSource user =
        new JavaSource(
            "p.User",
            "package p; import java.util.*; public class User implements"
                + " java.util.concurrent.Callable<Object> { public Object call() throws Exception {"
                + body
                + "}}");
    ClassLoader loader = ClassFiles.compile(List.of(backEnd.api(), backEnd.rules(), user)).loader();
    return ((Callable<?>) loader.loadClass("p.User").getConstructor().newInstance()).call();
  }

  @Test
  void theGeneratedSourceIsAsReviewed() throws IOException {
    JavaBackEnd backEnd = new JavaBackEnd(Specs.compile(BANK).checked(), "org.example");
    Golden.assertMatches(Path.of("src/test/resources/golden/Bank.java.txt"), backEnd.api().text());
    Golden.assertMatches(
        Path.of("src/test/resources/golden/BankRules.java.txt"), backEnd.rules().text());
  }

  @Test
  void valuesHaveJavaTypes() throws Exception {
    String user =
        """
        Bank bank = Bank.builder().monitored(plan -> plan == Bank.Plan.BASIC ? 1.0 : 9.0).build();
        Bank.Account cash = bank.account("cash");
        bank.deposit(cash, 5);
        Set<Bank.Plan> plans = bank.plans(cash);
        Double balance = bank.balance(cash);
        Boolean empty = bank.isEmpty(cash);
        return List.of(plans, balance, empty, bank.allAccount(), bank.steps());
        """;
    assertThat(runUser(user)).hasToString("[[BASIC], 4.0, false, [cash], 1]");
  }

  @Test
  void aFailedCallNamesItsLineAndChangesNothing() throws Exception {
    String user =
        """
        Bank bank = Bank.builder().build();
        try {
          return bank.deposit(bank.account("cash"), 5);
        } catch (dev.entente.runtime.StepFailure failure) {
          return failure.site() + " " + bank.balance(bank.account("cash"));
        }
        """;
    assertThat(runUser(user)).isEqualTo("test.casm:17:17 0.0");
  }

  @Test
  void anExceptionOfTheHostPassesThroughAndChangesNothing() throws Exception {
    String user =
        """
        Bank bank = Bank.builder().monitored(plan -> { throw new ArithmeticException("sensor"); }).build();
        try {
          return bank.deposit(bank.account("cash"), 5);
        } catch (ArithmeticException failure) {
          return failure.getMessage() + " " + bank.balance(bank.account("cash"));
        }
        """;
    assertThat(runUser(user)).isEqualTo("sensor 0.0");
  }

  @Test
  void threadsMayShareAMachineAndMachinesShareNothing() throws Exception {
    String user =
        """
        Bank.Builder builder = Bank.builder().monitored(plan -> 0.0);
        Bank shared = builder.build();
        Bank other = builder.build();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
          threads.add(new Thread(() -> { for (int n = 0; n < 20_000; n++) shared.deposit(shared.account("cash"), 1); }));
          threads.get(i).start();
        }
        for (Thread thread : threads) thread.join();
        return shared.balance(shared.account("cash")) + " " + other.balance(other.account("cash"));
        """;
    assertThat(runUser(user)).isEqualTo("80000.0 0.0");
  }
}
