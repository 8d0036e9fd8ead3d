package dev.entente.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ExplorerTest {
  private static final String DRAWN =
      "view.graph.%s.not('.absent').map(part => part.data('text')).join('|')";

  @TempDir static Path folder;
  private static Installation installed;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    installed = Installation.into(folder);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageHadNoErrorAndLoadedNothing() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.evaluate("performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  private static Path explore(int status, Object... arguments) throws Exception {
    Path page = Files.createTempFile(folder, "run", ".html");
    installed.entente(
        status, Stream.concat(Stream.of("explore", "--out", page), Stream.of(arguments)).toArray());
    browser.open(page);
    return page;
  }

  private static Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "spec", ".casm"), text);
  }

  private static String drawn(String parts) {
    return (String) browser.evaluate(DRAWN.formatted(parts));
  }

  @Test
  void theStrokeStudyCanBeFollowedByKeyboard() throws Exception {
    explore(0, "samples/stroke/rbac.casm");
    String places = "JSON.stringify(view.graph.nodes().map(node => node.position()))";
    Object atFirst = browser.evaluate(places);
    assertThat(drawn("nodes()")).contains("StrokeCoalition").doesNotContain("BloodTest");
    browser.press(Keys.ARROW_RIGHT);
    assertThat(browser.text("#position")).doesNotStartWith("Step 1 ");
    browser.press(Keys.ARROW_LEFT);
    assertThat(browser.text("#position")).startsWith("Step 1 ");
    while (!browser.text("[aria-current]").contains("Taking the patient to radiology")) {
      assertThat(browser.text("[aria-current]")).doesNotContain("The run ends");
      browser.press(Keys.ARROW_RIGHT);
    }
    assertThat(browser.view())
        .contains("− ended ER has member Patient", "+ new Radiology has member Patient");

    browser.press(Keys.END);
    assertThat(browser.text("#story")).contains("ER: Monitoring patient!", "The run ends here");
    assertThat(browser.text("#checks")).contains("Reached");
    assertThat(drawn("nodes()")).contains("BloodTest");
    assertThat(browser.evaluate(places)).isEqualTo(atFirst);
    browser.press("3");
    assertThat(browser.view())
        .contains(
            "LaboratoryRole may read BloodSample.", "Laboratory has the role LaboratoryRole.");
    assertThat(browser.view())
        .as("a shutdown ends no membership")
        .contains("MEMBERS")
        .doesNotContain("ended");
    browser.click("‹ Earlier change");
    while (!browser
        .view()
        .contains("+ gains Radiology may now read BloodTest in StrokeCoalition")) {
      assertThat(browser.text("#position")).doesNotStartWith("Step 1 ");
      browser.click("‹ Earlier change");
    }
    assertThat(browser.text("article.now")).contains("+ new RadiologyRole may read BloodTest.");
    browser.press(Keys.END, "4");
    assertThat(browser.view())
        .contains(
            "Laboratory asks to read BloodSample",
            "Permitted",
            "ER lets LaboratoryRole read BloodSample");
    assertThat((String) browser.evaluate("JSON.stringify(run)"))
        .doesNotContainPattern("Element\\d");
    browser.press("5");
    assertThat(browser.text(".matrix")).contains("Laboratory", "BloodSample", "read");
    browser.press(Keys.HOME);
    assertThat(browser.text(".matrix")).doesNotContain("read");
    browser.press(Keys.END, "/", "coalitionmembers(rad");
    assertThat(browser.view()).contains("CoalitionMembers(Radiology)").doesNotContain("AgentInfo");

    browser.press(Keys.ESCAPE, Keys.HOME, " ");
    assertThat(browser.text("#play")).isEqualTo("Pause");
    assertThat(
            browser.evaluate("new Promise(done => setInterval(() => step > 0 && done(true), 50))"))
        .isEqualTo(true);
    browser.press(" ");
    assertThat(browser.text("#play")).isEqualTo("Play");

    String paper = "getComputedStyle(document.body).backgroundColor";
    Object before = browser.evaluate(paper);
    browser.click("Light or dark");
    assertThat(browser.evaluate(paper)).isNotEqualTo(before);
  }

  @Test
  void aRequestShowsTheObligationsOfItsOwnDecision() throws Exception {
    explore(
        0,
        file(
            """
            CoreASM Audited use Standard use Modularity include "common/effects.casm" init Start
            /** @obligation "urn:audit" */ rule Audit(who) = skip
            /** @decision */ rule Decide(s, c, r, a) = { result := permit  if s = "Ann" then Audit(s) }
            rule Start = seqblock
              first <- Decide("Ann", "Ward", "Chart", "read")
              second <- Decide("Bob", "Ward", "Chart", "read")
              program(self) := undef
            endseqblock
            """));
    assertThat(browser.text("#story")).containsOnlyOnce("Obligation: urn:audit (who = Ann)");
    browser.press("1");
    assertThat(browser.view())
        .contains("Bob asks")
        .containsOnlyOnce("Obligation: urn:audit (who = Ann)");
  }

  @Test
  void markupInNamesStaysTextAndTheHierarchyIsDrawn() throws Exception {
    String name = "</script><!--<img src=x onerror=alert(1)>";
    explore(
        0,
        file(
            """
            /** %1$s */
            CoreASM Markup use Standard use Modularity include "coalition/rbac.casm" init Start
            rule Start = seqblock
              SetUpEmptyAgent("%1$s")
              let odd = CallByName("%1$s") in seqblock
                RoleAdmins := {odd}
                SetUpRole(odd, "Chief")  SetUpRole(odd, "Nurse")
                AddHierarchy(odd, CallByName("Chief"), CallByName("Nurse"))
                AssignRole(odd, odd, CallByName("Chief"))
                CreateInfo(odd, "<b>Item</b>")
                let effect <- RequestInfo(odd, odd, CallByName("<b>Item</b>"), read) in print Name(odd)
              endseqblock
              program(self) := undef
            endseqblock
            """
                .formatted(name)));
    assertThat(browser.text("#about")).isEqualTo(name);
    assertThat(browser.text("[aria-current]")).contains(name);
    browser.click("Roles");
    assertThat(drawn("edges()")).contains("inherits from", "is assigned");
    for (String view : new String[] {"Policy", "Requests", "State"}) {
      browser.click(view);
      assertThat(browser.view()).contains(name, "<b>Item</b>");
    }
    assertThat(browser.evaluate("document.images.length")).isEqualTo(0L);
  }

  @Test
  void aCounterexampleShowsWhatIsBrokenAndTheProcessTree() throws Exception {
    Path trace = folder.resolve("delegation.jsonl");
    installed.entente(1, "verify", "samples/bank/delegation.casm", "--trace", trace);
    explore(0, "samples/bank/delegation.casm", "--replay", trace);
    assertThat(browser.text("#checks")).doesNotContain("Broken");
    browser.press(Keys.END);
    assertThat(browser.text("#checks")).contains("Broken", "By delegation from");
    browser.click("Roles");
    assertThat(drawn("edges('.faulty')")).isEqualTo("⚠ delegates VerifyCredit");
    browser.click("Processes");
    assertThat(drawn("nodes()")).contains("LoanProcessing", "VerifyCredit\n▪ CreditReport");
  }

  @Test
  void aViolationOfSecureTroposIsMarkedInItsDiagram() throws Exception {
    explore(0, "samples/health-care/former-clinician.casm");
    assertThat(browser.text("[role=tab]")).contains("Trust", "Delegation", "Dependency");
    assertThat(drawn("edges()")).contains("Record1").doesNotContain("⚠");
    browser.click("Delegation");
    assertThat(drawn("edges('.faulty')")).isEqualTo("⚠ Record1, prohibited");
    assertThat(browser.view()).contains("violated P7: Clinician1 has a permission for Record1");
  }

  @Test
  void goalsAreDrawnWithTheirOwnersAndParts() throws Exception {
    explore(0, "samples/health-care/goals.casm");
    browser.click("Goals");
    assertThat(drawn("nodes('.goal')")).contains("provide treatment\n▪ owned by HCA");
    assertThat(drawn("nodes('.thing')")).isEqualTo("patient record\n▪ provided by MIS");
    assertThat(
            browser.evaluate(
                "view.graph.edges('[text = \"OR\"]').targets().map(node =>"
                    + " node.data('name')).sort().join()"))
        .isEqualTo("check password,check smart card");
  }

  @Test
  void aLongRunIsStoredAsChangesAndShownUpToItsFailure() throws Exception {
    Path page =
        explore(
            1,
            file(
                """
                CoreASM Long use Standard init Start
                rule Start = { n := 1  seen := {}  forall k in [1 .. 500] do cell(k) := 0  program(self) := @Count }
                rule Count = if n = 10000 then { n := 1  n := 2 } else { n := n + 1  add n to seen  cell(n % 500) := n }
                """),
            "--steps",
            20_000);
    assertThat(Files.size(page)).isLessThan(2_000_000);
    browser.press(Keys.END);
    assertThat(browser.text("#position")).isEqualTo("Step 10000 of 10000");
    assertThat(browser.text("[aria-current]")).contains("The next step fails");
    browser.press(Keys.PAGE_UP);
    assertThat(browser.text("tr.now"))
        .contains("n 9990\nwas 9989", "+ 9989", "cell(489) 9989\nwas 9489");
    assertThat((Long) browser.evaluate("document.querySelectorAll('*').length")).isLessThan(5_000);
  }
}
