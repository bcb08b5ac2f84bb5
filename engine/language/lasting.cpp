// Statements that last: continuous effects, changes to the rules, and shields against damage.

#include <bit>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr Traits kGainable = trait::kKeywords | trait::kMarks;

bool is_static(const AbilityBuilder& builder) {
  return builder.ability.kind == AbilityKind::Static;
}

Amount parse_signed(AbilityBuilder& builder) {
  const bool negative = builder.words.accept("-");
  if (!negative) builder.words.expect("+");
  Amount amount = parse_amount(builder);
  if (negative) amount.value = static_cast<std::int16_t>(-amount.value);
  return amount;
}

/// One instruction for all the keywords with a bit, and one for each of the `others`.
void emit_keywords(AbilityBuilder& builder, const Instruction& change,
                   const std::vector<KeywordId>& others) {
  if (change.traits != 0) builder.emit(change);
  for (const KeywordId keyword : others) {
    builder.emit({.op = change.op, .keyword = keyword, .what = change.what});
  }
}

void parse_gains(AbilityBuilder& builder, const Selector& what) {
  if (builder.words.accept("(")) {
    AbilityBuilder granted = builder.nested(AbilityKind::Activated);
    granted.introduced &= ~(1U << static_cast<unsigned>(Ref::Enchanted));
    const AbilityId id = parse_activated(granted);
    if (granted.ability.kind == AbilityKind::Mana || granted.ability.from_graveyard ||
        granted.ability.once_per_turn) {
      builder.words.fail("mana, graveyard and once-a-turn abilities can't be granted");
    }
    builder.words.expect(")");
    builder.emit({.op = Op::GrantAbility, .index = id, .what = what});
    return;
  }
  std::vector<KeywordId> others;
  const Traits traits = parse_traits(builder.words, kGainable, "a keyword", &others);
  emit_keywords(builder, {.op = Op::Gain, .what = what, .traits = traits & trait::kKeywords},
                others);
  if (const Traits marks = traits & trait::kMarks) {
    builder.emit({.op = Op::Restrict, .what = what, .traits = marks});
  }
}

void parse_becomes(AbilityBuilder& builder, const Selector& what) {
  Words& words = builder.words;
  if (words.accept("chosen-type")) {
    if (!builder.has_land_type) words.fail("no land type has been chosen");
    builder.emit({.op = Op::SetLandType, .what = what});
    return;
  }
  const Traits traits =
      parse_traits(words, trait::kColors | trait::kLandTypes | trait::kPermanentTypes,
                   "a colour, a basic land type or a permanent type");
  for (const auto& [op, kind] :
       {std::pair{Op::SetLandType, trait::kLandTypes},
        std::pair{Op::AddTypes, trait::kPermanentTypes}, std::pair{Op::SetColor, trait::kColors}}) {
    if (has_any(traits, kind)) builder.emit({.op = op, .what = what, .traits = traits & kind});
  }
}

void parse_cant(AbilityBuilder& builder, const Selector& what) {
  Words& words = builder.words;
  if (words.accept("attack unless any")) {
    builder.emit({.op = Op::AttackOnlyIf, .what = what, .also = parse_group(builder)});
    return;
  }
  const bool as_attacker = words.accept("be blocked by");
  if (!as_attacker && !words.accept("block")) {
    words.fail_expecting("'be blocked by [...]', 'block [...]' or 'attack unless any [...]'");
  }
  builder.emit({.op = as_attacker ? Op::CantBeBlockedBy : Op::CantBlock,
                .filter = builder.add(parse_filter(builder)),
                .what = what});
}

void parse_goes(AbilityBuilder& builder, const Selector& what) {
  const Place place = parse_place(builder.words);
  if (place != Place::Hand && place != Place::Exile && place != Place::Top &&
      place != Place::Bottom) {
    builder.words.fail("a card can go into hand, into exile, on top or on bottom instead");
  }
  builder.words.expect("instead of graveyard");
  builder.emit({.op = Op::Divert, .place = place, .what = what});
}

bool try_size(AbilityBuilder& builder, const Selector& what) {
  Words& words = builder.words;
  const bool pump = words.accept_verb("get");
  if (!pump && !words.accept("has size")) return false;
  const auto parse_one = pump ? parse_signed : parse_amount;
  Instruction size{.op = pump ? Op::Pump : Op::SetSize, .what = what, .amount = parse_one(builder)};
  size.second = words.accept("/") ? parse_one(builder) : size.amount;
  builder.emit(size);
  return true;
}

bool try_object_effect(AbilityBuilder& builder, const Selector& what) {
  Words& words = builder.words;
  if (try_size(builder, what)) return true;
  if (words.accept_verb("gain")) {
    parse_gains(builder, what);
  } else if (words.accept_verb("lose")) {
    std::vector<KeywordId> others;
    const Traits keywords = parse_traits(words, trait::kKeywords, "a keyword", &others);
    emit_keywords(builder, {.op = Op::Lose, .what = what, .traits = keywords}, others);
  } else if (words.accept_verb("become")) {
    parse_becomes(builder, what);
  } else if (words.accept("can't")) {
    parse_cant(builder, what);
  } else if (words.accept("makes extra")) {
    const ManaCost mana = words.mana_cost();
    if (mana.generic + mana.x_count > 0) words.fail("extra mana must be coloured");
    builder.emit({.op = Op::ExtraMana, .what = what, .mana = mana});
  } else if (words.accept_verb("cost")) {
    builder.emit({.op = Op::CostMore, .what = what, .mana = words.mana_cost()});
    if (builder.code.back().mana.x_count > 0) words.fail("an added cost can't hold {X}");
    words.expect("more");
  } else if (words.accept_verb("go")) {
    parse_goes(builder, what);
  } else {
    return false;
  }
  return true;
}

/// `prevent` and `redirect`: `all`, `next` or `next N`, `[combat] damage`, `from`, `to`.
void parse_shield(AbilityBuilder& builder, Op op) {
  Words& words = builder.words;
  Instruction shield{.op = op};
  if (words.accept("all")) {
    shield.flags = flag::kAll;
  } else {
    words.expect("next");
    if (is_static(builder)) words.fail("a static ability can only stop 'all' damage");
    if (words.at("damage") || words.at("combat")) {
      shield.flags = flag::kOnce;
    } else {
      shield.amount = parse_amount(builder);
    }
  }
  if (words.accept("combat")) shield.flags |= flag::kCombatOnly;
  words.expect("damage");
  if (words.accept("from")) shield.also = parse_selector(builder, {.zones = kAnywhere});
  if (const std::optional<Selector> targets = try_division(builder, shield.amount)) {
    shield.what = *targets;
  } else if (words.accept("to")) {
    shield.what = parse_selector(builder, {.players = true, .zones = kInPlay});
  }
  // A chosen source must still fit its description when it deals the damage (rule 609.7b).
  for (const Instruction& earlier : builder.code) {
    if (earlier.op == Op::ChooseSource && shield.also.ref == Ref::Chosen) {
      shield.filter = earlier.filter;
    }
  }
  if (op == Op::Redirect) {
    words.expect("onto");
    if (!words.at("you") && !words.at("this")) words.fail_expecting("'you' or 'this'");
    shield.who = parse_selector(builder, {.players = true, .zones = kInPlay});
  } else if (words.accept("gaining life")) {
    shield.flags |= flag::kGainLife;
  }
  builder.emit(shield);
}

void parse_can_play(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  if (words.at_number()) {
    builder.emit({.op = Op::ExtraLands, .who = who, .amount = parse_amount(builder)});
    if (!words.accept("extra land")) words.expect("extra lands");
    return;
  }
  if (who.ref != Ref::You) words.fail("only 'you' can play a card from exile");
  builder.emit(
      {.op = Op::MayPlay, .what = parse_selector(builder, {.zones = zone_bit(Zone::Exile)})});
}

void parse_draw_replacement(AbilityBuilder& builder, const Selector& who) {
  if (!is_static(builder)) builder.words.fail("only a static ability can replace draws");
  AbilityBuilder instead = builder.nested(AbilityKind::Replacement);
  instead.introduce(Ref::ThatPlayer);
  instead.introduce(Ref::OtherPlayer);
  parse_block(instead);
  builder.emit({.op = Op::ReplaceDraw, .index = instead.finish(), .who = who});
}

bool try_player_effect(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  const auto accept_either = [&words](std::string_view plain, std::string_view third_person) {
    return words.accept(plain) || words.accept(third_person);
  };
  if (words.accept_verb("control")) {
    builder.emit(
        {.op = Op::Control, .who = who, .what = parse_selector(builder, {.zones = kInPlay})});
  } else if (words.accept_verb("prevent")) {
    parse_shield(builder, Op::Prevent);
  } else if (words.accept_verb("redirect")) {
    parse_shield(builder, Op::Redirect);
  } else if (words.accept("can play")) {
    parse_can_play(builder, who);
  } else if (words.accept_verb("spend")) {
    words.expect("only");
    const Traits color = parse_traits(words, trait::kColors, "a colour");
    if (std::popcount(color) != 1) words.fail("name one colour");
    words.expect("as any color");
    builder.emit({.op = Op::SpendAsAny, .who = who, .traits = color});
  } else if (accept_either("show hand", "shows hand")) {
    builder.emit({.op = Op::OpenHand, .who = who});
  } else if (accept_either("show first draw", "shows first draw")) {
    builder.emit({.op = Op::RevealFirstDraw, .who = who});
  } else if (accept_either("replace draws with", "replaces draws with")) {
    parse_draw_replacement(builder, who);
  } else {
    return false;
  }
  return true;
}

Duration parse_duration(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (is_static(builder)) return Duration::WhileOnBattlefield;
  if (words.accept("until end of turn")) return Duration::ThisTurn;
  if (words.accept("until this untaps")) return Duration::WhileTapped;
  if (words.accept("until your upkeep")) return Duration::UntilYourUpkeep;
  if (words.accept("for good")) return Duration::Forever;
  words.fail_expecting(
      "'until end of turn', 'until your upkeep', 'until this untaps' or 'for good'");
}

/// Most effects mean something only on the battlefield.
void check_subject(const AbilityBuilder& builder, const Instruction& effect) {
  // The payment solver must know what each source gives before it taps any.
  const Filter& filter = builder.tables.filters[effect.what.filter];
  const Layer layer = kOps[effect.op].layer;
  const bool changes_mana = layer == Layer::Control || layer == Layer::Type ||
                            effect.op == Op::ExtraMana ||
                            has_any(effect.traits, trait::kNoActivation);
  if (changes_mana && (is_static(builder) || !changes_object(effect.op)) &&
      ((filter.all.status | filter.none.status | filter.any.status) & status::kTapped) != 0) {
    builder.words.fail("an effect that can change what makes mana can't depend on being tapped");
  }
  if (effect.op == Op::CostMore) {
    if (effect.what.ref != Ref::Each) builder.words.fail("write 'each [... spell] costs'");
    require_sort(builder, effect.what, {.zones = kOnStack});
  } else if (layer != Layer::None && (effect.op != Op::SetColor || !is_static(builder))) {
    require_sort(builder, effect.what, {.zones = kInPlay});
  }
}

}  // namespace

bool try_lasting(AbilityBuilder& builder, const Selector& subject) {
  const Sort sort = sort_of(builder, subject);
  const auto try_effect = sort.zones == 0 ? try_player_effect : try_object_effect;
  const std::size_t first = builder.code.size();
  if (!try_effect(builder, subject)) return false;
  while (builder.words.accept("and")) {
    if (!try_effect(builder, subject))
      builder.words.fail_expecting("a lasting effect", known_verbs(true));
  }
  const Duration duration = parse_duration(builder);
  for (std::size_t index = first; index < builder.code.size(); ++index) {
    builder.code[index].duration = duration;
    if (index > first && sort.zones != 0) builder.code[index].flags |= flag::kAlso;
    check_subject(builder, builder.code[index]);
  }
  return true;
}

}  // namespace manamill::language
