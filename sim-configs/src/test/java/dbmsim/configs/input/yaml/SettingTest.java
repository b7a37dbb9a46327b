package dbmsim.configs.input.yaml;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.BadInputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SettingTest {
  private static String apply(String document, String... settings) {
    return Yaml.writeInline(
        Setting.applyAll(
            Setting.parseAll(List.of(settings)), Yaml.parse(document, "m").asMapping()));
  }

  @Test
  void setsMergesAndReplaces() {
    assertThat(apply("a: {b: 1, c: 2}", "a.b=5", "d.e=[1, 2]", "a.b=6"))
        .isEqualTo("{a: {b: 6, c: 2}, d: {e: [1, 2]}}");
    assertThat(apply("a: {b: 1, c: 2}", "a={c: 3}")).isEqualTo("{a: {b: 1, c: 3}}");
    assertThat(apply("a: [{b: 1}, {b: 2}]", "a.1.b=3")).isEqualTo("{a: [{b: 1}, {b: 3}]}");
    assertThat(apply("query: {join: {on: {a: b}}}", "query.join.on={c: d}"))
        .isEqualTo("{query: {join: {on: {c: d}}}}");
    assertThat(apply("relations: {a: {generate: zipf}}", "relations.a={file: a.csv}"))
        .isEqualTo("{relations: {a: {file: a.csv}}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"qty >= 5 and kind = 'a: b'", "\"my col\" = 5", "a #1.csv", "*.csv", "[x"})
  void otherValuesAreText(String value) {
    assertThat(Setting.parse("k=" + value).value().asText()).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"levels", "=3", "a..b=3", "a.2=3", "b={c: 1, c: 2}"})
  void errorsQuoteTheOption(String setting) {
    assertThat(assertThrows(BadInputException.class, () -> apply("a: [1]", setting)))
        .hasMessageThat()
        .startsWith("--set " + setting + ": ");
  }
}
