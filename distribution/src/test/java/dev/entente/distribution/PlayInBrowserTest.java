package dev.entente.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A person clicks a model together from nothing, saves it, and builds it. */
class PlayInBrowserTest {
  @TempDir static Path folder;
  private static Installation installed;
  private static Browser browser;
  private Process play;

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
  void thePageHadNoError() throws InterruptedException {
    play.descendants().forEach(ProcessHandle::destroy);
    play.destroy();
    play.waitFor();
    assertThat(browser.errors()).isEmpty();
  }

  private void play(String model) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                installed.launcher().toString(), "play", "--model", model, "--no-browser")
            .directory(installed.home().toFile())
            .redirectErrorStream(true);
    command.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    play = command.start();
    String line =
        new BufferedReader(new InputStreamReader(play.getInputStream(), UTF_8)).readLine();
    assertThat(line).startsWith("Playing NewModel at http://127.0.0.1:");
    browser.open(line.substring(line.indexOf("http")));
    awaitAnswer();
  }

  private static void awaitAnswer() {
    browser.await("byId('bench').ariaBusy === 'false'");
  }

  /** Fills the form's fields, each given as name=answer, and sends it. */
  private static void complete(String... answers) {
    for (String answer : answers) {
      String[] parts = answer.split("=", 2);
      String field = "#form [name=" + parts[0] + "]";
      if (browser.evaluate("document.querySelector('" + field + "').tagName").equals("INPUT")) {
        browser.type(field, parts[1]);
      } else {
        browser.pick(field, parts[1]);
      }
    }
    browser.clickOn("#form .primary");
    awaitAnswer();
  }

  private static void perform(String sentence, String... answers) {
    browser.pick("#operations", sentence);
    complete(answers);
  }

  private static void draw(String from, String to) {
    String centre =
        "(({x, y}, {left, top}) => [left + x, top + y])(view.graph.nodes('[name ="
            + " \"%s\"]').renderedPosition(), view.canvas.getBoundingClientRect())";
    browser.drag(
        (List<?>) browser.evaluate(centre.formatted(from)),
        (List<?>) browser.evaluate(centre.formatted(to)));
  }

  private static void saveAndBuild(String name) throws Exception {
    browser.click("Save…");
    browser.type("#file", name + ".casm", Keys.ENTER);
    awaitAnswer();
    assertThat(browser.text("#saved")).startsWith("✓ Saved");
    assertThat(installed.entente(0, "test", name + ".casm")).contains("passed  AsPlayed");
    installed.entente(0, "build", name + ".casm", "--strict", "--out", name);
  }

  @Test
  void theWardOfTheReadme() throws Exception {
    play("ibac");
    perform("Create the agent or coalition [name]", "name=Ward");
    complete("name=Lab");
    complete("name=Lab");
    assertThat(browser.text("#outcome")).isEqualTo("✕ Not done the name Lab is taken");
    draw("Ward", "Lab");
    complete();
    assertThat(browser.text("[aria-current]")).contains("Lab joins Ward");
    perform("[agent] creates the item [name]", "ag=Ward", "name=Sample");
    perform(
        "[agent] adds a rule: [effect] [subjects] to [actions] [items]",
        "ag=Ward",
        "effect=permit",
        "subjects=Lab",
        "actions=read");
    browser.click("Policy");
    assertThat(browser.view())
        .contains("+ new Permit Lab to read any item.", "+ gains Lab may now read Sample in Ward");
    browser.click("Try a request");
    complete("ag=Lab", "co=Ward", "info=Sample", "action=read");
    assertThat(browser.text("#outcome")).startsWith("✓ Permitted This rule of Ward decides");
    perform("[agent] leaves [coalition]", "ag=Lab", "co=Ward");
    assertThat(browser.view()).contains("− loses Lab may no longer read Sample");
    browser.click("Undo");
    awaitAnswer();

    saveAndBuild("ward");
    assertThat(installed.home().resolve("ward.casm"))
        .content()
        .contains(
            "  SetUpACRule(CallByName(\"Ward\"), {CallByName(\"Lab\")}, {}, {read}, permit)\n")
        .doesNotContain("RemoveCoalMember");
    assertThat(
            installed.entente(
                0,
                (Object[])
                    "decide ward/xacml --subject Lab --coalition Ward --resource Sample --action read"
                        .split(" ", -1)))
        .startsWith("Permit");
  }

  @Test
  void aViolationOfSecureTroposShowsAsItIsDrawn() throws Exception {
    play("tropos");
    perform("[actor] owns [service]", "actor=Patient", "service=Record");
    browser.click("Delegation");
    browser.type("[role=tabpanel]:not([hidden]) input", "Ward", Keys.ENTER);
    draw("Patient", "Ward");
    complete("service=Record", "depth=1");
    assertThat(browser.text("#checks")).contains("Broken");
    assertThat(browser.view()).contains("violated P3: Patient delegates Record to Ward");
    browser.click("Trust");
    draw("Patient", "Ward");
    complete("service=Record", "depth=1");
    assertThat(browser.text("#checks")).contains("Holds").doesNotContain("Broken");

    saveAndBuild("consent");
    assertThat(installed.home().resolve("consent/rt/credentials.rt"))
        .content()
        .contains("Patient", "Ward");
  }
}
