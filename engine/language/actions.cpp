// Statements that happen once: deal, destroy, draw, choose and the rest.

#include <fmt/core.h>

#include <array>

#include "engine/core/spelling.hpp"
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

void emit_on(Draft& draft, Op op, const Selector& who, Sort sort) {
  draft.emit({.op = op, .who = who, .what = parse_selector(draft, sort)});
}

/// Emits an instruction that leaves a number behind for `that-many`.
void emit_counted(Draft& draft, const Instruction& instruction) {
  draft.emit(instruction);
  draft.has_that_many = true;
}

void parse_deal(Draft& draft, const Selector& /*who*/) {
  Words& words = draft.words;
  Instruction deal{.op = Op::Deal, .amount = parse_amount(draft)};
  if (const std::optional<Selector> targets = try_division(draft, deal.amount)) {
    deal.what = *targets;
  } else {
    words.expect("to");
    deal.what = parse_selector(draft, kRecipients);
    if (words.accept("and")) {
      deal.second = words.at("to") ? deal.amount : parse_amount(draft);
      words.expect("to");
      deal.also = parse_selector(draft, kRecipients);
    }
  }
  emit_counted(draft, deal);
}

void parse_destroy(Draft& draft, const Selector& /*who*/) {
  Instruction destroy{.op = Op::Destroy, .what = parse_selector(draft, kPermanents)};
  if (draft.words.accept("without regeneration")) destroy.flags = flag::kNoRegeneration;
  emit_counted(draft, destroy);
}

/// `3`, `up to 3` or `any number of`, as the start of a choice by `who`.
Instruction parse_choice_count(Draft& draft, const Selector& who) {
  Instruction choose{.op = Op::Choose, .who = who};
  if (draft.words.accept("any number of")) {
    choose.flags = flag::kUpTo;
    choose.amount.value = kNoObject;
  } else {
    if (draft.words.accept("up to")) choose.flags = flag::kUpTo;
    choose.amount = parse_amount(draft);
  }
  return choose;
}

void emit_choice(Draft& draft, Instruction choose) {
  if (draft.words.accept("at random")) choose.flags |= flag::kAtRandom;
  emit_counted(draft, choose);
  for (const Ref ref : {Ref::Chosen, Ref::Seen, Ref::Rest}) draft.introduce(ref);
}

/// `sacrifice` and `discard`: of named objects, or of a number of the player's own to be chosen.
void parse_give_up(Draft& draft, const Selector& who, Op op, Zone zone) {
  if (const std::optional<Selector> what = try_selector(draft)) {
    require_sort(draft, *what, {.zones = zone_bit(zone)});
    emit_counted(draft, {.op = op, .who = who, .what = *what});
    return;
  }
  Instruction choose = parse_choice_count(draft, who);
  Filter filter = draft.words.at("[") ? parse_filter(draft) : Filter{};
  filter.zones = zone_bit(zone);
  choose.what = {.ref = Ref::Each, .inner = performer(who), .filter = draft.add(filter)};
  emit_choice(draft, choose);
  draft.emit({.op = op, .who = who, .what = kChosen});
}

void parse_choose(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  if (words.accept("land-type")) {
    draft.emit({.op = Op::ChooseLandType});
    draft.has_land_type = true;
  } else if (words.accept("source")) {
    Filter filter = words.at("[") ? parse_filter(draft) : Filter{};
    filter.zones = kInPlay | kOnStack | zone_bit(Zone::Gone);
    draft.emit({.op = Op::ChooseSource, .filter = draft.add(filter)});
    draft.introduce(Ref::Chosen);
  } else {
    const bool also = words.accept("also");
    Instruction choose = parse_choice_count(draft, who);
    if (also) choose.flags |= flag::kAlso;
    choose.what = parse_group(draft);
    emit_choice(draft, choose);
  }
}

void parse_search(Draft& draft, const Selector& who) {
  draft.words.expect("for");
  Instruction choose = parse_choice_count(draft, who);
  choose.what = parse_group(draft, zone_bit(Zone::Library));
  if (choose.what.inner == Ref::None) choose.what.inner = performer(who);
  // A search for cards with a stated quality may fail to find them (rule 701.19b).
  const Filter& filter = draft.tables.filters[choose.what.filter];
  if (!filter.all.empty() || !filter.any.empty() || (filter.none.traits & ~trait::kToken) != 0) {
    choose.flags |= flag::kUpTo;
  }
  emit_choice(draft, choose);
}

void parse_reveal(Draft& draft, const Selector& who) {
  if (draft.words.accept("until")) {
    const FilterId filter = draft.add(parse_filter(draft, zone_bit(Zone::Library)));
    draft.emit({.op = Op::RevealUntil, .filter = filter, .who = who});
    draft.introduce(Ref::Chosen);
    draft.introduce(Ref::Rest);
  } else {
    emit_on(draft, Op::Reveal, who, kObjects);
  }
  draft.introduce(Ref::Seen);
}

void parse_put(Draft& draft, const Selector& who) {
  Instruction put{.op = Op::Put, .who = who, .what = parse_selector(draft, kObjects)};
  put.place = parse_place(draft.words);
  if (put.place == Place::Battlefield) {
    if (draft.words.accept("tapped")) put.flags |= flag::kTapped;
    if (draft.words.accept("for owner")) put.flags |= flag::kForOwner;
    draft.introduce(Ref::Chosen);
  }
  if (put.what.ref == Ref::Chosen && draft.code.back().op == Op::Shuffle) {
    draft.code.back().flags = flag::kAlso;
  }
  emit_counted(draft, put);
}

void parse_counter(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  Instruction counter{.op = Op::Counter, .who = who};
  counter.what = parse_selector(draft, {.zones = kOnStack});
  if (words.at("into") || words.at("on") || words.at("onto")) counter.place = parse_place(words);
  if (counter.place == Place::TopOrBottom) words.fail("a countered spell needs one place");
  draft.emit(counter);
}

void parse_create(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  Instruction create{.op = Op::Create, .who = who, .amount = parse_amount(draft)};
  std::string name;
  while (!words.at("token") && !words.at("tokens")) {
    if (words.at_end()) words.fail_expecting("a token's name and then 'token'");
    name += fmt::format("{}{}", name.empty() ? "" : " ", words.take());
  }
  const auto found = draft.tables.by_folded_name.find(fold_name(name));
  if (found == draft.tables.by_folded_name.end() ||
      !has_any(draft.tables.cards[found->second].traits, trait::kToken)) {
    words.fail(fmt::format("no token '{0}' is defined: add a 'token {0}' block", name));
  }
  words.take();
  create.index = found->second;
  draft.emit(create);
}

void parse_exchange(Draft& draft, const Selector& who) {
  if (draft.words.accept("life with")) {
    emit_on(draft, Op::ExchangeLife, who, {.players = true});
    return;
  }
  draft.words.expect("control of");
  Instruction exchange{.op = Op::ExchangeControl, .what = parse_selector(draft, kPermanents)};
  if (draft.words.accept("and")) exchange.also = parse_selector(draft, kPermanents);
  draft.emit(exchange);
}

void parse_draw(Draft& draft, const Selector& who) {
  if (draft.ability.kind == AbilityKind::Replacement) {
    if (!draft.words.accept("anyway"))
      draft.words.fail("a draw replacement can only 'draw anyway'");
    draft.emit({.op = Op::DrawAnyway, .who = who});
    return;
  }
  const Flags flags = draft.words.accept("up to") ? flag::kUpTo : 0;
  draft.emit({.op = Op::Draw, .flags = flags, .who = who, .amount = parse_amount(draft)});
  draft.introduce(Ref::Seen);
}

void parse_life(Draft& draft, Op op, const Selector& who) {
  Amount amount = parse_amount(draft);
  if (amount.quantity == Quantity::HalfLife) amount.of.ref = performer(who);
  draft.emit({.op = op, .who = who, .amount = amount});
  draft.words.expect("life");
}

void parse_lose(Draft& draft, const Selector& who) {
  if (draft.words.accept("mana")) {
    draft.emit({.op = Op::LoseMana, .who = who});
  } else if (draft.words.accept("the game")) {
    draft.emit({.op = Op::LoseGame, .who = who});
  } else {
    parse_life(draft, Op::LoseLife, who);
  }
}

void parse_pay(Draft& draft, const Selector& who) {
  Words& words = draft.words;
  if (draft.code.empty() || draft.code.back().op != Op::May) {
    words.fail("'pay' must be the first thing in a 'may' block");
  }
  if (words.at_mana()) {
    draft.emit({.op = Op::PayMana, .who = who, .mana = words.mana_cost()});
    if (draft.code.back().mana.x_count > 0 && !draft.has_x)
      words.fail("X needs an {X} in the cost");
  } else if (words.accept("cost of")) {
    emit_on(draft, Op::PayCostOf, who, kObjects);
    if (words.accept("less")) draft.code.back().amount = parse_amount(draft);
  } else {
    parse_life(draft, Op::PayLife, who);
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

void parse_add(Draft& draft, const Selector& who) {
  constexpr int kMostMana = 20;
  Words& words = draft.words;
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
  draft.emit(add);
}

void parse_take(Draft& draft, const Selector& who) {
  if (draft.words.accept("extra combat")) {
    draft.emit({.op = Op::ExtraCombat});
    return;
  }
  draft.words.expect("extra turn");
  draft.emit({.op = Op::ExtraTurn, .who = who});
}

void parse_mill(Draft& draft, const Selector& who) {
  const Selector top{.ref = Ref::Top,
                     .inner = performer(who),
                     .count = static_cast<std::uint8_t>(draft.words.number(1, 100))};
  emit_counted(draft, {.op = Op::Put, .place = Place::Graveyard, .who = who, .what = top});
}

void parse_tap(Draft& draft, const Selector& who) {
  emit_on(draft, draft.words.accept("or untap") ? Op::TapOrUntap : Op::Tap, who, kPermanents);
}

void parse_look(Draft& draft, const Selector& who) {
  draft.words.expect("at");
  emit_on(draft, Op::Look, who, kObjects);
  draft.introduce(Ref::Seen);
}

void parse_mark(Draft& draft, const Selector& who) {
  emit_on(draft, Op::Mark, who, kObjects);
  draft.introduce(Ref::Marked);
}

template <Op Operation, ZoneMask Zones>
void parse_simple(Draft& draft, const Selector& who) {
  emit_on(draft, Operation, who, {.zones = Zones});
}

struct ActionVerb {
  std::string_view word;
  void (*parse)(Draft&, const Selector&);
};

constexpr auto kActionVerbs = std::to_array<ActionVerb>({
    {"add", parse_add},
    {"auction", parse_simple<Op::Auction, kInPlay>},
    {"choose", parse_choose},
    {"counter", parse_counter},
    {"create", parse_create},
    {"deal", parse_deal},
    {"destroy", parse_destroy},
    {"discard",
     [](Draft& draft, const Selector& who) { parse_give_up(draft, who, Op::Discard, Zone::Hand); }},
    {"draw", parse_draw},
    {"exchange", parse_exchange},
    {"freeze", parse_simple<Op::SkipUntap, kInPlay>},
    {"gain", [](Draft& draft, const Selector& who) { parse_life(draft, Op::GainLife, who); }},
    {"look", parse_look},
    {"lose", parse_lose},
    {"mark", parse_mark},
    {"mill", parse_mill},
    {"pay", parse_pay},
    {"put", parse_put},
    {"regenerate", parse_simple<Op::Regenerate, kInPlay>},
    {"retarget", parse_simple<Op::Retarget, kOnStack>},
    {"reveal", parse_reveal},
    {"sacrifice",
     [](Draft& draft, const Selector& who) {
       parse_give_up(draft, who, Op::Sacrifice, Zone::Battlefield);
     }},
    {"search", parse_search},
    {"shuffle",
     [](Draft& draft, const Selector& who) { draft.emit({.op = Op::Shuffle, .who = who}); }},
    {"take", parse_take},
    {"tap", parse_tap},
    {"untap", parse_simple<Op::Untap, kInPlay>},
});

}  // namespace

bool try_action(Draft& draft, const Selector& subject) {
  for (const ActionVerb& verb : kActionVerbs) {
    if (!draft.words.accept_verb(verb.word)) continue;
    const bool by_controller = subject.ref == draft.implied || subject.ref == Ref::This;
    if (verb.word != "deal") {
      require_sort(draft, subject, {.players = true});
    } else if (!by_controller) {
      draft.words.fail("only 'this' can deal damage");
    }
    verb.parse(draft, subject);
    return true;
  }
  return false;
}

std::vector<std::string> action_verbs() {
  std::vector<std::string> words{"may", "if"};
  for (const ActionVerb& verb : kActionVerbs) words.emplace_back(verb.word);
  return words;
}

}  // namespace manamill::language
