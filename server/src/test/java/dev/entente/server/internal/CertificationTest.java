package dev.entente.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.entente.server.internal.http.Endpoint;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each level of the OpenID AuthZEN 1.0 certification scenario, over HTTPS. */
class CertificationTest {
  private static final String ALICE = "'subject':{'type':'user','id':'alice'}";
  private static final String BOB = "'subject':{'type':'user','id':'bob'}";
  private static final String ADMIN =
      "'subject':{'type':'user','id':'bob','properties':{'role':'admin'}}";
  private static final String USERS = "'subject':{'type':'user'}";
  private static final String READ = "'action':{'name':'read'}";
  private static final String WRITE = "'action':{'name':'write'}";
  private static final String ONE = "'resource':{'type':'record','id':'record-1'}";
  private static final String TWO = "'resource':{'type':'record','id':'record-2'}";
  private static final String RECORDS = "'resource':{'type':'record'}";
  private static final String ACTIVE =
      "'resource':{'type':'record','id':'record-1','properties':{'status':'active'}}";
  private static final String ARCHIVED =
      "'resource':{'type':'record','id':'record-2','properties':{'status':'archived'}}";
  private static final String CONTEXT =
      "'context':{'time':'2026-06-27T18:03-07:00','ip':'unknown'}";

  private static Served served;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-J-XX:TieredStopAtLevel=1",
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "secret",
            "-keystore",
            keys.toString())
        .start()
        .waitFor();
    served =
        new Served(
            Path.of("../samples/authzen/certification.casm"),
            folder.resolve("store.db"),
            null,
            new Endpoint(
                InetAddress.getLoopbackAddress(), 0, new Endpoint.Tls(keys, "secret"), false));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keys.toFile(), "secret".toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    served.client = HttpClient.newBuilder().sslContext(tls).build();
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static String of(String... fields) {
    return "{" + String.join(",", fields) + "}";
  }

  private static String items(String... evaluations) {
    return "'evaluations':[" + String.join(",", evaluations) + "]";
  }

  @Test
  void basicCore() {
    for (String extra : List.of("'foo':'bar','future':{'nested':true}", CONTEXT, CONTEXT)) {
      assertThat(
              Stream.of(
                      of(ALICE, READ, ONE, extra),
                      of(ALICE, WRITE, ONE, extra),
                      of(BOB, READ, ONE, extra),
                      of(BOB, WRITE, ONE, extra))
                  .map(served::permits))
          .containsExactly(true, true, true, false);
    }
    assertThat(
            served.permits(
                of(
                    ALICE.replace("'}", "','properties':{'department':'Sales','role':'manager'}}"),
                    READ.replace("'}", "','properties':{'method':'GET'}}"),
                    ACTIVE)))
        .isTrue();
    assertThat(
            served
                .send(
                    "/access/v1/evaluation",
                    of(ALICE, READ, ONE),
                    "Authorization",
                    Served.DECIDE,
                    "X-Request-ID",
                    "a-7")
                .header("X-Request-ID"))
        .isEqualTo("a-7");
  }

  @Test
  void basicProperties() {
    String delete = "'action':{'name':'delete','properties':{'soft':%s}}";
    assertThat(
            Stream.of(
                    of(ALICE, WRITE, ARCHIVED),
                    of(ADMIN, WRITE, ARCHIVED),
                    of(ALICE, delete.formatted(true), ONE),
                    of(ALICE, delete.formatted(false), ONE),
                    of(ALICE, WRITE, ACTIVE.replace("active", "archived")))
                .map(served::permits))
        .containsExactly(false, true, true, false, false);
  }

  @Test
  void aMalformedRequestGets400() {
    assertThat(
            List.of(
                of(READ, ONE),
                of(ALICE, ONE),
                of(ALICE, READ),
                of("'subject':{'id':'alice'}", READ, ONE),
                of(USERS, READ, ONE),
                of(ALICE, "'action':{}", ONE),
                of(ALICE, READ, "'resource':{'id':'record-1'}"),
                of(ALICE, READ, RECORDS),
                of("'subject':'alice'", READ, ONE),
                of(ALICE, "'action':{'name':123}", ONE),
                "{'subject':",
                "",
                "[]"))
        .allSatisfy(
            body ->
                assertThat(List.of("evaluation", "evaluations"))
                    .allMatch(route -> served.access(route, body).status() == 400));
    assertThat(
            served
                .send(
                    "/access/v1/evaluation",
                    of(ALICE, READ, ONE),
                    "Authorization",
                    Served.DECIDE,
                    "Content-Type",
                    "text/plain")
                .status())
        .isEqualTo(400);
  }

  @Test
  void batchCore() {
    assertThat(
            served.batch(
                of(ALICE, READ, CONTEXT, items(of(ONE), of(TWO, "'context':{'source':'own'}")))))
        .containsExactly(true, true);
    assertThat(served.batch(of(BOB, ONE, items(of(READ), of(WRITE))))).containsExactly(true, false);
    assertThat(served.batch(of(items(of(ALICE, READ, ONE), of(BOB, WRITE, ONE)))))
        .containsExactly(true, false);
    assertThat(
            served.batch(
                of(
                    ALICE,
                    READ,
                    "'options':{'evaluations_semantic':'execute_all'}",
                    items(of(ONE), of()))))
        .containsExactly(true, false);
    assertThat(List.of(of(ALICE, READ, ONE), of(ALICE, READ, ONE, items())))
        .allMatch(body -> served.access("evaluations", body).json().get("decision").booleanValue());
  }

  @Test
  void batchProperties() {
    assertThat(served.batch(of(ALICE, WRITE, items(of(ACTIVE), of(ARCHIVED)))))
        .containsExactly(true, false);
    assertThat(served.batch(of(WRITE, ARCHIVED, items(of(ALICE), of(ADMIN)))))
        .containsExactly(false, true);
    assertThat(served.batch(of(ALICE, WRITE, ACTIVE, items(of(), of(ARCHIVED)))))
        .containsExactly(true, false);
    assertThat(
            served.batch(
                of(ADMIN.replace("bob", "alice"), WRITE, ARCHIVED, items(of(), of(ALICE)))))
        .containsExactly(true, false);
  }

  @Test
  void aBatchCanStopEarly() {
    String batch =
        of(
            BOB,
            ONE,
            "'options':{'evaluations_semantic':'%s'}",
            items(of(READ), of(WRITE), of(READ)));
    assertThat(served.batch(batch.formatted("deny_on_first_deny"))).containsExactly(true, false);
    assertThat(served.batch(batch.formatted("permit_on_first_permit"))).containsExactly(true);
    assertThat(served.access("evaluations", batch.formatted("some")).status()).isEqualTo(400);
  }

  @Test
  void searchCore() {
    for (String body :
        List.of(of(USERS, READ, ONE), of(USERS, READ, ONE, CONTEXT), of(ALICE, READ, ONE))) {
      assertThat(served.search("subject", body)).containsExactly("user:alice", "user:bob");
    }
    for (String body :
        List.of(
            of(ALICE, READ, RECORDS), of(ALICE, READ, RECORDS, CONTEXT), of(ALICE, READ, ONE))) {
      assertThat(served.search("resource", body))
          .containsExactly("record:record-1", "record:record-2");
    }
    for (String body : List.of(of(ALICE, ONE), of(ALICE, ONE, CONTEXT))) {
      assertThat(served.search("action", body)).containsExactly("read", "write");
    }
  }

  @Test
  void searchProperties() {
    assertThat(served.search("subject", of(USERS, WRITE, ARCHIVED))).containsExactly("user:bob");
    assertThat(served.search("resource", of(ADMIN, WRITE, RECORDS)))
        .containsExactly("record:record-2");
    assertThat(served.search("action", of(ADMIN, ARCHIVED))).contains("write");
  }

  @Test
  void aSearchAboutSomethingUnknownFindsNothing() {
    for (String entity : List.of("subject", "resource", "action")) {
      assertThat(served.search(entity, of(ALICE.replace("user", "spaceship"), READ, ONE)))
          .isEmpty();
      assertThat(served.search(entity, of(ALICE, READ, ONE.replace("'record'", "'spaceship'"))))
          .isEmpty();
      assertThat(
              served.search(
                  entity,
                  of(
                      ALICE.replace("alice", "nobody"),
                      READ,
                      entity.equals("subject") ? ONE.replace("-1", "-9") : ONE)))
          .isEmpty();
    }
  }

  @Test
  void aSearchWithoutAnInputGets400() {
    Map.of(
            "subject",
            List.of(of(USERS, ONE), of(USERS, READ, RECORDS)),
            "resource",
            List.of(of(READ, RECORDS), of(USERS, READ, RECORDS)),
            "action",
            List.of(of(ALICE), of(USERS, ONE)))
        .forEach(
            (entity, bodies) ->
                assertThat(bodies)
                    .allMatch(body -> served.access("search/" + entity, body).status() == 400));
  }

  @Test
  void aSearchGoesOnFromItsToken() {
    String first = of(USERS, READ, ONE, "'page':{'limit':1}");
    String page =
        "'page':{'token':'%s'}"
            .formatted(
                served.access("search/subject", first).json().at("/page/next_token").textValue());

    assertThat(served.search("subject", first)).containsExactly("user:alice");
    assertThat(served.access("search/subject", of(ONE, READ, USERS, page)).text())
        .isEqualTo("{'page':{'next_token':'','count':1},'results':[{'type':'user','id':'bob'}]}");
    assertThat(served.access("search/subject", of(USERS, WRITE, ONE, page)).text())
        .contains("another search");
    assertThat(
            served.access("search/subject", of(USERS, READ, ONE, "'page':{'token':'x'}")).status())
        .isEqualTo(400);
  }

  @Test
  void discovery() {
    JsonNode metadata = served.send("/.well-known/authzen-configuration", null).json();
    assertThat(metadata.get("policy_decision_point").asText())
        .isEqualTo(served.service.url())
        .startsWith("https://");
    assertThat(metadata.properties().stream().filter(field -> field.getKey().endsWith("_endpoint")))
        .hasSize(5)
        .allMatch(
            field ->
                served
                        .send(
                            field.getValue().asText().replace(served.service.url(), ""),
                            of(ALICE, READ, ONE),
                            "Authorization",
                            Served.DECIDE)
                        .status()
                    == 200);
  }
}
