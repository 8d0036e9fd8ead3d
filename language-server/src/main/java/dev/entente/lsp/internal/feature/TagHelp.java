package dev.entente.lsp.internal.feature;

import dev.entente.compiler.model.Tag;
import java.util.List;
import java.util.stream.Stream;

/** A line about each tag that a user may write. */
final class TagHelp {
  private TagHelp() {}

  static List<Tag> offered() {
    return Stream.of(Tag.values())
        .filter(tag -> tag != Tag.SINCE && tag != Tag.REPLACEABLE)
        .toList();
  }

  static String of(Tag tag) {
    return switch (tag) {
      case DECISION ->
          "The result of this rule is the access decision. Its parameters are subject, coalition,"
              + " resource and action.";
      case ATTRIBUTE ->
          "The value comes with each request. A category follows; then perhaps an id in quotes,"
              + " `required`, and `integer` or `dateTime`.";
      case NAME -> "This function names elements in policies, traces and messages.";
      case INVARIANT -> "`verify` checks that this is true in every state after the init step.";
      case REACHABLE -> "`verify` checks that this is true in some state.";
      case EVENTUALLY -> "`verify` checks that this becomes true in every fair run.";
      case OBSERVABLE -> "`refine` compares this function in the two models.";
      case TEST -> "This rule is a scenario for `entente test`.";
      case RBAC ->
          "The RBAC configurations are written from this function. The part that it plays follows.";
      case TROPOS ->
          "The RT and Datalog outputs are written from this function. The part that it plays"
              + " follows.";
      case DIAGRAM -> "The explorer draws this function. A title in quotes follows.";
      case SAYS ->
          "The explorer words a value of this function, or a call of this rule, with the sentence"
              + " that follows in quotes.";
      case POLICY ->
          "The explorer lists the lines of this function as policy, under the heading in quotes.";
      case EXPLAINS ->
          "This function gives the explorer words for the derived function or universe in quotes.";
      case DRAWS ->
          "In `entente play`, an arrow in the diagram in quotes calls this rule. The arrow follows"
              + " in quotes.";
      case SETTLES -> "`entente play` calls this rule after each change.";
      case INTERNAL -> "This is left out of the generated Java API.";
      case API ->
          "This is part of the generated Java API, which then has only what is so marked and the"
              + " library's operations.";
      case WARNS -> "Each call of this rule is a warning, whose text is the argument.";
      case OBLIGATION ->
          "A decision that calls this rule carries the XACML obligation whose id follows in"
              + " quotes.";
      case DATA -> "This rule is called once for each row of the CSV file that follows in quotes.";
      case DECLARES ->
          "This function says which attributes of the function in quotes are required, and of which"
              + " type.";
      case REBUILDS -> "This rule recomputes the functions in quotes when a saved state lacks one.";
      case DOUBTS -> "This function tells a build which access rules are doubtful.";
      case OPEN ->
          "With open facts this function of a resource comes with the request. An id in quotes"
              + " follows.";
      case WILDCARD ->
          "For the parameters in quotes the empty set means all, so a computed set that is empty"
              + " gets a warning.";
      default -> "";
    };
  }
}
