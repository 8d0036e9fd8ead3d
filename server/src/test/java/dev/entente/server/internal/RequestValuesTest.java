package dev.entente.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms in which a request gives attributes and arguments, and a search among strings. */
class RequestValuesTest {
  private static final String REQUEST =
      "{'subject':{'type':'reader','id':'ann','properties':{%s}},'action':{'name':'%s'},'resource':{'type':'%s','id':'book0'},'context':{%s}%s}";

  private static Served served;

  @BeforeAll
  static void serve(@TempDir Path folder) {
    served = new Served(Path.of("src/test/resources/archive.casm"), folder.resolve("store.db"));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          view   | book | ""                                 | ""                                  | permits it
          view   | book | ""                                 | 'now':'2001-09-09T03:46:40+02:00'   | permits it
          view   | book | ""                                 | 'now':'2001-09-09T03:46:39+02:00'   | denies it
          view   | book | ""                                 | 'now':'2030-01-01T00:00:00'         | with a zone
          borrow | book | 'trust':{'north':0.7}              | ""                                  | permits it
          borrow | book | 'urn:example:trust':{'north':0.7}  | ""                                  | permits it
          borrow | book | 'trust':{'north':0.2,'south':0.7}  | ""                                  | denies it
          borrow | book | 'trust':0.7                        | ""                                  | must be an object
          borrow | book | ""                                 | 'trust':{'north':0.7}               | denies it
          sign   | book | 'sites':['north','south']          | ""                                  | permits it
          sign   | book | 'sites':'south'                    | ""                                  | permits it
          sign   | book | 'sites':['north']                  | ""                                  | denies it
          sign   | book | 'sites':['south','west']           | ""                                  | no member of Site
          stamp  | form | ""                                 | ""                                  | permits it
          stamp  | book | 'resourceType':'form'              | 'type':'form'                       | denies it
          """)
  void anAttributeIsReadFromItsOwnPlace(
      String action, String type, String properties, String context, String reason) {
    JsonNode answer =
        served
            .access("evaluation", REQUEST.formatted(properties, action, type, context, ""))
            .json();
    assertThat(answer.at("/context/reason").asText()).as("%s", answer).contains(reason);
    assertThat(answer.get("decision").booleanValue()).isEqualTo(reason.equals("permits it"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ['south','north','south'] | {'a':1.5} | {'element':'bob'} | 'result':[['south','north','south'],[['a',1.5]],'bob']
          []                        | {}        | [2,1,2]           | 'result':[[],[],[1,2]]
          [null]                    | {}        | 1                 | sites[0] must not be null
          'north'                   | {}        | 1                 | sites must be an array
          []                        | []        | 1                 | prices must be an object
          []                        | {}        | {'element':'cy'}  | anything: no element is called
          []                        | {}        | 9007199254740993  | too large to be held exactly
          """)
  void anArgumentIsReadByItsType(String sites, String prices, String anything, String answer) {
    String body = "{'sites':%s,'prices':%s,'anything':%s}".formatted(sites, prices, anything);
    assertThat(served.operate("Echo", body).text()).contains(answer);
  }

  @Test
  void thePagesOfASearchMissAndRepeatNothingWhileTheStateGrows() {
    List<String> found = new ArrayList<>();
    int pages = 0;
    String token = "";
    do {
      String page = ",'page':{'limit':400,'token':'%s'}".formatted(token);
      JsonNode answer =
          served.access("search/resource", REQUEST.formatted("", "list", "book", "", page)).json();
      answer.get("results").forEach(result -> found.add(result.get("id").asText()));
      token = answer.at("/page/next_token").asText();
      // One of Bob's, which comes before all but the first of Ann's.
      served.operate("Shelve", "{'first':%1$s,'final':%1$s}".formatted(10_001 + 2 * pages++));
    } while (!token.isEmpty());

    assertThat(pages).isEqualTo(4);
    assertThat(found.stream().sorted().toList())
        .isEqualTo(IntStream.range(0, 1_500).mapToObj(n -> "book" + 2 * n).sorted().toList());
  }
}
