package dbmsim.configs.testing;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium. One serves all tests, since it takes seconds to start. */
public final class Browser {
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");
  private static final Pattern REQUEST =
      Pattern.compile("\"Network.requestWillBeSent\".*\"request\":.*?\"url\":\"([^\"]*)\"");
  private static ChromeDriver shared;

  private final ChromeDriver driver;
  private final URI page;

  private Browser(ChromeDriver driver, URI page) {
    this.driver = driver;
    this.page = page;
  }

  public static Browser open(Path page) {
    return open(page.toUri());
  }

  public static synchronized Browser open(URI page) {
    if (shared == null) {
      shared = start();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
    }
    shared.get("about:blank");
    shared.manage().logs().get(LogType.BROWSER);
    shared.manage().logs().get(LogType.PERFORMANCE);
    shared.get(page.toString());
    return new Browser(shared, page);
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each element that matches. */
  public List<String> texts(String selector) {
    Object texts =
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  public String text(String selector) {
    return Iterables.getOnlyElement(texts(selector));
  }

  public Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  /** Scrolls to an element, for a gesture on it. */
  public Actions at(WebElement element) {
    script("arguments[0].scrollIntoView({block: 'center'})", element);
    return new Actions(driver, Duration.ZERO);
  }

  /** Presses keys wherever the focus is. */
  public void press(CharSequence keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  public WebDriver.Navigation navigate() {
    return driver.navigate();
  }

  /** Waits until an expression is true in the page. */
  public void await(String expression) {
    driver.executeAsyncScript(
        "const poll = () => (" + expression + ") ? arguments[0]() : setTimeout(poll, 5); poll()");
  }

  /** Insists that the console is empty, and that nothing was fetched but the page and its API. */
  public void assertQuiet() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    List<String> fetched = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      Matcher request = REQUEST.matcher(entry.getMessage());
      if (request.find() && !request.group(1).startsWith("data:")) {
        fetched.add(request.group(1));
      }
    }
    if (page.getScheme().equals("file")) {
      assertThat(fetched.stream().map(url -> Path.of(URI.create(url))).toList())
          .containsExactly(Path.of(page.getPath()));
    } else {
      String root = page.resolve(".").toString();
      fetched.removeIf(url -> url.startsWith(root + "api/"));
      assertThat(Set.copyOf(fetched)).containsExactly(root);
    }
  }

  private static ChromeDriver start() {
    SELENIUM.setLevel(Level.SEVERE);
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(OutsideTool.require("chromium", "chromium").path().toFile())
            .addArguments(
                "--headless",
                "--window-size=1366,900",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium has no sandbox for root.
    }
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    // With the driver named, Selenium does not try to download one.
    File program = OutsideTool.require("chromedriver", "chromium-driver").path().toFile();
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
  }
}
