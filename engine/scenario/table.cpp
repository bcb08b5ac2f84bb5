#include "engine/scenario/table.hpp"

namespace manamill::scenario {
namespace {

/// The word that stands for the option, where one does.
std::string_view word_for(DecisionKind kind, const Option& option) {
  if (kind == DecisionKind::Untap) return option.verb == Verb::Yes ? "untap" : "tap";
  if (option.verb != Verb::Number) return {};
  if (kind == DecisionKind::Side) return option.value == 0 ? "top" : "bottom";
  if (kind == DecisionKind::TapOrUntap) return option.value == 0 ? "tap" : "untap";
  if (kind == DecisionKind::Color) return kManaLetters.substr(option.value, 1);
  if (kind != DecisionKind::LandType) return {};
  return trait_name(static_cast<int>(trait::kLandTypeShift) + option.value);
}

bool is_answered_by(const State& state, const Option& option, const Answer& answer) {
  const DecisionKind kind = state.decision.kind;
  if (const bool* truth = std::get_if<bool>(&answer)) {
    const bool is_optional =
        kind == DecisionKind::May || kind == DecisionKind::TapOrUntap || kind == DecisionKind::Bid;
    return is_optional && option.verb == (*truth ? Verb::Yes : Verb::No);
  }
  if (const int* number = std::get_if<int>(&answer)) {
    const bool from_one = kind == DecisionKind::Mode || kind == DecisionKind::Shape;
    const bool is_count = kind == DecisionKind::Bid || kind == DecisionKind::DrawCount;
    return option.verb == Verb::Number && (from_one || is_count) &&
           option.value + (from_one ? 1 : 0) == *number;
  }
  const auto& reference = std::get<Reference>(answer);
  return option.verb == Verb::Pick ? names(state, reference, option.object)
                                   : reference.text == word_for(kind, option);
}

}  // namespace

bool names(const State& state, const Reference& reference, ObjectId id) {
  if (id == kNoObject || is_player(id)) return id != kNoObject && id == reference.id;
  const Object& object = state.objects[id];
  return reference.card == object.card || id == reference.id ||
         (object.zone == Zone::Gone && object.host == reference.id);
}

void Table::answer_one() {
  const Decision& decision = game.decision();
  std::vector<Answer>& queue = answers[decision.player];
  const bool is_combat = asks(DecisionKind::Attack) || asks(DecisionKind::Block);
  for (auto answer = queue.begin(); answer != queue.end() && !is_combat; ++answer) {
    for (std::size_t index = 0; index < decision.options.size(); ++index) {
      if (!is_answered_by(state(), decision.options[index], *answer)) continue;
      queue.erase(answer);
      game.choose(index);
      return;
    }
  }
  // A refusal is listed first. In the untap step, what is optional is staying tapped.
  game.choose(asks(DecisionKind::Untap) ? 1 : 0);
}

void Table::answer_until(DecisionKind combat) {
  while (!game.over() && !asks(DecisionKind::Priority) && !asks(combat)) answer_one();
}

void Table::pass(DecisionKind combat) {
  game.choose(0);
  answer_until(combat);
}

}  // namespace manamill::scenario
