package dev.entente.state.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.FunctionValue;
import dev.entente.runtime.internal.value.Range;
import dev.entente.runtime.internal.value.RuleValue;
import dev.entente.runtime.internal.value.ValueBag;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueMap;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.state.BadStateException;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ValueCodecTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final ValueCodec codec = new ValueCodec(new Signature("element red\nrule Go 1"));

  static Stream<Arguments> values() {
    return Stream.of(
        Arguments.of(null, "null"),
        Arguments.of(true, "true"),
        Arguments.of("1", "'1'"),
        Arguments.of(0.1, "0.1"),
        Arguments.of(Double.NaN, "{'number':'NaN'}"),
        Arguments.of(Double.NEGATIVE_INFINITY, "{'number':'-Infinity'}"),
        Arguments.of(Element.INIT_AGENT, "{'declared':''}"),
        Arguments.of(new Element(1, "red"), "{'declared':'red'}"),
        Arguments.of(new Element(5, null), "{'created':3}"),
        Arguments.of(new RuleValue(0, "Go", 1), "{'rule':'Go'}"),
        Arguments.of(new FunctionValue("f"), "{'function':'f'}"),
        Arguments.of(new Range(1, 5, 2), "{'range':[1.0,5.0,2.0]}"),
        Arguments.of(
            ValueList.of(2.0, null, ValueSet.of("a")), "{'list':[2.0,null,{'set':['a']}]}"),
        Arguments.of(ValueBag.of("a", "a"), "{'bag':['a','a']}"),
        Arguments.of(ValueMap.EMPTY.with("k", true), "{'map':[{'list':['k',true]}]}"));
  }

  @ParameterizedTest
  @MethodSource("values")
  void eachKindOfValueHasItsFormAndComesBack(Object value, String form) throws IOException {
    String json = form.replace('\'', '"');
    assertThat(codec.encode(value).toString()).isEqualTo(json);
    assertThat(codec.decode(JSON.readTree(json))).isEqualTo(value);
  }

  @Test
  void elementsKeepTheirIdentityWhenOthersAreDeclaredBeforeThem() throws IOException {
    ValueCodec later = new ValueCodec(new Signature("element blue\nelement red"));
    assertThat(
            later.decode(codec.encode(ValueList.of(new Element(1, "red"), new Element(2, null)))))
        .isEqualTo(ValueList.of(new Element(2, "red"), new Element(3, null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1]                  | is no value
          {"set":[],"bag":[]}  | is no value
          {"tree":[]}          | no values of the kind tree
          {"range":[1,"2",3]}  | is no range
          {"declared":"green"} | the element green, which the specification does not have
          {"rule":"Stop"}      | the rule Stop, which the specification does not have
          """)
  void whatIsNoValueOfTheSpecificationIsRefused(String json, String reason) {
    assertThatThrownBy(() -> codec.decode(JSON.readTree(json)))
        .isInstanceOf(BadStateException.class)
        .hasMessageContaining(reason);
  }
}
