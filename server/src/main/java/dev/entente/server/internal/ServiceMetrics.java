package dev.entente.server.internal;

import static java.util.Objects.requireNonNull;

import dev.entente.runtime.Decision;
import dev.entente.server.internal.http.HttpAnswer;
import dev.entente.server.internal.model.ServedModel;
import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** The figures that Prometheus reads. No label holds text from a request. */
final class ServiceMetrics {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Map<Decision.Effect, CounterDataPoint> decisions =
      new EnumMap<>(Decision.Effect.class);
  private final Histogram requests =
      Histogram.builder()
          .name("entente_request_seconds")
          .help("The time from a request to its answer.")
          .labelNames("route", "status")
          .classicOnly()
          .classicUpperBounds(0.0001, 0.001, 0.01, 0.1, 1, 10)
          .withoutExemplars()
          .register(registry);

  ServiceMetrics(ServedModel model) {
    Counter decided =
        Counter.builder()
            .name("entente_decisions_total")
            .help("Decisions by effect.")
            .labelNames("effect")
            .withoutExemplars()
            .register(registry);
    for (Decision.Effect effect : Decision.Effect.values()) {
      decisions.put(effect, decided.labelValues(effect.name().toLowerCase(Locale.ROOT)));
    }
    GaugeWithCallback.builder()
        .name("entente_step")
        .help("The last step that this server has applied.")
        .callback(gauge -> gauge.call((double) model.step()))
        .register(registry);
    GaugeWithCallback.builder()
        .name("entente_deciding")
        .help("1, or 0 while this server cannot trust its state.")
        .callback(gauge -> gauge.call(model.live().problem() == null ? 1 : 0))
        .register(registry);
  }

  void decided(Decision.Effect effect) {
    requireNonNull(decisions.get(effect)).inc();
  }

  void answered(String route, int status, long nanos) {
    requests
        .labelValues(route, status == 200 ? "200" : Integer.toString(status))
        .observe((double) nanos / 1e9);
  }

  HttpAnswer scrape() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new HttpAnswer(
        200, PrometheusTextFormatWriter.CONTENT_TYPE, Map.of(), text.toByteArray());
  }
}
