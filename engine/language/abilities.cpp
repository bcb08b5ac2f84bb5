// The lines of a card that give it abilities: their keywords, costs and triggers.

#include <fmt/core.h>

#include <array>
#include <bit>
#include <utility>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kLargestSize = 999;

constexpr auto kEventPhrases = std::to_array<std::pair<std::string_view, Event>>({
    {"enters", Event::Enters},
    {"dies", Event::Dies},
    {"leaves", Event::Leaves},
    {"becomes tapped", Event::BecomesTapped},
    {"is tapped for mana", Event::TappedForMana},
    {"is cast", Event::Cast},
    {"attacks", Event::Attacks},
    {"blocks", Event::Blocks},
    {"becomes blocked", Event::BecomesBlocked},
    {"meets", Event::Meets},
    {"deals damage", Event::DealsDamage},
    {"damages player", Event::DamagesPlayer},
    {"is drawn first", Event::FirstDraw},
});

template <class List>
void append(const Words& words, List& list, const typename List::value_type& item) {
  if (list.full()) {
    words.fail(fmt::format("a card has at most {} lines of this kind", list.size()));
  }
  list.push_back(item);
}

void parse_payment(Draft& draft, Cost::Payment payment, Zone zone) {
  Cost& cost = draft.ability.cost;
  if (cost.payment != Cost::Payment::None) {
    draft.words.fail("a cost can sacrifice, tap or discard one kind of object");
  }
  cost.payment = payment;
  cost.payment_count = static_cast<std::uint8_t>(draft.words.number(1, 20));
  Filter filter = draft.words.at("[") ? parse_filter(draft) : Filter{};
  filter.zones = zone_bit(zone);
  filter.whose = Whose::Yours;
  if (payment == Cost::Payment::Tap) filter.none.status |= status::kTapped;
  cost.payment_filter = draft.add(filter);
}

void parse_cost_part(Draft& draft) {
  Words& words = draft.words;
  Cost& cost = draft.ability.cost;
  if (words.accept("{T}")) {
    cost.tap = true;
  } else if (words.at_mana()) {
    cost.mana = words.mana_cost();
    if (words.accept("in")) {
      cost.x_color = static_cast<ManaMask>(find_trait(words.peek()) & trait::kColors);
      if (cost.x_color == 0 || cost.mana.x_count == 0) words.fail("write '{X} in' and a colour");
      words.take();
    }
  } else if (words.accept("pay")) {
    cost.life = static_cast<std::uint8_t>(words.number(1, 99));
    words.expect("life");
  } else if (words.accept("sacrifice this")) {
    cost.sacrifice_self = true;
  } else if (words.accept("sacrifice")) {
    parse_payment(draft, Cost::Payment::Sacrifice, Zone::Battlefield);
  } else if (words.accept("discard")) {
    parse_payment(draft, Cost::Payment::Discard, Zone::Hand);
  } else if (words.accept("tap")) {
    parse_payment(draft, Cost::Payment::Tap, Zone::Battlefield);
  } else {
    words.fail_expecting("a cost", {"{T}", "pay", "sacrifice", "discard", "tap"});
  }
}

bool try_limit(Words& words, Ability& ability) {
  if (words.accept("as sorcery")) {
    ability.timing = Timing::Sorcery;
  } else if (words.accept("in your turn")) {
    ability.timing = Timing::YourTurn;
  } else if (words.accept("in your upkeep")) {
    ability.timing = Timing::YourUpkeep;
  } else if (words.accept("once a turn")) {
    ability.once_per_turn = true;
  } else if (words.accept("from graveyard")) {
    ability.from_graveyard = true;
  } else {
    return false;
  }
  return true;
}

/// Rule 605.1a. Mana abilities don't use the stack, and the payment solver must foresee them.
void classify_mana_ability(Draft& draft) {
  const std::vector<Instruction>& code = draft.code;
  const auto adds = [](const Instruction& instruction) { return instruction.op == Op::AddMana; };
  if (!draft.ability.targets.empty() || std::none_of(code.begin(), code.end(), adds)) return;
  const auto hurts = [](const Instruction& deal) {
    return deal.op == Op::Deal && deal.what.ref == Ref::You && deal.also.ref == Ref::None &&
           deal.amount.quantity == Quantity::Constant && deal.amount.value == 1;
  };
  const Ability& ability = draft.ability;
  if (!adds(code[0]) || code[0].who.ref != Ref::You || code.size() > 2 ||
      (code.size() == 2 && !hurts(code[1])) || draft.has_x || ability.from_graveyard ||
      ability.once_per_turn || ability.timing != Timing::Instant) {
    draft.words.fail(
        "a mana ability is one 'add', and perhaps 'deal 1 to you', with no X or limit");
  }
  draft.ability.kind = AbilityKind::Mana;
}

void note_yield(const Draft& draft, Card& card) {
  const Instruction& add = draft.code[0];
  const bool has_others = card.yield.amount != 0 || has_any(card.traits, trait::kLandTypes);
  if (has_others && (add.amount.value > 1 || card.yield.amount > 1)) {
    draft.words.fail("a permanent with several '{T}: add' abilities must make one mana with each");
  }
  card.yield.amount = static_cast<std::uint8_t>(add.amount.value);
  (draft.code.size() == 1 ? card.yield.painless : card.yield.painful) |= add.index;
}

void add_activated(Draft& draft, Card& card) {
  const AbilityId id = parse_activated(draft);
  const Ability& ability = draft.ability;
  for (const AbilityId earlier : card.activated) {
    if (ability.once_per_turn && draft.tables.abilities[earlier].once_per_turn) {
      draft.words.fail("a card has at most one 'once a turn' ability");
    }
  }
  append(draft.words, card.activated, id);
  if (ability.is_plain_mana()) {
    note_yield(draft, card);
  } else {
    (ability.from_graveyard ? card.has_graveyard_action : card.has_action) = true;
  }
}

void parse_event(Draft& draft) {
  Trigger& trigger = draft.ability.trigger;
  for (const auto& [phrase, event] : kEventPhrases) {
    if (!draft.words.accept(phrase)) continue;
    trigger.events |= event_bit(event);
    if (event == Event::Meets) trigger.met = draft.add(parse_filter(draft));
    if (event == Event::Dies || event == Event::Leaves) draft.introduce(Ref::ThatCard);
    if (event == Event::DealsDamage || event == Event::DamagesPlayer) draft.has_that_many = true;
    ZoneMask zones = kInPlay;
    if (event == Event::Cast) zones = kOnStack;
    if (event == Event::FirstDraw) zones = zone_bit(Zone::Hand);
    require_sort(draft, trigger.subject, {.zones = zones});
    return;
  }
  std::vector<std::string> known;
  known.reserve(kEventPhrases.size());
  for (const auto& [phrase, event] : kEventPhrases) known.emplace_back(phrase);
  draft.words.fail_expecting("an event such as 'enters' or 'attacks'", known);
}

void parse_trigger(Draft& draft) {
  Words& words = draft.words;
  Trigger& trigger = draft.ability.trigger;
  if (words.accept("at")) {
    if (!words.at("your") && !words.at("each")) words.fail_expecting("'your' or 'each'");
    trigger.subject.ref = words.take() == "your" ? Ref::You : Ref::EachPlayer;
    trigger.events = event_bit(parse_step(words));
    return;
  }
  words.expect("when");
  if (!words.at("[") && !words.at("this") && !words.at("enchanted")) {
    words.fail_expecting("'this', 'enchanted' or a [filter]");
  }
  trigger.subject = words.at("[") ? parse_group(draft) : parse_selector(draft, {.zones = kInPlay});
  draft.introduce(Ref::That);
  do {
    parse_event(draft);
  } while (words.accept("or"));
}

void add_triggered(Draft& draft, Card& card) {
  parse_trigger(draft);
  draft.introduce(Ref::ThatPlayer);
  draft.introduce(Ref::OtherPlayer);
  Trigger& trigger = draft.ability.trigger;
  trigger.has_condition = draft.words.accept("if");
  if (trigger.has_condition && draft.code[parse_condition(draft)].op == Op::IfCoin) {
    draft.words.fail("a coin is flipped on resolution: put 'if coin' after the colon");
  }
  draft.words.expect(":");
  draft.introduce(Ref::Target);
  parse_statements(draft);
  if (trigger.has_condition) draft.land_here(0);
  const bool adds_mana =
      std::any_of(draft.code.begin(), draft.code.end(),
                  [](const Instruction& step) { return step.op == Op::AddMana; });
  if (adds_mana && (trigger.events & event_bit(Event::TappedForMana)) != 0) {
    draft.words.fail("write a triggered mana ability as 'static: ... makes extra {G}'");
  }
  card.events |= trigger.events;
  append(draft.words, card.triggered, draft.finish());
}

void add_mode(Draft& draft, Card& card) {
  draft.introduce(Ref::Target);
  draft.has_x = card.cost.x_count > 0;
  parse_statements(draft);
  append(draft.words, card.modes, draft.finish());
}

void add_enchant(Draft& draft, Card& card) {
  if (!card.is_aura || !card.modes.empty()) draft.words.fail("only an Aura has 'enchant', once");
  const Filter filter = parse_filter(draft);
  if (filter.zones != kInPlay) draft.words.fail("an Aura enchants a permanent");
  draft.ability.targets.push_back({.objects = true, .filter = draft.add(filter)});
  card.modes.push_back(draft.finish());
}

void add_shape(Draft& draft, Card& card) {
  Words& words = draft.words;
  Shape shape;
  shape.power = static_cast<std::int16_t>(words.number(0, kLargestSize));
  words.expect("/");
  shape.toughness = static_cast<std::int16_t>(words.number(0, kLargestSize));
  shape.subtype = find_subtype(draft.tables, words.peek());
  if (shape.subtype != kNoSubtype) words.take();
  if (!words.at_end()) shape.traits = parse_traits(words, trait::kKeywords, "a keyword");
  append(words, card.shapes, shape);
}

void parse_spell_line(Draft& draft, Card& card) {
  Words& words = draft.words;
  if (words.accept("modes : opponent picks")) {
    card.opponent_picks_mode = true;
  } else if (words.accept("mode :")) {
    add_mode(draft, card);
  } else if (words.accept("spell :")) {
    if (!card.modes.empty()) words.fail("a card has one 'spell' line; use 'mode' for a choice");
    add_mode(draft, card);
  } else {
    words.fail_expecting("'spell:' or 'mode:' on an instant or sorcery", {"spell", "mode"});
  }
}

void parse_permanent_line(Draft& draft, Card& card) {
  Words& words = draft.words;
  if (words.accept("has :")) {
    card.traits |= parse_traits(words, trait::kKeywords | trait::kMarks, "a keyword");
  } else if (words.accept("enchant :")) {
    add_enchant(draft, card);
  } else if (words.accept("shape :")) {
    add_shape(draft, card);
  } else if (words.accept("entering : choose land-type")) {
    card.chooses_land_type = true;
  } else if (words.accept("static :")) {
    draft.ability.kind = AbilityKind::Static;
    draft.has_land_type = card.chooses_land_type;
    parse_statements(draft);
    append(words, card.statics, draft.finish());
  } else if (words.at("when") || words.at("at")) {
    draft.ability.kind = AbilityKind::Triggered;
    add_triggered(draft, card);
  } else {
    words.fail_expecting("a fact or an ability of a permanent",
                         {"has", "enchant", "shape", "entering", "static", "when", "activate",
                          "cost", "type", "size", "rarity", "colors"});
  }
}

}  // namespace

AbilityId parse_activated(Draft& draft) {
  Words& words = draft.words;
  words.expect("activate");
  do {
    if (!try_limit(words, draft.ability)) parse_cost_part(draft);
  } while (words.accept(","));
  words.expect(":");
  const Cost& cost = draft.ability.cost;
  if (draft.ability.from_graveyard && (cost.tap || cost.sacrifice_self)) {
    words.fail("a card in a graveyard can't be tapped or sacrificed");
  }
  if (cost.payment == Cost::Payment::Tap && cost.payment_count > 1 &&
      cost.mana.total() + cost.mana.x_count > 0) {
    words.fail("a cost with mana can tap at most one other permanent");
  }
  draft.has_x = cost.mana.x_count > 0;
  draft.introduce(Ref::Target);
  parse_statements(draft);
  classify_mana_ability(draft);
  return draft.finish();
}

void parse_ability(CardTables& tables, Words& words, CardId card) {
  Draft draft(tables, words, card, AbilityKind::Spell);
  Card& definition = tables.cards[card];
  const bool is_permanent = has_any(definition.traits, trait::kPermanentTypes);
  if (words.at("activate")) {
    draft.ability.kind = AbilityKind::Activated;
    add_activated(draft, definition);
    if (!is_permanent && !draft.ability.from_graveyard) {
      words.fail("an instant or sorcery can only be activated 'from graveyard'");
    }
  } else if (is_permanent) {
    parse_permanent_line(draft, definition);
  } else {
    parse_spell_line(draft, definition);
  }
  if (!words.at_end()) words.fail_expecting("';' or the end of the ability");
}

}  // namespace manamill::language
