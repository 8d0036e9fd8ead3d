package dev.entente.server.internal.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** A running HTTP server. */
public final class HttpListener implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger("dev.entente.server");
  private static final String REQUEST_ID = "X-Request-ID";

  private final Server server;
  private final ServerConnector connector;

  private HttpListener(Endpoint endpoint) throws IOException {
    server = new Server();
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    // Or a token would be answered with a cached one that differs in case.
    configuration.setHeaderCacheCaseSensitive(true);
    HttpConnectionFactory http = new HttpConnectionFactory(configuration);
    Endpoint.Tls tls = endpoint.tls();
    if (tls == null) {
      connector = new ServerConnector(server, http);
    } else {
      configuration.addCustomizer(new SecureRequestCustomizer(false));
      connector = new ServerConnector(server, keys(tls), http);
    }
    connector.setHost(endpoint.address().getHostAddress());
    connector.setPort(endpoint.port());
    connector.setShutdownIdleTimeout(50);
    server.addConnector(connector);
    server.setStopTimeout(5_000);
  }

  private static SslContextFactory.Server keys(Endpoint.Tls tls) throws IOException {
    try {
      KeyStore store = KeyStore.getInstance(tls.keyStore().toFile(), tls.password().toCharArray());
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new IOException("it holds no private key");
      }
      SslContextFactory.Server keys = new SslContextFactory.Server();
      keys.setKeyStore(store);
      keys.setKeyStorePassword(tls.password());
      return keys;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          "cannot use " + tls.keyStore() + " as a PKCS#12 key store: " + e.getMessage(), e);
    }
  }

  /**
   * Starts to listen. The handler runs on many threads, and may throw an {@link HttpError}.
   *
   * @throws IOException with a whole message, if the port is taken or the key store is of no use
   */
  public static HttpListener start(Endpoint endpoint, Function<HttpCall, HttpAnswer> handler)
      throws IOException {
    HttpListener listener = new HttpListener(endpoint);
    listener.server.setHandler(
        new GracefulHandler(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback) {
                send(answer(handler, new HttpCall(request)), request, response, callback);
                return true;
              }
            }));
    try {
      listener.server.start();
      return listener;
    } catch (Exception e) {
      listener.close();
      throw new IOException(
          "cannot listen on %s, port %s: %s"
              .formatted(
                  endpoint.address().getHostAddress(),
                  endpoint.port(),
                  requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
  }

  private static HttpAnswer answer(Function<HttpCall, HttpAnswer> handler, HttpCall call) {
    try {
      return handler.apply(call);
    } catch (HttpError error) {
      return error.answer();
    } catch (RuntimeException fault) {
      LOG.log(System.Logger.Level.ERROR, "this is a fault in Entente; please report it", fault);
      return new HttpError(500, "the server failed; its log says why").answer();
    }
  }

  private static void send(
      HttpAnswer answer, Request request, Response response, Callback callback) {
    response.setStatus(answer.status());
    HttpFields.Mutable headers = response.getHeaders();
    headers.put("Content-Type", answer.contentType());
    headers.put("Cache-Control", "no-store");
    headers.put("X-Content-Type-Options", "nosniff");
    answer.headers().forEach(headers::put);
    String id = request.getHeaders().get(REQUEST_ID);
    if (id != null) {
      headers.put(REQUEST_ID, id);
    }
    if (answer.status() >= 400 && !request.consumeAvailable()) {
      // The rest of the body would be taken for the next request.
      headers.put("Connection", "close");
    }
    response.write(true, ByteBuffer.wrap(answer.body()), callback);
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Waits until the server has stopped. */
  public void join() throws InterruptedException {
    server.join();
  }

  /** Stops, after giving the requests that are under way five seconds. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.log(
          System.Logger.Level.WARNING, "requests were broken off when the server stopped: " + e);
    }
  }
}
