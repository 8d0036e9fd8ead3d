package dev.entente.xacml.internal.wire;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Request;
import dev.entente.templates.Template;
import dev.entente.xacml.document.Expr;
import dev.entente.xacml.document.Vocabulary;
import dev.entente.xacml.internal.text.JsonText;
import dev.entente.xacml.internal.text.WireValues;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes requests as XACML's XML and JSON documents. */
public final class RequestDocuments {
  /** One attribute of a document, whose values have one type. */
  public record Entry(String id, List<Expr> values, boolean echoed) {}

  /** The attributes of one category. */
  public record Block(String category, List<Entry> attributes) {}

  private RequestDocuments() {}

  /**
   * The blocks for one request, or for several that differ only in their resources. Each of several
   * resources has its id echoed, by which its result is told from the others.
   */
  public static List<Block> blocks(List<Request> requests) {
    List<Block> blocks = new ArrayList<>();
    for (Attribute.Category category : Attribute.Category.values()) {
      for (Request request :
          category == Attribute.Category.RESOURCE ? requests : requests.subList(0, 1)) {
        Map<String, Entry> entries = new TreeMap<>();
        request
            .values()
            .forEach(
                (attribute, values) -> {
                  for (Object value : attribute.category() == category ? values : List.of()) {
                    Expr written = Expr.value(WireValues.typed(attribute, value));
                    String id = attribute.idFor(DataType.of(value));
                    boolean echoed = requests.size() > 1 && attribute.equals(Attribute.RESOURCE);
                    entries
                        .computeIfAbsent(
                            id + " " + written.type(),
                            key -> new Entry(id, new ArrayList<>(), echoed))
                        .values()
                        .add(written);
                  }
                });
        if (!entries.isEmpty()) {
          blocks.add(new Block(Vocabulary.category(category), List.copyOf(entries.values())));
        }
      }
    }
    return blocks;
  }

  public static String xml(List<Request> requests) {
    return Template.XACML_REQUEST.render(Map.of("blocks", blocks(requests)));
  }

  public static String json(List<Request> requests) {
    List<Object> categories = new ArrayList<>();
    for (Block block : blocks(requests)) {
      List<Object> attributes = new ArrayList<>();
      for (Entry entry : block.attributes()) {
        Map<String, Object> attribute = new LinkedHashMap<>();
        attribute.put("AttributeId", entry.id());
        attribute.put("DataType", entry.values().get(0).type());
        List<Object> values = entry.values().stream().map(RequestDocuments::jsonValue).toList();
        attribute.put("Value", values.size() == 1 ? values.get(0) : values);
        if (entry.echoed()) {
          attribute.put("IncludeInResult", true);
        }
        attributes.add(attribute);
      }
      Map<String, Object> category = new LinkedHashMap<>(Map.of("CategoryId", block.category()));
      category.put("Attribute", attributes);
      categories.add(category);
    }
    return JsonText.pretty(Map.of("Request", Map.of("Category", categories)));
  }

  /** A double goes as a string, since AuthzForce refuses a JSON number with a fraction. */
  static Object jsonValue(Expr value) {
    return value.type().endsWith("#boolean")
        ? Boolean.valueOf(value.name())
        : value.type().endsWith("#integer") ? new BigInteger(value.name()) : value.name();
  }
}
