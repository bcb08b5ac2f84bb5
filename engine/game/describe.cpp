#include "engine/game/describe.hpp"

#include <fmt/format.h>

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

/// {0} is the subject, {1} the option's object, {2} its value, {3} the value counted from 1, {4}
/// the value as a type of mana and {5} as a basic land type.
struct Wording {
  DecisionKind value;
  std::string_view question;
  std::string_view assent = "choose {1} for {0}";
  std::string_view refusal = "choose no more";  ///< What Verb::No says.
};

constexpr EnumTable<Wording> kWordings{
    {DecisionKind::Mulligan, "Keep this hand?", "take a mulligan", "keep the hand"},
    {DecisionKind::Bottom, "Which card goes to the bottom of the library?",
     "put {1} on the bottom"},
    {DecisionKind::Priority, "What to play?"},
    {DecisionKind::Mode, "Which mode of {0}?", "choose mode {3} of {0}"},
    {DecisionKind::X, "What is X for {0}?", "choose X = {2}"},
    {DecisionKind::Target, "Which target for {0}?", "target {1} with {0}",
     "choose no more targets"},
    {DecisionKind::Divide, "How much for {0}?", "give {2} to {0}"},
    {DecisionKind::Cost, "What pays for {0}?", "pay with {1}"},
    {DecisionKind::Mana, "Which source of mana?", "tap {1} for {{{4}}}"},
    {DecisionKind::Spend, "Which mana to spend?", "spend {{{4}}}"},
    {DecisionKind::Color, "Which type of mana?", "add {{{4}}}"},
    {DecisionKind::Attack, "Attack with {0}?", "attack with {0}", "don't attack with {0}"},
    {DecisionKind::Block, "Block with {0}?", "block {1} with {0}", "don't block with {0}"},
    {DecisionKind::Damage, "Which blocker takes the next point of damage from {0}?",
     "assign 1 damage from {0} to {1}"},
    {DecisionKind::Discard, "Which card to discard?", "discard {1}"},
    {DecisionKind::Untap, "Untap {0}?", "untap {0}", "leave {0} tapped"},
    {DecisionKind::Trigger, "Which trigger goes on the stack next?",
     "put the trigger of {1} on the stack"},
    {DecisionKind::Replacement, "Which effect applies first?", "apply {1} first"},
    {DecisionKind::Shielded, "Whose damage does the shield stop?", "stop 1 damage from {1}"},
    {DecisionKind::May, "Take the option that {0} gives?", "accept for {0}", "decline for {0}"},
    {DecisionKind::Choose, "What to choose for {0}?"},
    {DecisionKind::Source, "Which source of damage for {0}?"},
    {DecisionKind::Order, "Which card goes next, from the top down?", "put {1} next"},
    {DecisionKind::Side, "On top of the library, or on the bottom?", "put them on top"},
    {DecisionKind::TapOrUntap, "Tap or untap {0}?", "tap {0}", "leave {0} as it is"},
    {DecisionKind::LandType, "Which land type for {0}?", "choose {5}"},
    {DecisionKind::Shape, "Which shape for {0}?", "choose shape {3} of {0}"},
    {DecisionKind::DrawCount, "How many cards to draw?", "draw {2}"},
    {DecisionKind::Bid, "What to bid for {0}?", "bid {2} for {0}", "stop bidding for {0}"},
};

std::string_view phrase_for(DecisionKind kind, const Option& option) {
  if (option.verb == Verb::No) return kWordings[kind].refusal;
  if (kind == DecisionKind::Mana && option.verb == Verb::Yes) return "pay automatically";
  if (kind == DecisionKind::Side && option.value != 0) return "put them on the bottom";
  if (kind == DecisionKind::TapOrUntap && option.value != 0) return "untap {0}";
  return kWordings[kind].assent;
}

}  // namespace

std::string name_of(const State& state, ObjectId id) {
  if (is_player(id)) return id == 0 ? "A" : "B";
  return id == kNoObject ? "nothing" : state.pool->name(state.objects[id].card);
}

std::string question(DecisionKind kind, std::string_view subject) {
  return fmt::format(fmt::runtime(kWordings[kind].question), subject);
}

std::string describe(const Game& game, const Option& option) {
  const State& state = game.state();
  const Decision& decision = game.decision();
  if (decision.kind == DecisionKind::Priority) return describe_play(state, option);
  const std::string_view phrase = phrase_for(decision.kind, option);
  const auto type = static_cast<std::size_t>(option.value) % kManaTypes;
  return fmt::format(fmt::runtime(phrase), name_of(state, decision.subject),
                     name_of(state, option.object), option.value, option.value + 1,
                     kManaLetters[type],
                     trait_name(static_cast<int>(trait::kLandTypeShift + type)));
}

}  // namespace manamill
