#include "jobs/cli/play/menu.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "jobs/viewing/board/wording.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill::playing {
namespace {

/// Nobody is asked about a play's only possible target or X, so it has to be told beforehand.
std::string forced_choices(Game game, std::size_t option, const board::Names& names) {
  std::string words;
  game.choose(option);
  while (!game.over() && game.state().task == Task::Announce &&
         game.decision().options.size() == 1) {
    const Option& forced = game.decision().options[0];
    const DecisionKind kind = game.decision().kind;
    if (kind == DecisionKind::X || (kind == DecisionKind::Target && forced.verb == Verb::Pick)) {
      words += "; must " + board::option_words(game, forced, names);
    }
    game.choose(0);
  }
  return words;
}

}  // namespace

Menu::Menu(const Game& game) : decision_(game.decision()) {
  const board::Names names = board::Names::seen_by(decision_.player);
  question_ = board::question_words(game, names);
  for (std::size_t place = 0; place < decision_.options.size(); ++place) {
    const Option& option = decision_.options[place];
    std::string& label = labels_.emplace_back(board::option_words(game, option, names));
    if (option.verb == Verb::Cast)
      label += " " + to_string(game.view().casting_cost(option.object));
    if (option.verb == Verb::Cast || option.verb == Verb::Activate) {
      label += forced_choices(game, place, names);
    }
  }
}

std::string Menu::text() const {
  std::string text = question_ + "\n";
  for (std::size_t place = 0; place < labels_.size(); ++place) {
    const bool passes = decision_.options[place].verb == Verb::Pass;
    text += fmt::format("{:>4}  {}{}\n", place, labels_[place], passes ? " (Enter)" : "");
  }
  return text;
}

std::optional<std::size_t> Menu::first_with(Verb verb) const {
  const auto* found = std::ranges::find(decision_.options, verb, &Option::verb);
  if (found == decision_.options.end()) return std::nullopt;
  return found - decision_.options.begin();
}

std::size_t Menu::option_for(std::string_view answer) const {
  const auto refusal = [&](std::string_view cause) {
    return Error::bad_input(
        fmt::format("{} Type a number from 0 to {}, or 'help'.", cause, labels_.size() - 1));
  };
  const bool yes = answer == "y" || answer == "yes";
  if (answer.empty() || yes || answer == "n" || answer == "no") {
    // The question is whether to keep the hand, and the engine's is whether to take a mulligan.
    const bool assents = yes != (decision_.kind == DecisionKind::Mulligan);
    const Verb verb = assents ? Verb::Yes : Verb::No;
    if (const auto option = first_with(answer.empty() ? Verb::Pass : verb)) return *option;
    throw refusal("This needs a choice.");
  }
  if (answer.find_first_not_of("-+0123456789") == std::string_view::npos) {
    std::size_t number = 0;
    const auto [end, failure] = std::from_chars(answer.begin(), answer.end(), number);
    if (failure == std::errc{} && end == answer.end() && number < labels_.size()) return number;
    throw refusal("No option has that number.");
  }
  const std::vector<std::size_t> fitting = options_with(answer);
  if (fitting.size() == 1) return fitting.front();
  throw refusal(fitting.empty() ? "No option has those words." : "Several options fit.");
}

std::vector<std::size_t> Menu::options_with(std::string_view words) const {
  constexpr std::size_t kFewestLetters = 3;
  std::vector<std::size_t> fitting;
  if (words.size() < kFewestLetters) return fitting;
  // A whole label beats whole words, and those beat the beginning of a word.
  for (const std::string& wanted :
       {fmt::format("\n {} \n", words), fmt::format(" {} ", words), fmt::format(" {}", words)}) {
    for (std::size_t place = 0; place < labels_.size(); ++place) {
      const std::string label = fmt::format("\n {} \n", fold_name(labels_[place]));
      if (label.find(wanted) != std::string::npos) fitting.push_back(place);
    }
    if (!fitting.empty()) break;
  }
  return fitting;
}

}  // namespace manamill::playing
