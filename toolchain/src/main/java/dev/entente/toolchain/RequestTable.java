package dev.entente.toolchain;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.Facts;
import dev.entente.compiler.policy.Request;
import dev.entente.toolchain.internal.decide.RequestRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** A table of requests, read as people and spreadsheets save it. Further columns are kept. */
public final class RequestTable {
  private final RequestRows rows;

  private RequestTable(RequestRows rows) {
    this.rows = rows;
  }

  /** Reads the four names of each row. {@link Decider#decideTable} also reads attributes. */
  public static RequestTable read(Path file) {
    return new RequestTable(new RequestRows(file, null, List.of(), System.err::println));
  }

  /** Prints the table, separated by commas, with a column for what {@code decide} says. */
  public void print(Function<Request, Decision> decide, Consumer<String> out) {
    out.accept(RequestRows.line(rows.header(), List.of(RequestRows.DECISION)));
    rows.forEach(
        (cells, request) ->
            out.accept(RequestRows.line(cells, List.of(decide.apply(request).toString()))));
  }

  public List<Request> requests() {
    List<Request> requests = new ArrayList<>();
    rows.forEach((cells, request) -> requests.add(request));
    return requests;
  }

  /** Prints the table of every request that can be made of the known names. */
  public static void printAll(
      Facts facts, Function<Request, Decision> decide, Consumer<String> out) {
    printAll(
        facts,
        List.of(RequestRows.DECISION),
        request -> List.of(decide.apply(request).toString()),
        out);
  }

  static void printAll(
      Facts facts,
      List<String> columns,
      Function<Request, List<String>> answer,
      Consumer<String> out) {
    out.accept(RequestRows.line(RequestRows.IDS, columns));
    for (long number = 0; number < facts.requestCount(); number++) {
      Request request = facts.request(number);
      out.accept(
          RequestRows.line(
              Attribute.IDS.stream().map(request::id).toList(), answer.apply(request)));
    }
  }
}
