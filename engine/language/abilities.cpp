// The lines of a card that give it abilities: their keywords, costs and triggers.

#include <fmt/format.h>

#include <algorithm>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kLargestSize = 999;

template <class List>
void append(const Words& words, List& list, const typename List::value_type& item) {
  if (list.full()) {
    words.fail(fmt::format("a card has at most {} lines of this kind", list.size()));
  }
  list.push_back(item);
}

void parse_payment(AbilityBuilder& builder, Cost::Payment payment, Zone zone) {
  Cost& cost = builder.ability.cost;
  if (cost.payment != Cost::Payment::None) {
    builder.words.fail("a cost can sacrifice, tap or discard one kind of object");
  }
  cost.payment = payment;
  cost.payment_count = static_cast<std::uint8_t>(builder.words.number(1, 20));
  Filter filter = builder.words.at("[") ? parse_filter(builder) : Filter{};
  filter.zones = zone_bit(zone);
  filter.whose = Whose::Yours;
  if (payment == Cost::Payment::Tap) filter.none.status |= status::kTapped;
  cost.payment_filter = builder.add(filter);
}

void parse_cost_part(AbilityBuilder& builder) {
  Words& words = builder.words;
  Cost& cost = builder.ability.cost;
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
    parse_payment(builder, Cost::Payment::Sacrifice, Zone::Battlefield);
  } else if (words.accept("discard")) {
    parse_payment(builder, Cost::Payment::Discard, Zone::Hand);
  } else if (words.accept("tap")) {
    parse_payment(builder, Cost::Payment::Tap, Zone::Battlefield);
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
void classify_mana_ability(AbilityBuilder& builder) {
  const std::vector<Instruction>& code = builder.code;
  const auto adds = [](const Instruction& instruction) { return instruction.op == Op::AddMana; };
  if (!builder.ability.targets.empty() || std::none_of(code.begin(), code.end(), adds)) return;
  const auto hurts = [](const Instruction& deal) {
    return deal.op == Op::Deal && deal.what.ref == Ref::You && deal.also.ref == Ref::None &&
           deal.amount.quantity == Quantity::Constant && deal.amount.value == 1;
  };
  const Ability& ability = builder.ability;
  if (!adds(code[0]) || code[0].who.ref != Ref::You || code.size() > 2 ||
      (code.size() == 2 && !hurts(code[1])) || builder.has_x || ability.from_graveyard ||
      ability.once_per_turn || ability.timing != Timing::Instant) {
    builder.words.fail(
        "a mana ability is one 'add', and perhaps 'deal 1 to you', with no X or limit");
  }
  builder.ability.kind = AbilityKind::Mana;
}

void note_yield(const AbilityBuilder& builder, Card& card) {
  const Instruction& add = builder.code[0];
  const bool has_others = card.yield.amount != 0 || has_any(card.traits, trait::kLandTypes);
  if (has_others && (add.amount.value > 1 || card.yield.amount > 1)) {
    builder.words.fail(
        "a permanent with several '{T}: add' abilities must make one mana with each");
  }
  card.yield.amount = static_cast<std::uint8_t>(add.amount.value);
  (builder.code.size() == 1 ? card.yield.painless : card.yield.painful) |= add.index;
}

void add_activated(AbilityBuilder& builder, Card& card) {
  const AbilityId id = parse_activated(builder);
  const Ability& ability = builder.ability;
  for (const AbilityId earlier : card.activated) {
    if (ability.once_per_turn && builder.tables.abilities[earlier].once_per_turn) {
      builder.words.fail("a card has at most one 'once a turn' ability");
    }
  }
  append(builder.words, card.activated, id);
  if (ability.is_plain_mana()) {
    note_yield(builder, card);
  } else {
    (ability.from_graveyard ? card.has_graveyard_action : card.has_action) = true;
  }
}

void parse_event(AbilityBuilder& builder) {
  const auto has_object = [](const EventRow& event) { return event.zones != 0; };
  const EventRow* row = accept_row(builder.words, kEvents, has_object);
  if (row == nullptr) {
    builder.words.fail_expecting("an event such as 'enters' or 'attacks'",
                                 phrases_of(kEvents, has_object));
  }
  const Event event = row->value;
  Trigger& trigger = builder.ability.trigger;
  trigger.events |= event_bit(event);
  if (event == Event::Meets) trigger.met = builder.add(parse_filter(builder));
  if (event == Event::Dies || event == Event::Leaves) builder.introduce(Ref::ThatCard);
  if (event == Event::DealsDamage || event == Event::DamagesPlayer) builder.has_that_many = true;
  require_sort(builder, trigger.subject, {.zones = row->zones});
}

void parse_trigger(AbilityBuilder& builder) {
  Words& words = builder.words;
  Trigger& trigger = builder.ability.trigger;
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
  trigger.subject =
      words.at("[") ? parse_group(builder) : parse_selector(builder, {.zones = kInPlay});
  builder.introduce(Ref::That);
  do {
    parse_event(builder);
  } while (words.accept("or"));
}

void add_triggered(AbilityBuilder& builder, Card& card) {
  parse_trigger(builder);
  builder.introduce(Ref::ThatPlayer);
  builder.introduce(Ref::OtherPlayer);
  Trigger& trigger = builder.ability.trigger;
  trigger.has_condition = builder.words.accept("if");
  if (trigger.has_condition && builder.code[parse_condition(builder)].op == Op::IfCoin) {
    builder.words.fail("a coin is flipped on resolution: put 'if coin' after the colon");
  }
  builder.words.expect(":");
  builder.introduce(Ref::Target);
  parse_statements(builder);
  if (trigger.has_condition) builder.land_here(0);
  const bool adds_mana =
      std::any_of(builder.code.begin(), builder.code.end(),
                  [](const Instruction& step) { return step.op == Op::AddMana; });
  if (adds_mana && (trigger.events & event_bit(Event::TappedForMana)) != 0) {
    builder.words.fail("write a triggered mana ability as 'static: ... makes extra {G}'");
  }
  card.events |= trigger.events;
  append(builder.words, card.triggered, builder.finish());
}

void add_mode(AbilityBuilder& builder, Card& card) {
  builder.introduce(Ref::Target);
  builder.has_x = card.cost.x_count > 0;
  parse_statements(builder);
  append(builder.words, card.modes, builder.finish());
}

void add_enchant(AbilityBuilder& builder, Card& card) {
  if (!card.is_aura || !card.modes.empty()) builder.words.fail("only an Aura has 'enchant', once");
  const Filter filter = parse_filter(builder);
  if (filter.zones != kInPlay) builder.words.fail("an Aura enchants a permanent");
  builder.ability.targets.push_back({.objects = true, .filter = builder.add(filter)});
  card.modes.push_back(builder.finish());
}

void add_shape(AbilityBuilder& builder, Card& card) {
  Words& words = builder.words;
  Shape shape;
  shape.power = static_cast<std::int16_t>(words.number(0, kLargestSize));
  words.expect("/");
  shape.toughness = static_cast<std::int16_t>(words.number(0, kLargestSize));
  shape.subtype = find_subtype(builder.tables, words.peek(),
                               builder.around.any_subtype && find_trait(words.peek()) == 0);
  if (shape.subtype != kNoSubtype) words.take();
  if (!words.at_end()) shape.traits = parse_traits(words, trait::kKeywords, "a keyword");
  append(words, card.shapes, shape);
}

void parse_spell_line(AbilityBuilder& builder, Card& card) {
  Words& words = builder.words;
  if (words.accept("modes : opponent picks")) {
    card.opponent_picks_mode = true;
  } else if (words.accept("mode :")) {
    add_mode(builder, card);
  } else if (words.accept("spell :")) {
    if (!card.modes.empty()) words.fail("a card has one 'spell' line; use 'mode' for a choice");
    add_mode(builder, card);
  } else {
    words.fail_expecting("'spell:' or 'mode:' on an instant or sorcery", {"spell", "mode"});
  }
}

void parse_permanent_line(AbilityBuilder& builder, Card& card) {
  Words& words = builder.words;
  if (words.accept("has :")) {
    std::vector<KeywordId> others;
    card.traits |= parse_traits(words, trait::kKeywords | trait::kMarks, "a keyword", &others);
    for (const KeywordId keyword : others) append(words, card.keywords, keyword);
  } else if (words.accept("enchant :")) {
    add_enchant(builder, card);
  } else if (words.accept("shape :")) {
    add_shape(builder, card);
  } else if (words.accept("entering : choose land-type")) {
    card.chooses_land_type = true;
  } else if (words.accept("static :")) {
    builder.ability.kind = AbilityKind::Static;
    builder.has_land_type = card.chooses_land_type;
    parse_statements(builder);
    append(words, card.statics, builder.finish());
  } else if (words.at("when") || words.at("at")) {
    builder.ability.kind = AbilityKind::Triggered;
    add_triggered(builder, card);
  } else {
    words.fail_expecting("a fact or an ability of a permanent",
                         {"has", "enchant", "shape", "entering", "static", "when", "activate",
                          "cost", "type", "size", "rarity", "colors"});
  }
}

}  // namespace

AbilityId parse_activated(AbilityBuilder& builder) {
  Words& words = builder.words;
  words.expect("activate");
  do {
    if (!try_limit(words, builder.ability)) parse_cost_part(builder);
  } while (words.accept(","));
  words.expect(":");
  const Cost& cost = builder.ability.cost;
  if (builder.ability.from_graveyard && (cost.tap || cost.sacrifice_self)) {
    words.fail("a card in a graveyard can't be tapped or sacrificed");
  }
  if (cost.payment == Cost::Payment::Tap && cost.payment_count > 1 &&
      cost.mana.total() + cost.mana.x_count > 0) {
    words.fail("a cost with mana can tap at most one other permanent");
  }
  builder.has_x = cost.mana.x_count > 0;
  builder.introduce(Ref::Target);
  parse_statements(builder);
  classify_mana_ability(builder);
  return builder.finish();
}

void parse_ability(AbilityBuilder& builder) {
  Words& words = builder.words;
  Card& definition = builder.tables.cards[builder.ability.card];
  const bool is_permanent = has_any(definition.traits, trait::kPermanentTypes);
  if (words.at("activate")) {
    builder.ability.kind = AbilityKind::Activated;
    add_activated(builder, definition);
    if (!is_permanent && !builder.ability.from_graveyard) {
      words.fail("an instant or sorcery can only be activated 'from graveyard'");
    }
  } else if (is_permanent) {
    parse_permanent_line(builder, definition);
  } else {
    parse_spell_line(builder, definition);
  }
  if (!words.at_end()) words.fail_expecting("';' or the end of the ability");
}

}  // namespace manamill::language
