package dev.entente.server.internal.http;

import java.net.InetAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens. Tokens would travel in the clear, so any address but loopback needs TLS.
 *
 * @param port 0 for any free one
 * @param behindTlsProxy whether a proxy in front of the server provides TLS
 */
public record Endpoint(InetAddress address, int port, @Nullable Tls tls, boolean behindTlsProxy) {
  /** A PKCS#12 file with the server's key and certificate. */
  public record Tls(Path keyStore, String password) {
    @Override
    public String toString() {
      return keyStore.toString();
    }
  }

  public Endpoint {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("a port is from 0 to 65535, not " + port);
    } else if (!address.isLoopbackAddress() && tls == null && !behindTlsProxy) {
      throw new IllegalArgumentException(
          "other hosts can reach "
              + address.getHostAddress()
              + ", so it needs TLS: give --tls-keystore, or --behind-tls-proxy if a proxy provides"
              + " it");
    }
  }

  public static Endpoint loopback(int port) {
    return new Endpoint(InetAddress.getLoopbackAddress(), port, null, false);
  }

  /** The scheme that clients use. */
  public String scheme() {
    return tls != null || behindTlsProxy ? "https" : "http";
  }
}
