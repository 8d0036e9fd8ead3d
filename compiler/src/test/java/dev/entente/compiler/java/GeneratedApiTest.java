package dev.entente.compiler.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Golden;
import dev.entente.compiler.Specs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  /**
   * The public methods of {@code Shop} that start with "own" or "setUpEmpty", with a star if
   * deprecated.
   */
  private static final String OWN_METHODS =
      """
      return Arrays.stream(Shop.class.getDeclaredMethods())
          .filter(method -> method.getName().matches("own.*|setUpEmpty.*|requestInfo|decide"))
          .map(method -> method.getName() + (method.isAnnotationPresent(Deprecated.class) ? "*" : ""))
          .sorted().toList();
      """;

  private static final String SHOP =
      """
      CoreASM Shop use Standard use Modularity init OwnInit
      include "coalition/basic.casm"
      function OwnCount : -> NUMBER
      /** %s */
      function OwnPrices : -> MAP initially {"tea" -> 2}
      rule OwnInit = program(self) := undef
      /** @test */
      rule OwnScenario = OwnCount := 1
      """;

  private static String runUser(String body) throws Exception {
    return UserProgram.run(BANK, body);
  }

  @Test
  void withoutTheApiTagAllIsExportedAndScenariosAreDeprecated() throws Exception {
    assertThat(UserProgram.run(SHOP.formatted(""), OWN_METHODS))
        .isEqualTo(
            "[decide, decide, ownCount, ownInit, ownPrices, ownPricesAsMap, ownScenario*,"
                + " requestInfo, setUpEmptyAgent]");
  }

  @Test
  void theApiTagLeavesOnlyWhatIsMarkedAndTheLibraryAndAReplacedDecisionIsDeprecated()
      throws Exception {
    String own = "/** @decision */ rule OwnRule(s, c, r, a) = result := deny";
    assertThat(UserProgram.run(SHOP.formatted("@api") + own, OWN_METHODS))
        .isEqualTo("[decide, decide, ownPrices, requestInfo*, setUpEmptyAgent]");
  }

  @ParameterizedTest
  @CsvSource({"@api, ownPrices", "'', ownPricesAsMap"})
  void aMapIsAJavaMap(String tag, String method) throws Exception {
    String user = "Map<Object, Object> prices = Shop.builder().build().%s(); return prices;";
    assertThat(UserProgram.run(SHOP.formatted(tag), user.formatted(method))).isEqualTo("{tea=2.0}");
  }

  @Test
  void aLookupIsEmptyUnlessAMemberHasTheNameNow() throws Exception {
    String specification =
        """
        CoreASM Zoo use Standard use SchedulingPolicies init Open
        enum Diet = {plants}
        universe Animal = {Rex, Tom}
        /** @name */ function Called : ELEMENT -> STRING
        rule Open = { Called(Tom) := "Thomas"  extend Animal with a do skip  extend Agents with k do Called(k) := "Keeper" }
        rule Rename(a /* : Animal */, name /* : STRING */) = Called(a) := name
        rule Close = shutdown
        """;
    String user =
        """
        Zoo zoo = Zoo.builder().build();
        zoo.step();
        zoo.close();
        List<Object> found = new ArrayList<>(List.of(zoo.findDiet("plants"), zoo.findDiet("Rex")));
        for (String name : List.of("Rex", "Tom", "Thomas", "Element4", "Element2", "Keeper")) found.add(zoo.findAnimal(name).isPresent());
        found.addAll(List.of(zoo.findAgent("Keeper"), zoo.findAgent("Thomas")));
        Zoo.Animal rex = zoo.animal("Rex");
        for (int n = 0; n <= 3_000; n++) zoo.rename(rex, "n" + n);
        for (String name : List.of("n3000", "n2999", "Thomas")) found.add(zoo.findAnimal(name).toString());
        zoo.rename(rex, "Thomas");
        try { return zoo.findAnimal("Thomas"); } catch (NoSuchElementException e) { return found + " " + e.getMessage(); }
        """;
    assertThat(UserProgram.run(specification, user))
        .isEqualTo(
            "[Optional[PLANTS], Optional.empty, true, false, true, true, false, false,"
                + " Optional[Keeper], Optional.empty, Optional[n3000], Optional.empty,"
                + " Optional[Thomas]] Animal has 2 members called \"Thomas\"");
  }

  @Test
  void aWarningReachesTheOutcomeAndTheListenerWithItsLine() throws Exception {
    String specification =
        """
        CoreASM Door use Standard init Knock
        /** @warns */ rule Doubt(text) = skip
        rule Knock = Doubt("nobody is in")
        """;
    String user =
        """
        List<String> heard = new ArrayList<>();
        Door door = Door.builder().onWarning(heard::add).build();
        door.step();
        Outcome outcome = door.knock();
        return outcome.warnings() + " " + outcome.printed() + " " + heard.size();
        """;
    assertThat(UserProgram.run(specification, user))
        .isEqualTo("[test.casm:3:14: nobody is in] [] 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Generated", "Decision", "Other"})
  void namesThatGeneratedCodeImportsStayFreeForUsers(String name) throws Exception {
    String specification =
        """
        CoreASM %s use Standard init Open
        enum Decision = {permit, deny}  enum Generated = {g}  enum Nullable = {n}
        universe Optional  universe List  universe Map  universe Deprecated  universe DecisionRule  universe Parameter
        function Prices : -> MAP
        /** @attribute environment required */ function Hour : -> NUMBER initially 9
        /** @test */ rule Open = skip
        /** @decision */ rule Judge(subject, c, r, a) = result := permit
        """;
    String user = "return %s.builder().build().decide(\"a\", \"b\", \"c\", \"d\").permitted();";
    assertThat(UserProgram.run(specification.formatted(name), user.formatted(name)))
        .isEqualTo("true");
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
    assertThat(runUser(user)).isEqualTo("[[BASIC], 4.0, false, [cash], 1]");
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
