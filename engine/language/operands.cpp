// Selectors, targets, amounts and places.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kLargestAmount = 999;

Selector declare_target(AbilityBuilder& builder, const TargetSpec& spec) {
  auto& targets = builder.ability.targets;
  if (!builder.knows(Ref::Target)) builder.words.fail("this kind of ability can't have targets");
  if (targets.full() || targets.size() + spec.most > kMaxTargets) {
    builder.words.fail(fmt::format("an ability has at most {} targets, in 3 phrases", kMaxTargets));
  }
  if (!targets.empty() && (targets.back().most != 1 || targets.back().least != 1)) {
    builder.words.fail("a phrase with a varying number of targets must be the last");
  }
  targets.push_back(spec);
  return {.ref = Ref::Target, .slot = static_cast<std::uint8_t>(targets.size() - 1)};
}

TargetSpec any_target(AbilityBuilder& builder) {
  Filter creatures;
  creatures.all.traits = trait::kCreature;
  return {.players = TargetSpec::Players::Any, .objects = true, .filter = builder.add(creatures)};
}

TargetSpec parse_target_kind(AbilityBuilder& builder) {
  if (builder.words.accept("player")) return {.players = TargetSpec::Players::Any};
  if (builder.words.accept("opponent")) return {.players = TargetSpec::Players::Opponent};
  const Filter filter = parse_filter(builder);
  if ((filter.zones & kHiddenZones) != 0 || (filter.all.status & status::kSeen) != 0) {
    builder.words.fail("a card in a hand or library can't be a target");
  }
  return {.objects = true, .filter = builder.add(filter)};
}

std::optional<Selector> try_target(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (words.accept("any target")) return declare_target(builder, any_target(builder));
  if (words.accept("target")) return declare_target(builder, parse_target_kind(builder));
  if (words.at("up to") && words.peek(3) == "targets") {
    words.expect("up to");
    const int most = words.number(1, kMaxTargets);
    words.expect("targets");
    TargetSpec spec = parse_target_kind(builder);
    spec.least = 0;
    spec.most = static_cast<std::uint8_t>(most);
    return declare_target(builder, spec);
  }
  if (!words.accept("it")) return std::nullopt;
  if (builder.ability.targets.empty())
    words.fail("'it' means the latest target, and there is none");
  return Selector{.ref = Ref::Target,
                  .slot = static_cast<std::uint8_t>(builder.ability.targets.size() - 1)};
}

/// Makes the next selector the operand of `outer`.
Selector with_operand(AbilityBuilder& builder, Selector outer, Sort wanted) {
  const Words& words = builder.words;
  if (words.at("controller") || words.at("owner") || words.at("top") || words.at("each [")) {
    words.fail_expecting("a pronoun or a target after 'of'");
  }
  const Selector operand = parse_selector(builder, wanted);
  outer.inner = operand.ref;
  outer.slot = operand.slot;
  return outer;
}

std::string_view sort_name(Sort sort) {
  if (sort.players) return sort.zones == 0 ? "a player" : "a player or a permanent";
  if (sort.zones == kInPlay) return "a permanent";
  if (sort.zones == kOnStack) return "a spell";
  if (sort.zones == zone_bit(Zone::Hand)) return "a card in a hand";
  if (sort.zones == zone_bit(Zone::Library)) return "a card in a library";
  if (sort.zones == zone_bit(Zone::Graveyard)) return "a card in a graveyard";
  if (sort.zones == zone_bit(Zone::Exile)) return "a card in exile";
  return (sort.zones & kInPlay) != 0 ? "a card or permanent" : "a card off the battlefield";
}

/// Something with a power and a toughness.
Selector parse_sized(AbilityBuilder& builder) {
  if (builder.words.at("this") &&
      !has_any(builder.tables.cards[builder.ability.card].traits, trait::kPermanentTypes)) {
    builder.words.fail("an instant or sorcery has no power or toughness");
  }
  return parse_selector(builder, {.zones = kAnywhere});
}

ZoneMask zones_of_this(const AbilityBuilder& builder) {
  if (builder.ability.kind == AbilityKind::Spell) return kOnStack;
  return builder.ability.from_graveyard ? zone_bit(Zone::Graveyard) : kInPlay;
}

}  // namespace

Selector parse_group(AbilityBuilder& builder, ZoneMask zones) {
  const Selector group{.ref = Ref::Each, .filter = builder.add(parse_filter(builder, zones))};
  return builder.words.accept("of") ? with_operand(builder, group, {.players = true}) : group;
}

std::optional<Selector> try_selector(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (const std::optional<Selector> target = try_target(builder)) return target;
  if (const RefRow* row =
          words.accept("them") ? &kRefs[Ref::They] : accept_row(words, kRefs, kAnyRow)) {
    if (!builder.knows(row->value)) {
      words.fail(fmt::format("'{}' refers to nothing here", row->phrase));
    }
    return Selector{.ref = row->value};
  }
  if (words.accept("each")) return parse_group(builder);
  if (words.accept("controller of")) {
    return with_operand(builder, {.ref = Ref::ControllerOf}, {.zones = kAnywhere});
  }
  if (words.accept("owner of")) {
    return with_operand(builder, {.ref = Ref::OwnerOf}, {.zones = kAnywhere});
  }
  if (!words.accept("top")) return std::nullopt;
  const Selector top{
      .ref = Ref::Top, .inner = Ref::You, .count = static_cast<std::uint8_t>(words.number(1, 100))};
  return words.accept("of") ? with_operand(builder, top, {.players = true}) : top;
}

Sort sort_of(const AbilityBuilder& builder, const Selector& selector) {
  const Ref ref = selector.ref;
  if (ref == Ref::Target) {
    const TargetSpec& spec = builder.ability.targets[selector.slot];
    return {spec.players != TargetSpec::Players::None,
            spec.objects ? builder.tables.filters[spec.filter].zones : ZoneMask{0}};
  }
  if (ref == Ref::Each) return {.zones = builder.tables.filters[selector.filter].zones};
  if (ref == Ref::Top) return {.zones = zone_bit(Zone::Library)};
  if (ref == Ref::This) return {.zones = zones_of_this(builder)};
  if (ref == Ref::Enchanted) return {.zones = kInPlay};
  const bool names_players =
      kRefs[ref].kind == RefKind::Player || ref == Ref::ControllerOf || ref == Ref::OwnerOf;
  return names_players ? Sort{.players = true} : Sort{.zones = kAnywhere};
}

void require_sort(const AbilityBuilder& builder, const Selector& selector, Sort wanted) {
  const Sort found = sort_of(builder, selector);
  if (found.players ? wanted.players && (found.zones == 0 || wanted.zones != 0)
                    : (found.zones & wanted.zones) != 0) {
    return;
  }
  builder.words.fail(
      fmt::format("the action needs {}, not {}", sort_name(wanted), sort_name(found)));
}

Selector parse_selector(AbilityBuilder& builder, Sort wanted) {
  const std::optional<Selector> selector = try_selector(builder);
  if (!selector) {
    std::vector<std::string> known = phrases_of(kRefs, kAnyRow);
    known.insert(known.begin(), {"target", "each", "it", "top", "them"});
    builder.words.fail_expecting(sort_name(wanted), known);
  }
  require_sort(builder, *selector, wanted);
  return *selector;
}

Amount parse_amount(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (words.at_number()) {
    return {Quantity::Constant, static_cast<std::int16_t>(words.number(0, kLargestAmount)), {}};
  }
  if (words.accept("X")) {
    if (!builder.has_x) words.fail("X needs an {X} in the cost of this very spell or ability");
    return {Quantity::X, 1, {}};
  }
  if (words.accept("that-many")) {
    if (!builder.has_that_many) words.fail("'that-many' refers to nothing here");
    return {Quantity::ThatMany, 1, {}};
  }
  if (words.accept("count")) return {Quantity::CountOf, 1, parse_group(builder)};
  if (words.accept("power of")) {
    return {Quantity::PowerOf, 1, parse_sized(builder)};
  }
  if (words.accept("toughness of")) {
    return {Quantity::ToughnessOf, 1, parse_sized(builder)};
  }
  if (words.accept("number of")) {
    const CounterKindId kind = parse_counter_kind(builder);
    words.expect("on");
    return {Quantity::CountersOn, 1, parse_selector(builder, {.zones = kInPlay}), kind};
  }
  if (words.accept("half")) return {Quantity::HalfLife, 1, {.ref = Ref::You}};
  if (words.accept("life-gap with")) {
    return {Quantity::LifeGap, 1, parse_selector(builder, {.players = true})};
  }
  words.fail_expecting("an amount",
                       {"that-many", "count", "power", "toughness", "number", "half", "life-gap"});
}

std::optional<Selector> try_division(AbilityBuilder& builder, Amount& amount) {
  Words& words = builder.words;
  if (!words.accept("divided among")) return std::nullopt;
  if (amount.quantity != Quantity::Constant || amount.value < 1 ||
      amount.value > static_cast<int>(kMaxTargets)) {
    words.fail(fmt::format("only a number from 1 to {} can be divided", kMaxTargets));
  }
  const bool any = words.accept("any");
  words.expect("targets");
  TargetSpec spec = any ? any_target(builder) : parse_target_kind(builder);
  spec.most = spec.divided = static_cast<std::uint8_t>(amount.value);
  amount = {Quantity::Share, 1, {}};
  return declare_target(builder, spec);
}

Place parse_place(Words& words) {
  if (const PlaceRow* place = accept_row(words, kPlaces, kAnyRow)) return place->value;
  words.fail_expecting("a place such as 'into hand', 'on top' or 'onto battlefield'");
}

CounterKindId parse_counter_kind(AbilityBuilder& builder) {
  // Rule 122.1 gives these a meaning of their own, as it does counters named for keywords.
  constexpr std::array<std::string_view, 15> kWithRules{
      "shield",   "stun",     "loyalty",        "poison",   "defense",
      "finality", "rad",      "deathtouch",     "decayed",  "double-strike",
      "exalted",  "hexproof", "indestructible", "lifelink", "trample"};
  Words& words = builder.words;
  const std::string_view name = words.peek();
  if (name.empty() || name[0] < 'a' || name[0] > 'z') words.fail_expecting("a kind of counter");
  if (has_any(find_trait(name), trait::kKeywords) || find_keyword(name) != kNoKeyword ||
      std::ranges::count(kWithRules, name) > 0) {
    words.fail(fmt::format("the rules of {} counters are not supported", name));
  }
  words.take();
  if (!words.accept_verb("counter")) words.fail_expecting("'counter' or 'counters'");
  std::vector<std::string>& kinds = builder.tables.counter_kinds;
  if (std::ranges::count(kinds, name) == 0) kinds.emplace_back(name);
  return static_cast<CounterKindId>(std::ranges::find(kinds, name) - kinds.begin());
}

}  // namespace manamill::language
