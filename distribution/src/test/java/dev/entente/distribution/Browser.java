package dev.entente.distribution;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the PATH. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test where there is no browser. */
  Browser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "Skipping the explorer's tests: chromium and chromedriver are not on the PATH.");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1360,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--no-proxy-server");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
  }

  private static Optional<File> onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
  }

  void open(String address) {
    driver.get(address);
  }

  /** Clicks what a selector matches. */
  void clickOn(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** Picks an option of a list, or ticks a box of a group, by its words. */
  void pick(String selector, String words) {
    driver
        .findElement(By.cssSelector(selector))
        .findElement(
            By.xpath(".//*[self::option or self::label][normalize-space()='" + words + "']"))
        .click();
  }

  /** Replaces the text of a field. */
  void type(String selector, CharSequence... keys) {
    WebElement field = driver.findElement(By.cssSelector(selector));
    field.clear();
    field.sendKeys(keys);
  }

  /** Drags the mouse between two points of the window, each given as x and y. */
  void drag(List<?> from, List<?> to) {
    new Actions(driver)
        .moveToLocation(((Number) from.get(0)).intValue(), ((Number) from.get(1)).intValue())
        .clickAndHold()
        .moveToLocation(((Number) to.get(0)).intValue(), ((Number) to.get(1)).intValue())
        .release()
        .perform();
  }

  /** Waits until an expression is true, for as long as the driver lets a script run. */
  void await(String condition) {
    evaluate(
        "new Promise(done => { const look = () => "
            + condition
            + " ? done() : setTimeout(look, 20); look(); })");
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void click(String button) {
    driver.findElement(By.xpath("//button[text()='" + button + "']")).click();
  }

  /** The visible text of all that a selector matches. */
  String text(String selector) {
    return String.join(
        "\n",
        driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList());
  }

  /** The text of the view that is shown. */
  String view() {
    return text("[role=tabpanel]:not([hidden])");
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Script errors and refused requests since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
