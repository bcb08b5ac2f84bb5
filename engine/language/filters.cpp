// Filters such as [nonblack creature yours], and the words for traits and zones.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kLargestPower = 999;

struct StatusWord {
  std::string_view word;
  Status all;
  Status none;
};

constexpr auto kStatusWords = std::to_array<StatusWord>({
    {"tapped", status::kTapped, 0},
    {"untapped", 0, status::kTapped},
    {"attacking", status::kAttacking, 0},
    {"blocking", status::kBlocking, 0},
    {"blocked", status::kBlocked, 0},
    {"unblocked", status::kAttacking, status::kBlocked},
    {"attacked", status::kAttacked, 0},
    {"damaged", status::kDamaged, 0},
    {"other", 0, status::kSelf},
    {"seen", status::kSeen, 0},
    {"single-target", status::kSingleTarget, 0},
    {"mana-source", status::kManaSource, 0},
});

/// The trait, subtype or status of that word; empty if it is none.
Filter::Terms find_term(AbilityBuilder& builder, std::string_view word) {
  if (const Traits traits = find_trait(word)) return {.traits = traits};
  if (const KeywordId keyword = find_keyword(word)) return {.keyword = keyword};
  for (const StatusWord& entry : kStatusWords) {
    if (entry.word == word && entry.none == 0) return {.status = entry.all};
  }
  return {.subtype = find_subtype(builder.tables, word, builder.around.any_subtype)};
}

Filter::Terms take_term(AbilityBuilder& builder, std::string_view word) {
  const Filter::Terms term = find_term(builder, word);
  if (term.empty()) {
    std::vector<std::string> known = builder.tables.subtypes;
    known.insert(known.end(), {"card", "permanent", "spell", "yours", "opposing", "owned", "power",
                               "value", "greatest", "anywhere"});
    for (int bit = 0; bit < trait::kNamedCount; ++bit) known.emplace_back(trait_name(bit));
    for (const StatusWord& entry : kStatusWords) known.emplace_back(entry.word);
    builder.words.fail_expecting("a filter word or the subtype of some card", known);
  }
  builder.words.take();
  return term;
}

void merge_terms(const Words& words, Filter::Terms& into, const Filter::Terms& term) {
  if (into.subtype != kNoSubtype && term.subtype != kNoSubtype) {
    words.fail("a filter takes one required, one forbidden and one alternative subtype at most");
  }
  if (into.keyword != kNoKeyword && term.keyword != kNoKeyword) {
    words.fail(fmt::format("a filter can't take '{}' and '{}' in this way together",
                           kKeywordRows[into.keyword].name, kKeywordRows[term.keyword].name));
  }
  into.keyword |= term.keyword;
  into.traits |= term.traits;
  into.status |= term.status;
  into.subtype |= term.subtype;
}

void parse_terms(AbilityBuilder& builder, Filter& filter) {
  Words& words = builder.words;
  for (const StatusWord& entry : kStatusWords) {
    if (entry.none == 0 || !words.accept(entry.word)) continue;
    filter.all.status |= entry.all;
    filter.none.status |= entry.none;
    return;
  }
  if (words.peek().starts_with("non")) {
    const std::size_t prefix = words.peek().starts_with("non-") ? 4 : 3;
    merge_terms(words, filter.none, take_term(builder, words.peek().substr(prefix)));
  } else if (words.peek(1) == "|") {
    if (!filter.any.empty()) words.fail("a filter takes one list of alternatives at most");
    do {
      merge_terms(words, filter.any, take_term(builder, words.peek()));
    } while (words.accept("|"));
  } else {
    merge_terms(words, filter.all, take_term(builder, words.peek()));
  }
}

bool try_number_test(AbilityBuilder& builder, Filter& filter) {
  Words& words = builder.words;
  if (words.accept("power >=")) {
    filter.min_power = static_cast<std::int16_t>(words.number(0, kLargestPower));
  } else if (words.accept("power <=")) {
    filter.max_power = static_cast<std::int16_t>(words.number(0, kLargestPower));
  } else if (words.accept("value = X")) {
    if (!builder.has_x) words.fail("X needs an {X} in the cost");
    filter.value_is_x = true;
  } else if (words.accept("greatest")) {
    filter.greatest = true;
  } else {
    return false;
  }
  return true;
}

bool try_whereabouts(Words& words, Filter& filter) {
  if (words.accept("yours")) {
    filter.whose = Whose::Yours;
  } else if (words.accept("opposing")) {
    filter.whose = Whose::Opposing;
  } else if (words.accept("owned")) {
    filter.whose = Whose::Owned;
  } else if (words.accept("in")) {
    filter.zones |= parse_zones(words);
  } else if (words.accept("anywhere")) {
    filter.zones = kAnywhere;
  } else if (words.accept("spell")) {
    filter.zones |= kOnStack;
  } else if (words.accept("permanent")) {
    filter.zones |= kInPlay;
  } else if (words.accept("card")) {
    filter.none.traits |= trait::kToken;
  } else {
    return false;
  }
  return true;
}

Zone parse_zone(Words& words) {
  std::vector<std::string> known;
  for (const auto& [zone, name] : kZones) {
    if (zone == Zone::Gone) continue;
    if (words.accept(name)) return zone;
    known.emplace_back(name);
  }
  words.fail_expecting("a zone", known);
}

}  // namespace

SubtypeId find_subtype(CardTables& tables, std::string_view word, bool may_add) {
  const auto place = std::ranges::find(tables.subtypes, word) - tables.subtypes.begin();
  if (place == std::ssize(tables.subtypes)) {
    if (!may_add || word[0] < 'A' || word[0] > 'Z') return kNoSubtype;
    tables.subtypes.emplace_back(word);
  }
  return static_cast<SubtypeId>(place);
}

ZoneMask parse_zones(Words& words) {
  ZoneMask zones = 0;
  do {
    zones |= zone_bit(parse_zone(words));
  } while (words.accept("|"));
  return zones;
}

Filter parse_filter(AbilityBuilder& builder, ZoneMask zones) {
  Words& words = builder.words;
  Filter filter;
  filter.zones = 0;
  words.expect("[");
  while (!words.accept("]")) {
    if (!try_whereabouts(words, filter) && !try_number_test(builder, filter)) {
      parse_terms(builder, filter);
    }
  }
  if ((filter.all.status & status::kSeen) != 0) {
    if (!builder.knows(Ref::Seen)) words.fail("nothing has been seen yet");
    zones = kAnywhere;
  }
  if (filter.zones == 0) filter.zones = zones;
  if (has_any(filter.all.traits, filter.none.traits) ||
      (filter.all.status & filter.none.status) != 0 || filter.min_power > filter.max_power) {
    words.fail("nothing can pass this filter");
  }
  return filter;
}

Traits parse_traits(Words& words, Traits allowed, std::string_view wanted,
                    std::vector<KeywordId>* keywords) {
  Traits traits = 0;
  do {
    const Traits one = find_trait(words.peek()) & allowed;
    if (keywords != nullptr && find_keyword(words.peek()) != kNoKeyword) {
      keywords->push_back(find_keyword(words.peek()));
    } else if (one == 0) {
      std::vector<std::string> known;
      for (int bit = 0; bit < trait::kNamedCount; ++bit) {
        if (has_any(allowed, Traits{1} << bit)) known.emplace_back(trait_name(bit));
      }
      words.fail_expecting(wanted, known);
    }
    words.take();
    traits |= one;
  } while (words.accept(","));
  return traits;
}

}  // namespace manamill::language
