#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/game/describe.hpp"
#include "jobs/viewing/board/wording.hpp"

namespace manamill::board {
namespace {

/// In brackets: whose a permanent is if `with_controller`, its size and its status.
std::string permanent_details(const View& view, ObjectId id, const Names& names,
                              bool with_controller) {
  if (view.zone(id) != Zone::Battlefield) return "";
  std::vector<std::string> details = status_words(view, id);
  if (view.creatures().has(id)) details.insert(details.begin(), size_words(view, id));
  if (with_controller) {
    const std::string& whose = names.possessive[view.object(id).controller];
    details.insert(details.begin(), whose == "your" ? "yours" : whose);
  }
  return details.empty() ? "" : fmt::format(" ({})", fmt::join(details, ", "));
}

/// Puts `longer` in the place of the first `name` that stands as words of its own.
void expand_name(std::string& phrase, const std::string& name, const std::string& longer) {
  const std::size_t place = (phrase + " ").find(" " + name + " ");
  if (place != std::string::npos) phrase.replace(place + 1, name.size(), longer);
}

/// The card's own words for what an option would do, where its phrase has only a number.
std::string option_text(const View& view, const Option& option) {
  const Decision& decision = view.decision();
  if (option.verb == Verb::Activate) {
    const std::string text =
        ability_text(view.pool(), view.activated_ability(option.object, option.value));
    return text.substr(text.find(' ') + 1);
  }
  if (decision.kind == DecisionKind::Mode) {
    const std::string text =
        ability_text(view.pool(), view.card(decision.subject).modes[option.value]);
    return text.substr(text.find(' ') + 1);
  }
  if (decision.kind != DecisionKind::Shape) return "";
  const Shape& shape = view.card(decision.subject).shapes[option.value];
  std::string text = fmt::format("{}/{}", shape.power, shape.toughness);
  for (int bit = 0; bit < trait::kNamedCount; ++bit) {
    if (has_any(shape.traits, Traits{1} << static_cast<unsigned>(bit))) {
      text += fmt::format(" {}", trait_name(bit));
    }
  }
  return text;
}

}  // namespace

std::string question_words(const Game& game, const Names& names) {
  const Decision& decision = game.decision();
  const ObjectId id = decision.subject;
  const std::string subject =
      is_player(id) ? names.plain[id]
                    : name_of(game.state(), id) + permanent_details(game.view(), id, names, false);
  if (decision.kind == DecisionKind::Priority && !game.view().stack().empty()) return "Respond?";
  return question(decision.kind, subject);
}

std::string option_words(const Game& game, const Option& option, const Names& names) {
  const View view = game.view();
  const Decision& decision = game.decision();
  std::string phrase = describe(game, option);
  for (const ObjectId id : {option.object, decision.subject}) {
    if (is_player(id)) expand_name(phrase, name_of(game.state(), id), names.plain[id]);
  }
  if (option.object != kNoObject && !is_player(option.object)) {
    const bool may_be_anyones = option.verb == Verb::Pick && decision.kind != DecisionKind::Block;
    const std::string name = name_of(game.state(), option.object);
    expand_name(phrase, name, name + permanent_details(view, option.object, names, may_be_anyones));
  }
  const std::string text = option_text(view, option);
  return text.empty() ? phrase : fmt::format("{} [{}]", phrase, text);
}

}  // namespace manamill::board
