// Statements that last: continuous effects, changes to the rules, and shields against damage.

#include <bit>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr Traits kGainable = trait::kKeywords | trait::kMarks;

bool is_static(const Draft& draft) {
  return draft.ability.kind == AbilityKind::Static;
}

Amount parse_signed(Draft& draft) {
  const bool negative = draft.words.accept("-");
  if (!negative) draft.words.expect("+");
  Amount amount = parse_amount(draft);
  if (negative) amount.value = static_cast<std::int16_t>(-amount.value);
  return amount;
}

void parse_gains(Draft& draft, const Selector& what) {
  if (draft.words.accept("(")) {
    Draft granted = draft.nested(AbilityKind::Activated);
    granted.introduced &= ~(1U << static_cast<unsigned>(Ref::Enchanted));
    const AbilityId id = parse_activated(granted);
    if (granted.ability.kind == AbilityKind::Mana || granted.ability.from_graveyard ||
        granted.ability.once_per_turn) {
      draft.words.fail("mana, graveyard and once-a-turn abilities can't be granted");
    }
    draft.words.expect(")");
    draft.emit({.op = Op::GrantAbility, .index = id, .what = what});
    return;
  }
  const Traits traits = parse_traits(draft.words, kGainable, "a keyword");
  if (const Traits keywords = traits & trait::kKeywords) {
    draft.emit({.op = Op::Gain, .what = what, .traits = keywords});
  }
  if (const Traits marks = traits & trait::kMarks) {
    draft.emit({.op = Op::Restrict, .what = what, .traits = marks});
  }
}

void parse_becomes(Draft& draft, const Selector& what) {
  Words& words = draft.words;
  if (words.accept("chosen-type")) {
    if (!draft.has_land_type) words.fail("no land type has been chosen");
    draft.emit({.op = Op::SetLandType, .what = what});
    return;
  }
  const Traits traits =
      parse_traits(words, trait::kColors | trait::kLandTypes | trait::kPermanentTypes,
                   "a colour, a basic land type or a permanent type");
  for (const auto& [op, kind] :
       {std::pair{Op::SetLandType, trait::kLandTypes},
        std::pair{Op::AddTypes, trait::kPermanentTypes}, std::pair{Op::SetColor, trait::kColors}}) {
    if (has_any(traits, kind)) draft.emit({.op = op, .what = what, .traits = traits & kind});
  }
}

void parse_cant(Draft& draft, const Selector& what) {
  Words& words = draft.words;
  if (words.accept("attack unless any")) {
    draft.emit({.op = Op::AttackOnlyIf, .what = what, .also = parse_group(draft)});
    return;
  }
  const bool as_attacker = words.accept("be blocked by");
  if (!as_attacker && !words.accept("block")) {
    words.fail_expecting("'be blocked by [...]', 'block [...]' or 'attack unless any [...]'");
  }
  draft.emit({.op = as_attacker ? Op::CantBeBlockedBy : Op::CantBlock,
              .filter = draft.add(parse_filter(draft)),
              .what = what});
}

void parse_goes(Draft& draft, const Selector& what) {
  const Place place = parse_place(draft.words);
  if (place != Place::Hand && place != Place::Exile && place != Place::Top &&
      place != Place::Bottom) {
    draft.words.fail("a card can go into hand, into exile, on top or on bottom instead");
  }
  draft.words.expect("instead of graveyard");
  draft.emit({.op = Op::Divert, .place = place, .what = what});
}

bool try_size(Draft& draft, const Selector& what) {
  Words& words = draft.words;
  const bool pump = words.accept_verb("get");
  if (!pump && !words.accept("has size")) return false;
  const auto parse_one = pump ? parse_signed : parse_amount;
  Instruction size{.op = pump ? Op::Pump : Op::SetSize, .what = what, .amount = parse_one(draft)};
  size.second = words.accept("/") ? parse_one(draft) : size.amount;
  draft.emit(size);
  return true;
}

bool try_object_effect(Draft& draft, const Selector& what) {
  Words& words = draft.words;
  if (try_size(draft, what)) return true;
  if (words.accept_verb("gain")) {
    parse_gains(draft, what);
  } else if (words.accept_verb("lose")) {
    const Traits keywords = parse_traits(words, trait::kKeywords, "a keyword");
    draft.emit({.op = Op::Lose, .what = what, .traits = keywords});
  } else if (words.accept_verb("become")) {
    parse_becomes(draft, what);
  } else if (words.accept("can't")) {
    parse_cant(draft, what);
  } else if (words.accept("makes extra")) {
    const ManaCost mana = words.mana_cost();
    if (mana.generic + mana.x_count > 0) words.fail("extra mana must be coloured");
    draft.emit({.op = Op::ExtraMana, .what = what, .mana = mana});
  } else if (words.accept_verb("cost")) {
    draft.emit({.op = Op::CostMore, .what = what, .mana = words.mana_cost()});
    if (draft.code.back().mana.x_count > 0) words.fail("an added cost can't hold {X}");
    words.expect("more");
  } else if (words.accept_verb("go")) {
    parse_goes(draft, what);
  } else {
    return false;
  }
  return true;
}

/// `prevent` and `redirect`: `all`, `next` or `next N`, `[combat] damage`, `from`, `to`.
void parse_shield(Draft& draft, Op op) {
  Words& words = draft.words;
  Instruction shield{.op = op};
  if (words.accept("all")) {
    shield.flags = flag::kAll;
  } else {
    words.expect("next");
    if (is_static(draft)) words.fail("a static ability can only stop 'all' damage");
    if (words.at("damage") || words.at("combat")) {
      shield.flags = flag::kOnce;
    } else {
      shield.amount = parse_amount(draft);
    }
  }
  if (words.accept("combat")) shield.flags |= flag::kCombatOnly;
  words.expect("damage");
  if (words.accept("from")) shield.also = parse_selector(draft, {.zones = kAnywhere});
  if (const std::optional<Selector> targets = try_division(draft, shield.amount)) {
    shield.what = *targets;
  } else if (words.accept("to")) {
    shield.what = parse_selector(draft, {.players = true, .zones = kInPlay});
  }
  // A chosen source must still fit its description when it deals the damage (rule 609.7b).
  for (const Instruction& earlier : draft.code) {
    if (earlier.op == Op::ChooseSource && shield.also.ref == Ref::Chosen) {
      shield.filter = earlier.filter;
    }
  }
  if (op == Op::Redirect) {
    words.expect("onto");
    if (!words.at("you") && !words.at("this")) words.fail_expecting("'you' or 'this'");
    shield.who = parse_selector(draft, {.players = true, .zones = kInPlay});
  } else if (words.accept("gaining life")) {
    shield.flags |= flag::kGainLife;
  }
  draft.emit(shield);
}

void parse_can_play(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  if (words.at_number()) {
    draft.emit({.op = Op::ExtraLands, .who = who, .amount = parse_amount(draft)});
    if (!words.accept("extra land")) words.expect("extra lands");
    return;
  }
  if (who.ref != Ref::You) words.fail("only 'you' can play a card from exile");
  draft.emit({.op = Op::MayPlay, .what = parse_selector(draft, {.zones = zone_bit(Zone::Exile)})});
}

void parse_draw_replacement(Draft& draft, const Selector& who) {
  if (!is_static(draft)) draft.words.fail("only a static ability can replace draws");
  Draft instead = draft.nested(AbilityKind::Replacement);
  instead.introduce(Ref::ThatPlayer);
  instead.introduce(Ref::OtherPlayer);
  parse_block(instead);
  draft.emit({.op = Op::ReplaceDraw, .index = instead.finish(), .who = who});
}

bool try_player_effect(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  const auto accept_either = [&words](std::string_view plain, std::string_view third_person) {
    return words.accept(plain) || words.accept(third_person);
  };
  if (words.accept_verb("control")) {
    draft.emit({.op = Op::Control, .who = who, .what = parse_selector(draft, {.zones = kInPlay})});
  } else if (words.accept_verb("prevent")) {
    parse_shield(draft, Op::Prevent);
  } else if (words.accept_verb("redirect")) {
    parse_shield(draft, Op::Redirect);
  } else if (words.accept("can play")) {
    parse_can_play(draft, who);
  } else if (words.accept_verb("spend")) {
    words.expect("only");
    const Traits color = parse_traits(words, trait::kColors, "a colour");
    if (std::popcount(color) != 1) words.fail("name one colour");
    words.expect("as any color");
    draft.emit({.op = Op::SpendAsAny, .who = who, .traits = color});
  } else if (accept_either("show hand", "shows hand")) {
    draft.emit({.op = Op::OpenHand, .who = who});
  } else if (accept_either("show first draw", "shows first draw")) {
    draft.emit({.op = Op::RevealFirstDraw, .who = who});
  } else if (accept_either("replace draws with", "replaces draws with")) {
    parse_draw_replacement(draft, who);
  } else {
    return false;
  }
  return true;
}

Duration parse_duration(Draft& draft) {
  Words& words = draft.words;
  if (is_static(draft)) return Duration::WhileOnBattlefield;
  if (words.accept("until end of turn")) return Duration::ThisTurn;
  if (words.accept("until this untaps")) return Duration::WhileTapped;
  if (words.accept("until your upkeep")) return Duration::UntilYourUpkeep;
  if (words.accept("for good")) return Duration::Forever;
  words.fail_expecting(
      "'until end of turn', 'until your upkeep', 'until this untaps' or 'for good'");
}

/// Most effects mean something only on the battlefield.
void check_subject(const Draft& draft, const Instruction& effect) {
  // The payment solver must know what each source gives before it taps any.
  const Filter& filter = draft.tables.filters[effect.what.filter];
  const bool changes_mana = effect.op <= Op::AddTypes || effect.op == Op::ExtraMana ||
                            has_any(effect.traits, trait::kNoActivation);
  if (changes_mana && (is_static(draft) || effect.op > Op::Pump) &&
      ((filter.all.status | filter.none.status | filter.any.status) & status::kTapped) != 0) {
    draft.words.fail("an effect that can change what makes mana can't depend on being tapped");
  }
  if (effect.op == Op::CostMore) {
    if (effect.what.ref != Ref::Each) draft.words.fail("write 'each [... spell] costs'");
    require_sort(draft, effect.what, {.zones = kOnStack});
  } else if (effect.op <= Op::ExtraMana && (effect.op != Op::SetColor || !is_static(draft))) {
    require_sort(draft, effect.what, {.zones = kInPlay});
  }
}

}  // namespace

bool try_lasting(Draft& draft, const Selector& subject) {
  const Sort sort = sort_of(draft, subject);
  const auto try_effect = sort.zones == 0 ? try_player_effect : try_object_effect;
  const std::size_t first = draft.code.size();
  if (!try_effect(draft, subject)) return false;
  while (draft.words.accept("and")) {
    if (!try_effect(draft, subject))
      draft.words.fail_expecting("a lasting effect", lasting_verbs());
  }
  const Duration duration = parse_duration(draft);
  for (std::size_t index = first; index < draft.code.size(); ++index) {
    draft.code[index].duration = duration;
    if (index > first && sort.zones != 0) draft.code[index].flags |= flag::kAlso;
    check_subject(draft, draft.code[index]);
  }
  return true;
}

std::vector<std::string> lasting_verbs() {
  return {"gets", "has",     "gains",   "loses",    "becomes", "can't", "makes", "costs",
          "goes", "control", "prevent", "redirect", "can",     "spend", "show",  "replace"};
}

}  // namespace manamill::language
