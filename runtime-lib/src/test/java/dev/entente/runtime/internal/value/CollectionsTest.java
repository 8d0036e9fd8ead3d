package dev.entente.runtime.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CollectionsTest {
  @Property(seed = "1", tries = 200)
  void aSetFollowsASortedSetThroughAnyChanges(
      @ForAll @Size(max = 300) List<@IntRange(min = -90, max = 90) Integer> changes) {
    ValueSet set = ValueSet.EMPTY;
    TreeSet<Double> expected = new TreeSet<>();
    for (int change : changes) {
      double member = Math.abs(change);
      set = change > 0 ? set.with(member) : set.without(member);
      expected.remove(member);
      if (change > 0) {
        expected.add(member);
      }
    }
    assertThat(set.toArray()).containsExactly(expected.toArray());
    assertThat(IntStream.range(0, set.size()).mapToObj(set::get).toArray())
        .containsExactly(expected.toArray());
    assertThat(set)
        .isEqualTo(ValueSet.copyOf(expected))
        .hasSameHashCodeAs(ValueSet.copyOf(expected));
  }

  @Property(seed = "1", tries = 300)
  void setOperatorsAgreeWithJavasOnElementsAndMixedValues(
      @ForAll Set<@IntRange(min = -3, max = 3000) Integer> left,
      @ForAll Set<@IntRange(min = -3, max = 3000) Integer> right) {
    Set<Object> a = values(left);
    Set<Object> b = values(right);
    ValueSet x = ValueSet.copyOf(a);
    ValueSet y = ValueSet.copyOf(b);
    assertSame(x.union(y), Stream.concat(a.stream(), b.stream()));
    assertSame(x.intersect(y), a.stream().filter(b::contains));
    assertSame(x.diff(y), a.stream().filter(member -> !b.contains(member)));
    ValueSet stepwise = x;
    for (Object member : b) {
      stepwise = stepwise.contains(member) ? stepwise.without(member) : stepwise.with(member);
    }
    assertSame(x.diff(stepwise), a.stream().filter(b::contains));
    assertSame(stepwise.diff(x), b.stream().filter(member -> !a.contains(member)));
    assertSame(
        stepwise,
        Stream.concat(a.stream(), b.stream())
            .filter(member -> a.contains(member) != b.contains(member)));
  }

  private static Set<Object> values(Set<Integer> codes) {
    return codes.stream()
        .<Object>map(code -> code < 0 ? "s" + code : new Element(code, null))
        .collect(Collectors.toSet());
  }

  private static void assertSame(ValueSet actual, Stream<Object> members) {
    Object[] expected = members.distinct().sorted(Values::compare).toArray();
    assertThat(actual.toArray()).containsExactly(expected);
    assertThat(IntStream.range(0, actual.size()).mapToObj(actual::get).toArray())
        .containsExactly(expected);
    assertThat(actual)
        .isEqualTo(ValueSet.of(expected.clone()))
        .hasSameHashCodeAs(ValueSet.of(expected.clone()));
  }

  @Test
  void membersAreOrderedByKindThenNumberCodePointOrAge() {
    ValueSet set =
        ValueSet.of(
            new Element(2, "late"),
            "\uD83D\uDE00",
            10.0,
            null,
            "\uFB01",
            new Element(1, "early"),
            9.0,
            true);
    assertThat(set).hasToString("{undef, 9, 10, \uFB01, \uD83D\uDE00, true, early, late}");
  }

  @Test
  void aChangeLeavesTheOldCollectionAsItWas() {
    ValueMap one = ValueMap.EMPTY.with("a", 1.0);
    ValueBag bag = ValueBag.of("a", "a");
    assertThat(one.with("a", 2.0).with("b", null)).hasToString("{a->2, b->undef}");
    assertThat(bag.plus("a", -5).plus("b", 1)).hasToString("<<b>>");
    assertThat(List.of(one, bag)).hasToString("[{a->1}, <<a, a>>]");
  }

  @Property(seed = "1", tries = 200)
  void listsThatShareAnArrayNeverSeeEachOthersChanges(
      @ForAll @Size(max = 400) List<@IntRange(max = 999) Integer> changes) {
    List<ValueList> lists =
        new ArrayList<>(List.of(ValueList.of(IntStream.range(0, 9).boxed().toArray())));
    List<List<Object>> expected = new ArrayList<>(List.of(Arrays.asList(lists.get(0).toArray())));
    for (int change : changes) {
      int from = Math.max(0, lists.size() - 1 - change % 3);
      ValueList list = lists.get(from);
      List<Object> copy = new ArrayList<>(expected.get(from));
      Object member = change % 4 == 0 ? null : change;
      int kind = copy.isEmpty() ? 0 : change % 7;
      switch (kind) {
        case 0, 1, 2 -> {
          lists.add(list.concat(ValueList.of(member)));
          copy.add(member);
        }
        case 3, 4 -> {
          lists.add(ValueList.of(member).concat(list));
          copy.add(0, member);
        }
        case 5 -> {
          lists.add(list.slice(1, Integer.MAX_VALUE));
          copy.remove(0);
        }
        default -> {
          lists.add(list.slice(0, list.size() - 1));
          copy.remove(copy.size() - 1);
        }
      }
      expected.add(copy);
      ValueList newest = lists.get(lists.size() - 1);
      if (change % 5 == 0 && !copy.isEmpty()) {
        int index = List.of(0, copy.size() - 1, copy.size() / 2).get(change / 5 % 3);
        assertThat(newest.get(index)).isEqualTo(copy.get(index));
      }
    }
    assertThat(lists).isEqualTo(expected.stream().map(ValueList::copyOf).toList());
    assertThat(lists.stream().map(ValueList::hashCode))
        .containsExactlyElementsOf(
            expected.stream().map(members -> ValueList.copyOf(members).hashCode()).toList());
  }

  @Test
  void aDeepStackKeepsItsMembersThroughPushesAndPops() {
    ValueList stack = ValueList.EMPTY;
    for (int member = 0; member < 200_000; member++) {
      stack = stack.with("popped", true).slice(1, Integer.MAX_VALUE).with(member, true);
    }
    assertThat(stack.toArray())
        .isEqualTo(IntStream.range(0, 200_000).mapToObj(index -> 199_999 - index).toArray());
  }

  @Property(seed = "1", tries = 200)
  void aSupplyGivesTheMembersThatAreLeftByRank(
      @ForAll @Size(max = 300) Set<@IntRange(min = -1, max = 520) Integer> codes,
      @ForAll Random ranks) {
    ValueSet set = ValueSet.copyOf(values(codes));
    List<Object> left = new ArrayList<>(Arrays.asList(set.toArray()));
    ValueSet.Supply supply = set.supply();
    while (!left.isEmpty()) {
      int rank = ranks.nextInt(left.size());
      assertThat(supply.take(rank)).isEqualTo(left.remove(rank));
    }
    assertSame(set, values(codes).stream());
  }

  @Test
  void everyRankIsFoundInFullWords() {
    long[] words = BitSets.below(128);
    assertThat(IntStream.range(0, 128).map(rank -> BitSets.select(words, rank)).toArray())
        .isEqualTo(IntStream.range(0, 128).toArray());
  }

  @Property(seed = "1", tries = 200)
  void aDraftEndsAsTheSameChangesOneByOneWould(
      @ForAll @Size(max = 200) List<@IntRange(min = -70, max = 70) Integer> changes) {
    ValueSet start = ValueSet.of(new Element(3, null), new Element(66, null));
    ValueSet stepwise = start;
    ValueSet.Draft draft = new ValueSet.Draft(start);
    for (int change : changes) {
      Object member = Math.abs(change) == 70 ? "other" : new Element(Math.abs(change), null);
      draft.set(member, change > 0 ? 1 : 0);
      stepwise = change > 0 ? stepwise.with(member) : stepwise.without(member);
    }
    assertThat(draft.finish()).isEqualTo(stepwise);
    assertThat(start).hasToString("{Element3, Element66}");
  }
}
