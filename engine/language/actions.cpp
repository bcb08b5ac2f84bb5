// Statements that happen once: deal, destroy, draw, choose and the rest.

#include <fmt/format.h>

#include <array>

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr Sort kPermanents{.zones = kInPlay};
constexpr Sort kObjects{.zones = kAnywhere};
constexpr Sort kRecipients{.players = true, .zones = kInPlay};
constexpr Selector kChosen{.ref = Ref::Chosen};

/// How an operand refers to the player who performs the action.
Ref performer(const Selector& who) {
  return who.ref == Ref::You ? Ref::You : Ref::They;
}

void emit_on(AbilityBuilder& builder, Op op, const Selector& who, Sort sort) {
  builder.emit({.op = op, .who = who, .what = parse_selector(builder, sort)});
}

/// Emits an instruction that leaves a number behind for `that-many`.
void emit_counted(AbilityBuilder& builder, const Instruction& instruction) {
  builder.emit(instruction);
  builder.has_that_many = true;
}

void parse_deal(AbilityBuilder& builder, const Selector& /*who*/) {
  Words& words = builder.words;
  Instruction deal{.op = Op::Deal, .amount = parse_amount(builder)};
  if (const std::optional<Selector> targets = try_division(builder, deal.amount)) {
    deal.what = *targets;
  } else {
    words.expect("to");
    deal.what = parse_selector(builder, kRecipients);
    if (words.accept("and")) {
      deal.second = words.at("to") ? deal.amount : parse_amount(builder);
      words.expect("to");
      deal.also = parse_selector(builder, kRecipients);
    }
  }
  emit_counted(builder, deal);
}

void parse_destroy(AbilityBuilder& builder, const Selector& /*who*/) {
  Instruction destroy{.op = Op::Destroy, .what = parse_selector(builder, kPermanents)};
  if (builder.words.accept("without regeneration")) destroy.flags = flag::kNoRegeneration;
  emit_counted(builder, destroy);
}

/// `3`, `up to 3` or `any number of`, as the start of a choice by `who`.
Instruction parse_choice_count(AbilityBuilder& builder, const Selector& who) {
  Instruction choose{.op = Op::Choose, .who = who};
  if (builder.words.accept("any number of")) {
    choose.flags = flag::kUpTo;
    choose.amount.value = kNoObject;
  } else {
    if (builder.words.accept("up to")) choose.flags = flag::kUpTo;
    choose.amount = parse_amount(builder);
  }
  return choose;
}

void emit_choice(AbilityBuilder& builder, Instruction choose) {
  if (builder.words.accept("at random")) choose.flags |= flag::kAtRandom;
  emit_counted(builder, choose);
  for (const Ref ref : {Ref::Chosen, Ref::Seen, Ref::Rest}) builder.introduce(ref);
}

/// `sacrifice` and `discard`: of named objects, or of a number of the player's own to be chosen.
void parse_give_up(AbilityBuilder& builder, const Selector& who, Op op, Zone zone) {
  if (const std::optional<Selector> what = try_selector(builder)) {
    require_sort(builder, *what, {.zones = zone_bit(zone)});
    emit_counted(builder, {.op = op, .who = who, .what = *what});
    return;
  }
  Instruction choose = parse_choice_count(builder, who);
  Filter filter = builder.words.at("[") ? parse_filter(builder) : Filter{};
  filter.zones = zone_bit(zone);
  choose.what = {.ref = Ref::Each, .inner = performer(who), .filter = builder.add(filter)};
  emit_choice(builder, choose);
  builder.emit({.op = op, .who = who, .what = kChosen});
}

void parse_choose(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  if (words.accept("land-type")) {
    builder.emit({.op = Op::ChooseLandType});
    builder.has_land_type = true;
  } else if (words.accept("source")) {
    Filter filter = words.at("[") ? parse_filter(builder) : Filter{};
    filter.zones = kInPlay | kOnStack | zone_bit(Zone::Gone);
    builder.emit({.op = Op::ChooseSource, .filter = builder.add(filter)});
    builder.introduce(Ref::Chosen);
  } else {
    const bool also = words.accept("also");
    Instruction choose = parse_choice_count(builder, who);
    if (also) choose.flags |= flag::kAlso;
    choose.what = parse_group(builder);
    emit_choice(builder, choose);
  }
}

void parse_search(AbilityBuilder& builder, const Selector& who) {
  builder.words.expect("for");
  Instruction choose = parse_choice_count(builder, who);
  choose.what = parse_group(builder, zone_bit(Zone::Library));
  if (choose.what.inner == Ref::None) choose.what.inner = performer(who);
  // A search for cards with a stated quality may fail to find them (rule 701.19b).
  const Filter& filter = builder.tables.filters[choose.what.filter];
  if (!filter.all.empty() || !filter.any.empty() || (filter.none.traits & ~trait::kToken) != 0) {
    choose.flags |= flag::kUpTo;
  }
  emit_choice(builder, choose);
}

void parse_reveal(AbilityBuilder& builder, const Selector& who) {
  if (builder.words.accept("until")) {
    const FilterId filter = builder.add(parse_filter(builder, zone_bit(Zone::Library)));
    builder.emit({.op = Op::RevealUntil, .filter = filter, .who = who});
    builder.introduce(Ref::Chosen);
    builder.introduce(Ref::Rest);
  } else {
    emit_on(builder, Op::Reveal, who, kObjects);
  }
  builder.introduce(Ref::Seen);
}

void parse_put(AbilityBuilder& builder, const Selector& who) {
  Instruction put{.op = Op::Put, .who = who, .what = parse_selector(builder, kObjects)};
  put.place = parse_place(builder.words);
  if (put.place == Place::Battlefield) {
    if (builder.words.accept("tapped")) put.flags |= flag::kTapped;
    if (builder.words.accept("for owner")) put.flags |= flag::kForOwner;
    builder.introduce(Ref::Chosen);
  }
  if (put.what.ref == Ref::Chosen && builder.code.back().op == Op::Shuffle) {
    builder.code.back().flags = flag::kAlso;
  }
  emit_counted(builder, put);
}

void parse_counter(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  Instruction counter{.op = Op::Counter, .who = who};
  counter.what = parse_selector(builder, {.zones = kOnStack});
  if (words.at("into") || words.at("on") || words.at("onto")) counter.place = parse_place(words);
  if (counter.place == Place::TopOrBottom) words.fail("a countered spell needs one place");
  builder.emit(counter);
}

void parse_create(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  Instruction create{.op = Op::Create, .who = who, .amount = parse_amount(builder)};
  std::string name;
  while (!words.at("token") && !words.at("tokens")) {
    if (words.at_end()) words.fail_expecting("a token's name and then 'token'");
    name += fmt::format("{}{}", name.empty() ? "" : " ", words.take());
  }
  const std::optional<CardId> token = builder.around.find_token(name);
  if (!token) words.fail(fmt::format("no token '{0}' is defined: add a 'token {0}' block", name));
  words.take();
  create.index = *token;
  builder.emit(create);
}

void parse_exchange(AbilityBuilder& builder, const Selector& who) {
  if (builder.words.accept("life with")) {
    emit_on(builder, Op::ExchangeLife, who, {.players = true});
    return;
  }
  builder.words.expect("control of");
  Instruction exchange{.op = Op::ExchangeControl, .what = parse_selector(builder, kPermanents)};
  if (builder.words.accept("and")) exchange.also = parse_selector(builder, kPermanents);
  builder.emit(exchange);
}

void parse_draw(AbilityBuilder& builder, const Selector& who) {
  if (builder.ability.kind == AbilityKind::Replacement) {
    if (!builder.words.accept("anyway"))
      builder.words.fail("a draw replacement can only 'draw anyway'");
    builder.emit({.op = Op::DrawAnyway, .who = who});
    return;
  }
  const Flags flags = builder.words.accept("up to") ? flag::kUpTo : 0;
  builder.emit({.op = Op::Draw, .flags = flags, .who = who, .amount = parse_amount(builder)});
  builder.introduce(Ref::Seen);
}

void parse_life(AbilityBuilder& builder, Op op, const Selector& who) {
  Amount amount = parse_amount(builder);
  if (amount.quantity == Quantity::HalfLife) amount.of.ref = performer(who);
  builder.emit({.op = op, .who = who, .amount = amount});
  builder.words.expect("life");
}

void parse_lose(AbilityBuilder& builder, const Selector& who) {
  if (builder.words.accept("mana")) {
    builder.emit({.op = Op::LoseMana, .who = who});
  } else if (builder.words.accept("the game")) {
    builder.emit({.op = Op::LoseGame, .who = who});
  } else {
    parse_life(builder, Op::LoseLife, who);
  }
}

void parse_pay(AbilityBuilder& builder, const Selector& who) {
  Words& words = builder.words;
  if (builder.code.empty() || builder.code.back().op != Op::May) {
    words.fail("'pay' must be the first thing in a 'may' block");
  }
  if (words.at_mana()) {
    builder.emit({.op = Op::PayMana, .who = who, .mana = words.mana_cost()});
    if (builder.code.back().mana.x_count > 0 && !builder.has_x)
      words.fail("X needs an {X} in the cost");
  } else if (words.accept("cost of")) {
    emit_on(builder, Op::PayCostOf, who, kObjects);
    if (words.accept("less")) builder.code.back().amount = parse_amount(builder);
  } else {
    parse_life(builder, Op::PayLife, who);
  }
}

ManaMask parse_mana_type(Words& words) {
  const std::string_view symbol = words.peek();
  const std::size_t type =
      symbol.size() == 3 && words.at_mana() ? kManaLetters.find(symbol[1]) : std::string_view::npos;
  if (type == std::string_view::npos) words.fail_expecting("one of {W} {U} {B} {R} {G} {C}");
  words.take();
  return static_cast<ManaMask>(1U << type);
}

void parse_add(AbilityBuilder& builder, const Selector& who) {
  constexpr int kMostMana = 20;
  Words& words = builder.words;
  Instruction add{.op = Op::AddMana, .who = who};
  add.amount.value = 1;
  add.index = words.accept("any color") ? trait::kColors : parse_mana_type(words);
  if (words.at("|")) {
    while (words.accept("|")) add.index |= parse_mana_type(words);
  } else {
    for (; words.at_mana(); ++add.amount.value) {
      if (parse_mana_type(words) != add.index) words.fail("one 'add' makes one type of mana");
      if (add.amount.value == kMostMana) words.fail("one 'add' makes at most 20 mana");
    }
  }
  builder.emit(add);
}

void parse_take(AbilityBuilder& builder, const Selector& who) {
  if (builder.words.accept("extra combat")) {
    builder.emit({.op = Op::ExtraCombat});
    return;
  }
  builder.words.expect("extra turn");
  builder.emit({.op = Op::ExtraTurn, .who = who});
}

void parse_mill(AbilityBuilder& builder, const Selector& who) {
  const Selector top{.ref = Ref::Top,
                     .inner = performer(who),
                     .count = static_cast<std::uint8_t>(builder.words.number(1, 100))};
  emit_counted(builder, {.op = Op::Put, .place = Place::Graveyard, .who = who, .what = top});
}

void parse_tap(AbilityBuilder& builder, const Selector& who) {
  emit_on(builder, builder.words.accept("or untap") ? Op::TapOrUntap : Op::Tap, who, kPermanents);
}

void parse_look(AbilityBuilder& builder, const Selector& who) {
  builder.words.expect("at");
  emit_on(builder, Op::Look, who, kObjects);
  builder.introduce(Ref::Seen);
}

void parse_mark(AbilityBuilder& builder, const Selector& who) {
  emit_on(builder, Op::Mark, who, kObjects);
  builder.introduce(Ref::Marked);
}

template <Op Change>
void parse_counters(AbilityBuilder& builder, const Selector& who) {
  Instruction change{.op = Change, .who = who, .amount = parse_amount(builder)};
  change.index = parse_counter_kind(builder);
  builder.words.expect(Change == Op::PlaceCounters ? "on" : "from");
  change.what = parse_selector(builder, kPermanents);
  builder.emit(change);
}

/// A verb with a grammar of its own. Any other in kOps is followed by its objects, if it has any.
struct ActionVerb {
  std::string_view word;
  void (*parse)(AbilityBuilder&, const Selector&);
};

constexpr auto kActionVerbs = std::to_array<ActionVerb>({
    {"add", parse_add},
    {"choose", parse_choose},
    {"counter", parse_counter},
    {"create", parse_create},
    {"deal", parse_deal},
    {"destroy", parse_destroy},
    {"discard", [](AbilityBuilder& builder,
                   const Selector& who) { parse_give_up(builder, who, Op::Discard, Zone::Hand); }},
    {"draw", parse_draw},
    {"exchange", parse_exchange},
    {"gain",
     [](AbilityBuilder& builder, const Selector& who) { parse_life(builder, Op::GainLife, who); }},
    {"look", parse_look},
    {"lose", parse_lose},
    {"mark", parse_mark},
    {"mill", parse_mill},
    {"pay", parse_pay},
    {"place", parse_counters<Op::PlaceCounters>},
    {"put", parse_put},
    {"remove", parse_counters<Op::RemoveCounters>},
    {"reveal", parse_reveal},
    {"sacrifice",
     [](AbilityBuilder& builder, const Selector& who) {
       parse_give_up(builder, who, Op::Sacrifice, Zone::Battlefield);
     }},
    {"search", parse_search},
    {"take", parse_take},
    {"tap", parse_tap},
});

}  // namespace

bool try_action(AbilityBuilder& builder, const Selector& subject) {
  for (const ActionVerb& verb : kActionVerbs) {
    if (!builder.words.accept_verb(verb.word)) continue;
    const bool by_controller = subject.ref == builder.implied || subject.ref == Ref::This;
    if (verb.word != "deal") {
      require_sort(builder, subject, {.players = true});
    } else if (!by_controller) {
      builder.words.fail("only 'this' can deal damage");
    }
    verb.parse(builder, subject);
    return true;
  }
  for (const OpRow& row : kOps) {
    if (row.kind != OpKind::Action || !builder.words.accept_verb(row.verb)) continue;
    require_sort(builder, subject, {.players = true});
    const Selector what = row.what == 0 ? Selector{} : parse_selector(builder, {.zones = row.what});
    builder.emit({.op = row.value, .who = subject, .what = what});
    return true;
  }
  return false;
}

std::vector<std::string> known_verbs(bool lasting_only) {
  std::vector<std::string> words;
  for (const OpRow& row : kOps) {
    if (!row.verb.empty() && (!lasting_only || is_lasting(row.value))) words.emplace_back(row.verb);
  }
  if (!lasting_only) words.insert(words.end(), {"mill", "search"});
  return words;
}

}  // namespace manamill::language
