// Sequences of statements, and those that steer them: if, may, for each player, at next.

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kDeepestNesting = 12;

/// The optional `else` of the test at `test`, whose own block has just been emitted.
void parse_else(Draft& draft, std::size_t test) {
  if (!draft.words.accept("else")) {
    draft.land_here(test);
    return;
  }
  const std::size_t skip = draft.emit({.op = Op::Jump});
  draft.land_here(test);
  parse_block(draft);
  draft.land_here(skip);
}

void parse_may(Draft& draft, const Selector& subject) {
  require_sort(draft, subject, {.players = true});
  if (subject.ref == Ref::EachPlayer) draft.words.fail("write 'for each player (that player may'");
  const std::size_t test = draft.emit({.op = Op::May, .who = subject});
  const Ref outer = draft.implied;
  draft.implied = subject.ref == Ref::You ? Ref::You : Ref::They;
  parse_block(draft);
  draft.implied = outer;
  parse_else(draft, test);
}

void parse_player_loop(Draft& draft) {
  if (draft.in_player_loop) draft.words.fail("'for each player' can't be nested");
  draft.in_player_loop = true;
  draft.introduce(Ref::ThatPlayer);
  draft.introduce(Ref::OtherPlayer);
  const std::size_t start = draft.emit({.op = Op::FirstPlayer}) + 1;
  parse_block(draft);
  draft.emit({.op = Op::NextPlayer, .jump = static_cast<InstructionId>(start)});
  draft.in_player_loop = false;
}

/// A delayed trigger (rule 603.7), after its `at`.
void parse_delay(Draft& draft) {
  Words& words = draft.words;
  Draft later = draft.nested(AbilityKind::Triggered);
  Trigger& trigger = later.ability.trigger;
  trigger.subject.ref = words.accept("your") ? Ref::You : Ref::EachPlayer;
  trigger.in_extra_turn = words.accept("extra-turn");
  if (!trigger.in_extra_turn) {
    words.expect("next");
  } else if (draft.code.empty() || draft.code.back().op != Op::ExtraTurn) {
    words.fail("'at extra-turn' must come right after 'take extra turn'");
  }
  trigger.events = event_bit(parse_step(words));

  Instruction delay{.op = Op::Delay, .duration = Duration::Forever};
  if (words.accept("with")) {
    delay.what = parse_selector(draft, {.zones = kAnywhere});
    later.introduce(Ref::That);
  }
  later.introduced &= ~(1U << static_cast<unsigned>(Ref::Enchanted));
  later.introduce(Ref::ThatPlayer);
  parse_block(later);
  delay.index = later.finish();
  draft.emit(delay);
}

bool try_flow(Draft& draft) {
  Words& words = draft.words;
  if (words.accept("if")) {
    const std::size_t test = parse_condition(draft);
    parse_block(draft);
    parse_else(draft, test);
  } else if (words.accept("for each player")) {
    parse_player_loop(draft);
  } else if (words.accept("at")) {
    parse_delay(draft);
  } else {
    return false;
  }
  return true;
}

void parse_statement(Draft& draft) {
  const bool is_static = draft.ability.kind == AbilityKind::Static;
  if (!is_static && try_flow(draft)) return;
  const Selector subject = try_selector(draft).value_or(Selector{.ref = draft.implied});
  if (try_lasting(draft, subject)) return;
  std::vector<std::string> verbs = lasting_verbs();
  if (is_static) draft.words.fail_expecting("a lasting effect", verbs);
  if (draft.words.accept("may")) {
    parse_may(draft, subject);
  } else if (!try_action(draft, subject)) {
    for (const std::string& verb : action_verbs()) verbs.push_back(verb);
    draft.words.fail_expecting("an action", verbs);
  }
}

}  // namespace

void parse_statements(Draft& draft) {
  if (++draft.depth > kDeepestNesting) draft.words.fail("the ability is nested too deeply");
  do {
    parse_statement(draft);
  } while (draft.words.accept(";"));
  --draft.depth;
}

void parse_block(Draft& draft) {
  draft.words.expect("(");
  parse_statements(draft);
  draft.words.expect(")");
}

std::size_t parse_condition(Draft& draft) {
  Words& words = draft.words;
  if (words.accept("coin")) return draft.emit({.op = Op::IfCoin});
  if (words.at("any [") || words.at("no")) {
    const Flags flags = words.take() == "no" ? flag::kNegated : 0;
    return draft.emit({.op = Op::IfAny, .flags = flags, .what = parse_group(draft)});
  }
  if (const std::optional<Selector> subject = try_selector(draft)) {
    require_sort(draft, *subject, {.zones = kAnywhere});
    words.expect("is");
    const FilterId filter = draft.add(parse_filter(draft, kAnywhere | zone_bit(Zone::Gone)));
    return draft.emit({.op = Op::IfMatches, .filter = filter, .what = *subject});
  }
  Instruction test{.op = Op::IfAtMost, .amount = parse_amount(draft)};
  const bool at_least = words.accept(">=");
  if (!at_least) words.expect("<=");
  test.second = parse_amount(draft);
  if (at_least) std::swap(test.amount, test.second);
  return draft.emit(test);
}

Event parse_step(Words& words) {
  if (words.accept("upkeep")) return Event::Upkeep;
  if (words.accept("draw-step")) return Event::DrawStep;
  if (words.accept("end-of-combat")) return Event::EndOfCombat;
  if (words.accept("end-step")) return Event::EndStep;
  words.fail_expecting("a step", {"upkeep", "draw-step", "end-of-combat", "end-step"});
}

}  // namespace manamill::language
