package dev.entente.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.server.internal.http.Endpoint;
import dev.entente.server.internal.http.HttpCall;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ServiceTest {
  private static final Path WARD = Path.of("src/test/resources/ward.casm");
  private static final String LAB_IN_TEAM = "{'ag':'Lab','co':'Team'}";

  @TempDir Path folder;
  private Served served;

  @BeforeEach
  void serve() {
    served = replica();
  }

  private Served replica() {
    return new Served(WARD, folder.resolve("ward.db"), "Team", Endpoint.loopback(0));
  }

  @AfterEach
  void stop() {
    served.close();
  }

  private static String reads(String subject, String properties, String context) {
    return "{'subject':{'type':'agent','id':'%s','properties':{%s}},'action':{'name':'read'},'resource':{'type':'item','id':'Sample'},'context':{%s}}"
        .formatted(subject, properties, context);
  }

  @Test
  void onlyHealthAndDiscoveryAreOpenAndTheDecideTokenChangesNothing() {
    List<String> paths =
        served.get("/openapi.json").json().get("paths").properties().stream()
            .map(Map.Entry::getKey)
            .toList();
    assertThat(paths)
        .contains("/operations/AddCoalMember", "/operations/Take", "/bundle")
        .doesNotContain("/operations/Unmarked", "/operations/RequestInfo");
    for (String path : paths) {
      String body = path.matches("/(access|operations)/.*") ? "{}" : null;
      boolean open = path.matches("/health|/.well-known/.*");
      for (String token : List.of("Basic may-all", "Bearer", "Bearer MAY-ALL", "Bearer may-al")) {
        assertThat(served.send(path, body, "Authorization", token).status())
            .as(path)
            .isEqualTo(open ? 200 : 401);
      }
      if (!open && !path.matches("/access/.*|/bundle")) {
        assertThat(served.send(path, body, "Authorization", Served.DECIDE).status())
            .as(path)
            .isEqualTo(403);
      }
    }
    assertThat(served.get("/metrics").text())
        .contains(
            "entente_step 1.0", "entente_request_seconds_count{route='/history',status='403'} 1");
  }

  @Test
  void anOperationAnswersWithItsStepOrWithWhatWasWrong() {
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("Take {'count':1}", "200 {'step':2,'result':1}");
    expected.put(
        "Take {'count':5}",
        "409 {'step':3,'result':null,'refused':'it would make the invariant BedsAreThere false'");
    expected.put(
        "SetUpEmptyAgent {'name':'Lab'}",
        "409 {'step':4,'result':null,'refused':'the name Lab is taken'");
    expected.put("Take {'count':'1'}", "400 {'error':'count must be a number'}");
    expected.put("Take {'count':1e999}", "400 {'error':'count is too large");
    expected.put(
        "Take {'cuont':1}",
        "400 {'error':'there is no parameter cuont; the operation is Take(count)'}");
    expected.put(
        "Take {'count':1,'count':2}",
        "400 {'error':'the body is not valid JSON at line 1, column 20: Duplicate field 'count''}");
    expected.put(
        "AddCoalMember {'ag':'Sample','co':'Team'}",
        "400 {'error':'ag: no member of Agents is called");
    expected.put(
        "SetUpACRule {'ag':'Ward','subjects':['Lba'],'items':[],'actions':[],'effect':'permit'}",
        "400 {'error':'subjects[0]: no member");
    expected.put(
        "SetUpACRule"
            + " {'ag':'Ward','subjects':['Lab'],'items':[],'actions':['read'],'effect':'deny'}",
        "200 {'step':5");
    expected.put("Clash ", "422 {'error':'the rule failed, and changed nothing: ");
    Stream.of("Unmarked", "Open", "Judge", "RequestInfo", "GiveName")
        .forEach(rule -> expected.put(rule + " {}", "404"));
    expected.forEach(
        (call, start) -> {
          Served.Answer answer = served.operate(call.split(" ", 2)[0], call.split(" ", 2)[1]);
          assertThat(answer.status() + " " + answer.text()).startsWith(start);
        });
  }

  @Test
  void aKeyMakesACallHappenOnceOnAnyReplicaAndARevocationIsSeenByItsStep() {
    String[] headers = {
      "Authorization", Served.ADMIN, "Idempotency-Key", "k1", "Entente-Caller", "matron"
    };
    try (Served other = replica()) {
      assertThat(other.permits(reads("Lab", "", ""))).isTrue();
      assertThat(served.send("/operations/RemoveCoalMember", LAB_IN_TEAM, headers).text())
          .isEqualTo("{'step':2,'result':null}");
      assertThat(other.permits(reads("Lab", "", "'min_step':2"))).isFalse();
      assertThat(other.access("evaluation", reads("Ward", "", "'min_step':3")).status())
          .isEqualTo(409);

      served.operate("SetUpEmptyAgent", "{'name':'New'}");
      assertThat(other.operate("AddCoalMember", "{'ag':'New','co':'Team'}").status())
          .isEqualTo(200);
      other.operate("AddCoalMember", LAB_IN_TEAM);
      assertThat(
              other
                  .send("/operations/RemoveCoalMember", "{'co':'Team','ag':'Lab'}", headers)
                  .text())
          .isEqualTo("{'step':2,'result':null}");
      assertThat(other.send("/operations/AddCoalMember", LAB_IN_TEAM, headers).status())
          .isEqualTo(422);
      assertThat(other.permits(reads("Lab", "", ""))).isTrue();
    }
    JsonNode page = served.get("/history?limit=1").json();
    assertThat(served.get("/history?limit=1&from=" + page.get("next").asText()).text())
        .contains(
            "'kind':'call','caller':'matron','operation':'RemoveCoalMember','arguments':['Lab','Team']");
    assertThat(served.get("/history?from=x").status()).isEqualTo(400);
  }

  @Test
  void propertiesFeedOnlyMonitoredAttributesAndAWrongTypeIsNoPermit() {
    assertThat(
            served.permits(
                reads(
                    "Pharmacy",
                    "'MemberOf':['Team'],'urn:entente:member-of':['Team'],'Name':'Ward'",
                    "")))
        .isFalse();
    assertThat(served.permits(reads("Lab", "'age':30,'banned':['lab']", ""))).isTrue();
    assertThat(
            List.of(
                "'age':17",
                "'age':'17'",
                "'age':30.5",
                "'age':30,'AGE':17",
                "'banned':['ward']",
                "'banned':'ward'",
                "'banned':true"))
        .noneMatch(properties -> served.permits(reads("Lab", properties, "")));
    assertThat(served.permits(reads("Lab", "", "'coalition':'Ward'"))).isFalse();
    assertThat(served.search("subject", reads("", "", "")))
        .containsExactly("agent:Lab", "agent:Ward");
  }

  @Test
  void anObligationComesBackAndIsRecordedButNotForASearch() {
    String obligations =
        "'effect':'Permit','obligations':[{'id':'urn:audit','assignments':{'who':'Visitor'}}]";
    assertThat(
            served
                .send(
                    "/access/v1/evaluation",
                    reads("Visitor", "", "'emergency':true"),
                    "Authorization",
                    Served.DECIDE,
                    "Entente-Caller",
                    "door")
                .text())
        .contains(obligations, "'reason':'the rule Judge permits it','step':1");
    assertThat(served.search("subject", reads("", "", "'emergency':true"))).hasSize(4);
    assertThat(served.get("/history").text())
        .containsOnlyOnce("'kind':'decision'")
        .contains("'kind':'decision','caller':'door'")
        .contains("'arguments':['Visitor','Team','Sample','read']," + obligations);
  }

  private void sql(String statement) throws SQLException {
    try (Connection store =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ward.db"));
        Statement sql = store.createStatement()) {
      sql.execute(statement);
    }
  }

  @Test
  void aDecisionThatCannotBeRecordedIsDeniedWithoutNamingTheDatabase() throws SQLException {
    sql("DROP TABLE entente_decision");
    assertThat(served.access("evaluation", reads("Lab", "", "'emergency':true")).text())
        .contains("'decision':false", "cannot use its store")
        .doesNotContain("ward.db", "obligations");
  }

  @Test
  @Timeout(120)
  void aServerThatHasLostItsStoreDecidesNothingAndSaysSo() throws Exception {
    assertThat(served.permits(reads("Lab", "", ""))).isTrue();
    sql("DELETE FROM entente_journal");
    while (served.send("/health", null).status() == 200) {
      Thread.sleep(20);
    }

    assertThat(served.send("/health", null).text()).isEqualTo("{'status':'stale'}");
    for (String route : List.of("evaluation", "evaluations", "search/subject", "search/action")) {
      Served.Answer answer = served.access(route, reads("Lab", "", ""));
      assertThat(answer.status()).as(route).isEqualTo(503);
      assertThat(answer.text()).doesNotContain("ward.db");
    }
    assertThat(served.get("/bundle").status()).isEqualTo(503);
    assertThat(served.operate("RemoveCoalMember", LAB_IN_TEAM).status()).isEqualTo(503);
    assertThat(served.get("/metrics").text()).contains("entente_deciding 0.0");
  }

  @Test
  void inputPastALimitIsRefused() {
    assertThat(
            served.access("evaluation", reads("x".repeat(HttpCall.LARGEST_BODY), "", "")).status())
        .isEqualTo(413);
    assertThat(
            served
                .access("evaluation", reads("Lab", "'a':" + "[".repeat(40) + "]".repeat(40), ""))
                .text())
        .contains("32 levels");
    assertThat(
            served
                .access("evaluations", "{'evaluations':[" + "{},".repeat(1_000) + "{}]}")
                .status())
        .isEqualTo(413);
  }

  /** On a slow machine a request ends before the build does. */
  private Served.Answer bundle(String... headers) {
    Served.Answer answer;
    do {
      answer = served.send("/bundle", null, headers);
    } while (answer.status() == 503 && answer.text().contains("still being built"));
    return answer;
  }

  @Test
  void theTagOfTheBundleChangesOnlyWithThePolicy() throws IOException {
    Served.Answer first = bundle("Authorization", Served.DECIDE);
    List<String> files = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(first.response().body()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.add(entry.getName());
      }
    }
    assertThat(files).as(first.text()).contains("pdp.xml", "policies/root.xml", "manifest.json");
    String[] headers = {"Authorization", Served.DECIDE, "If-None-Match", first.header("ETag")};

    served.operate("RemoveCoalMember", LAB_IN_TEAM);
    assertThat(bundle(headers).status()).isEqualTo(304);
    served.operate(
        "SetUpACRule",
        "{'ag':'Ward','subjects':['Lab'],'items':[],'actions':['copy'],'effect':'permit'}");
    Served.Answer changed = bundle(headers);
    assertThat(changed.status() + " " + changed.header("Entente-Step")).isEqualTo("200 3");
  }

  @Test
  void theFirstStartWritesTokensForItsOwnerAndLaterOnesReadThem() throws IOException {
    Path file = folder.resolve("tokens");
    Tokens.find(Map.of(), file);
    String admin = "Bearer " + Files.readAllLines(file).get(1).split("=", 2)[1];
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(Tokens.find(Map.of(Tokens.DECIDE, "d"), file).grantedTo(admin))
        .isEqualTo(Tokens.Access.ADMIN);
    assertThatThrownBy(() -> Tokens.find(Map.of(Tokens.ADMIN, ""), file))
        .hasMessageContaining("one or more");
    assertThatThrownBy(() -> Tokens.find(Map.of(Tokens.ADMIN, "a", Tokens.DECIDE, "a"), file))
        .hasMessageContaining("must differ");
  }

  /** An endpoint is only a description: nothing listens here. */
  @Test
  void anAddressOtherThanLoopbackNeedsTls() throws IOException {
    InetAddress any = InetAddress.getByAddress(new byte[4]);
    assertThatThrownBy(() -> new Endpoint(any, 0, null, false)).hasMessageContaining("needs TLS");
    assertThat(new Endpoint(any, 0, null, true).scheme()).isEqualTo("https");
  }

  @Test
  void anElementWithoutANameIsGivenByAFunction() throws IOException {
    Path roles =
        Files.writeString(
            folder.resolve("roles.casm"),
            """
            CoreASM Roles use Standard use Modularity init Open
            include "coalition/rbac.casm"
            rule Open = seqblock
              SetUpEmptyAgent("Ward")  SetUpEmptyAgent("Lab")  CreateInfo(CallByName("Ward"), "Sample")
              AddCoalMember(CallByName("Lab"), CallByName("Ward"))
              RoleAdmins := {CallByName("Ward")}
              SetUpRole(CallByName("Ward"), "Analyst")
              AssignRole(CallByName("Ward"), CallByName("Lab"), CallByName("Analyst"))
              program(self) := undef
            endseqblock
            """);
    String grant = "{'ag':'Ward','role':'Analyst','permission':{'PermissionID':['Sample','read']}}";
    try (Served other =
        new Served(roles, folder.resolve("roles.db"), "Ward", Endpoint.loopback(0))) {
      assertThat(other.operate("AssignPermission", grant).text())
          .contains("PermissionID has no value");
      other.operate("SetUpPermission", "{'ag':'Ward','info':'Sample','action':'read'}");
      assertThat(other.permits(reads("Lab", "", ""))).isFalse();
      assertThat(other.operate("AssignPermission", grant).status()).isEqualTo(200);
      assertThat(other.permits(reads("Lab", "", ""))).isTrue();
      assertThat(
              other
                  .operate("AssignPermission", grant.replace("PermissionID", "InfoOwner"))
                  .status())
          .isEqualTo(400);
    }
  }

  @Test
  void textThatNoBundleCouldHoldIsRefused() {
    for (String escape : List.of("ud800", "u0001")) {
      assertThat(served.operate("SetUpEmptyAgent", "{'name':'a\\" + escape + "'}").status())
          .isEqualTo(400);
    }
  }
}
