package dev.entente.server.internal.authzen;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import dev.entente.server.internal.http.HttpError;
import dev.entente.server.internal.model.JsonValues;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a search goes on.
 *
 * @param search a hash of the request, which the next one must repeat
 * @param after the last candidate that has been tried, or null before the first
 */
record PageToken(String search, @Nullable Object after) {
  private static final Pattern FORM =
      Pattern.compile("([0-9a-f]{16})\\.(?:e([0-9]{1,18})|s([A-Za-z0-9_-]*))?");

  /** The place that a request asks for. */
  static PageToken of(AccessRequest request, AccessRequest.Part sought, JsonNode token) {
    AccessRequest plain = request.with(sought, "");
    String search =
        JsonValues.hash(
                JsonNodeFactory.instance
                    .arrayNode()
                    .add(sought.key)
                    .add(plain.subject())
                    .add(plain.resource())
                    .add(plain.action())
                    .add(plain.context()))
            .substring(0, 16);
    if (token.isMissingNode()
        || token.isNull()
        || (token.isTextual() && token.textValue().isEmpty())) {
      return new PageToken(search, null);
    }
    Matcher form = FORM.matcher(token.asText());
    if (!form.matches() || (form.group(3) != null && form.group(3).length() % 4 == 1)) {
      throw HttpError.badRequest("page.token is not one that this server gave");
    } else if (!form.group(1).equals(search)) {
      throw HttpError.badRequest("page.token belongs to another search");
    }
    return new PageToken(
        search,
        form.group(2) != null
            ? new Element(Long.parseLong(form.group(2)), null)
            : form.group(3) != null
                ? new String(Base64.getUrlDecoder().decode(form.group(3)), UTF_8)
                : null);
  }

  /** The index of the first candidate that is yet to be tried. */
  int startIn(ValueSet candidates) {
    int low = 0;
    int high = after == null ? 0 : candidates.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Values.compare(candidates.get(middle), after) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  String text() {
    return search
        + "."
        + (after instanceof Element element
            ? "e" + element.id()
            : after instanceof String text
                ? "s" + Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8))
                : "");
  }
}
