// Sequences of statements, and those that steer them: if, may, for each player, at next.

#include "engine/language/parser.hpp"

namespace manamill::language {
namespace {

constexpr int kDeepestNesting = 12;

/// The optional `else` of the test at `test`, whose own block has just been emitted.
void parse_else(AbilityBuilder& builder, std::size_t test) {
  if (!builder.words.accept("else")) {
    builder.land_here(test);
    return;
  }
  const std::size_t skip = builder.emit({.op = Op::Jump});
  builder.land_here(test);
  parse_block(builder);
  builder.land_here(skip);
}

void parse_may(AbilityBuilder& builder, const Selector& subject) {
  require_sort(builder, subject, {.players = true});
  if (subject.ref == Ref::EachPlayer)
    builder.words.fail("write 'for each player (that player may'");
  const std::size_t test = builder.emit({.op = Op::May, .who = subject});
  const Ref outer = builder.implied;
  builder.implied = subject.ref == Ref::You ? Ref::You : Ref::They;
  parse_block(builder);
  builder.implied = outer;
  parse_else(builder, test);
}

void parse_player_loop(AbilityBuilder& builder) {
  if (builder.in_player_loop) builder.words.fail("'for each player' can't be nested");
  builder.in_player_loop = true;
  builder.introduce(Ref::ThatPlayer);
  builder.introduce(Ref::OtherPlayer);
  const std::size_t start = builder.emit({.op = Op::FirstPlayer}) + 1;
  parse_block(builder);
  builder.emit({.op = Op::NextPlayer, .jump = static_cast<InstructionId>(start)});
  builder.in_player_loop = false;
}

/// A delayed trigger (rule 603.7), after its `at`.
void parse_delay(AbilityBuilder& builder) {
  Words& words = builder.words;
  AbilityBuilder later = builder.nested(AbilityKind::Triggered);
  Trigger& trigger = later.ability.trigger;
  trigger.subject.ref = words.accept("your") ? Ref::You : Ref::EachPlayer;
  trigger.in_extra_turn = words.accept("extra-turn");
  if (!trigger.in_extra_turn) {
    words.expect("next");
  } else if (builder.code.empty() || builder.code.back().op != Op::ExtraTurn) {
    words.fail("'at extra-turn' must come right after 'take extra turn'");
  }
  trigger.events = event_bit(parse_step(words));

  Instruction delay{.op = Op::Delay, .duration = Duration::Forever};
  if (words.accept("with")) {
    delay.what = parse_selector(builder, {.zones = kAnywhere});
    later.introduce(Ref::That);
  }
  later.introduced &= ~(1U << static_cast<unsigned>(Ref::Enchanted));
  later.introduce(Ref::ThatPlayer);
  parse_block(later);
  delay.index = later.finish();
  builder.emit(delay);
}

bool try_flow(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (words.accept("if")) {
    const std::size_t test = parse_condition(builder);
    parse_block(builder);
    parse_else(builder, test);
  } else if (words.accept("for each player")) {
    parse_player_loop(builder);
  } else if (words.accept("at")) {
    parse_delay(builder);
  } else {
    return false;
  }
  return true;
}

void parse_statement(AbilityBuilder& builder) {
  const bool is_static = builder.ability.kind == AbilityKind::Static;
  if (!is_static && try_flow(builder)) return;
  const Selector subject = try_selector(builder).value_or(Selector{.ref = builder.implied});
  if (try_lasting(builder, subject)) return;
  if (is_static) builder.words.fail_expecting("a lasting effect", known_verbs(true));
  if (builder.words.accept("may")) {
    parse_may(builder, subject);
  } else if (!try_action(builder, subject)) {
    builder.words.fail_expecting("an action", known_verbs(false));
  }
}

}  // namespace

void parse_statements(AbilityBuilder& builder) {
  if (++builder.depth > kDeepestNesting) builder.words.fail("the ability is nested too deeply");
  do {
    parse_statement(builder);
  } while (builder.words.accept(";"));
  --builder.depth;
}

void parse_block(AbilityBuilder& builder) {
  builder.words.expect("(");
  parse_statements(builder);
  builder.words.expect(")");
}

std::size_t parse_condition(AbilityBuilder& builder) {
  Words& words = builder.words;
  if (words.accept("coin")) return builder.emit({.op = Op::IfCoin});
  if (words.at("any [") || words.at("no")) {
    const Flags flags = words.take() == "no" ? flag::kNegated : 0;
    return builder.emit({.op = Op::IfAny, .flags = flags, .what = parse_group(builder)});
  }
  if (const std::optional<Selector> subject = try_selector(builder)) {
    require_sort(builder, *subject, {.zones = kAnywhere});
    words.expect("is");
    const FilterId filter = builder.add(parse_filter(builder, kAnywhere | zone_bit(Zone::Gone)));
    return builder.emit({.op = Op::IfMatches, .filter = filter, .what = *subject});
  }
  Instruction test{.op = Op::IfAtMost, .amount = parse_amount(builder)};
  const bool at_least = words.accept(">=");
  if (!at_least) words.expect("<=");
  test.second = parse_amount(builder);
  if (at_least) std::swap(test.amount, test.second);
  return builder.emit(test);
}

Event parse_step(Words& words) {
  const auto is_step = [](const EventRow& event) { return event.zones == 0; };
  if (const EventRow* step = accept_row(words, kEvents, is_step)) return step->value;
  words.fail_expecting("a step", phrases_of(kEvents, is_step));
}

}  // namespace manamill::language
