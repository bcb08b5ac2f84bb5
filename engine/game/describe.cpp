#include "engine/game/describe.hpp"

#include <fmt/core.h>

#include "engine/rules/abilities.hpp"

namespace manamill {
namespace {

std::string describe_play(const State& state, const Option& option) {
  if (option.verb == Verb::Pass) return "pass";
  std::string play = fmt::format("{} {}", name_of(option.verb), name_of(state, option.object));
  if (option.verb == Verb::Activate &&
      rules::activated_abilities(state, option.object).size() > 1) {
    play += fmt::format(" (ability {})", option.value + 1);
  }
  return play;
}

/// What Verb::No says; {0} is the subject.
std::string_view refusal(DecisionKind kind) {
  switch (kind) {
    case DecisionKind::Mulligan:
      return "keep the hand";
    case DecisionKind::Target:
      return "choose no more targets";
    case DecisionKind::Attack:
      return "don't attack with {0}";
    case DecisionKind::Block:
      return "don't block with {0}";
    case DecisionKind::Untap:
      return "leave {0} tapped";
    case DecisionKind::TapOrUntap:
      return "leave {0} as it is";
    case DecisionKind::Bid:
      return "stop bidding for {0}";
    case DecisionKind::May:
      return "decline for {0}";
    default:
      return "choose no more";
  }
}

/// What any other option says; {0} is the subject, {1} the object, {2} the value, {3} the value
/// counted from 1, {4} the value as a type of mana and {5} as a basic land type.
std::string_view assent(DecisionKind kind, const Option& option) {
  switch (kind) {
    case DecisionKind::Mulligan:
      return "take a mulligan";
    case DecisionKind::Bottom:
      return "put {1} on the bottom";
    case DecisionKind::Mode:
      return "choose mode {3} of {0}";
    case DecisionKind::X:
      return "choose X = {2}";
    case DecisionKind::Target:
      return "target {1} with {0}";
    case DecisionKind::Divide:
      return "give {2} to {0}";
    case DecisionKind::Cost:
      return "pay with {1}";
    case DecisionKind::Mana:
      return option.verb == Verb::Yes ? "pay automatically" : "tap {1} for {{{4}}}";
    case DecisionKind::Spend:
      return "spend {{{4}}}";
    case DecisionKind::Color:
      return "add {{{4}}}";
    case DecisionKind::Attack:
      return "attack with {0}";
    case DecisionKind::Block:
      return "block {1} with {0}";
    case DecisionKind::Damage:
      return "assign 1 damage from {0} to {1}";
    case DecisionKind::Discard:
      return "discard {1}";
    case DecisionKind::Untap:
      return "untap {0}";
    case DecisionKind::Trigger:
      return "put the trigger of {1} on the stack";
    case DecisionKind::Replacement:
      return "apply {1} first";
    case DecisionKind::Shielded:
      return "stop 1 damage from {1}";
    case DecisionKind::May:
      return "accept for {0}";
    case DecisionKind::Order:
      return "put {1} next";
    case DecisionKind::Side:
      return option.value == 0 ? "put them on top" : "put them on the bottom";
    case DecisionKind::TapOrUntap:
      return option.value == 0 ? "tap {0}" : "untap {0}";
    case DecisionKind::LandType:
      return "choose {5}";
    case DecisionKind::Shape:
      return "choose shape {3} of {0}";
    case DecisionKind::DrawCount:
      return "draw {2}";
    case DecisionKind::Bid:
      return "bid {2} for {0}";
    default:
      return "choose {1} for {0}";
  }
}

}  // namespace

std::string name_of(const State& state, ObjectId id) {
  if (is_player(id)) return id == 0 ? "A" : "B";
  return id == kNoObject ? "nothing" : state.pool->name(state.objects[id].card);
}

std::string describe(const Game& game, const Option& option) {
  const State& state = game.state();
  const Decision& decision = game.decision();
  if (decision.kind == DecisionKind::Priority) return describe_play(state, option);
  const std::string_view phrase =
      option.verb == Verb::No ? refusal(decision.kind) : assent(decision.kind, option);
  const auto type = static_cast<std::size_t>(option.value) % kManaTypes;
  return fmt::format(fmt::runtime(phrase), name_of(state, decision.subject),
                     name_of(state, option.object), option.value, option.value + 1,
                     kManaLetters[type],
                     trait_name(static_cast<int>(trait::kLandTypeShift + type)));
}

}  // namespace manamill
