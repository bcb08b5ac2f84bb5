#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "jobs/cli/play/screen.hpp"
#include "jobs/viewing/board/wording.hpp"

namespace manamill::playing {
namespace {

constexpr std::size_t kScreenWidth = 80;
constexpr std::size_t kLabelWidth = 13;

/// The words in lines that fit the screen, after a label. Later lines are indented a little more,
/// and a card's rules begin one unless they fit beside its name.
std::string labelled_lines(std::string_view label, std::string_view words) {
  std::string text;
  std::string margin = fmt::format("  {:<{}}", label, kLabelWidth - 2);
  while (margin.size() + words.size() > kScreenWidth) {
    const std::size_t end =
        std::min(words.rfind(' ', kScreenWidth - margin.size()), words.find(" - "));
    if (end == std::string_view::npos) break;
    text += fmt::format("{}{}\n", margin, words.substr(0, end));
    words.remove_prefix(end + 1);
    margin = std::string(kLabelWidth + (words.starts_with("- ") ? 2 : 4), ' ');
  }
  return fmt::format("{}{}{}\n", text, margin, words);
}

/// Name, cost or status, and size; and if `in_full`, what it does.
std::string object_words(const View& view, ObjectId id, bool in_full) {
  const CardText& card = view.pool().text(view.card_id(id));
  const bool in_play = view.zone(id) == Zone::Battlefield;
  std::vector<std::string> parts{card.name};
  if (in_full && !in_play) parts.push_back(card.mana_cost);
  if (in_full) parts.push_back(board::size_words(view, id));
  if (in_full && has_any(view.card(id).traits, trait::kInstant)) parts.emplace_back("instant");
  if (const auto status = board::status_words(view, id); !status.empty()) {
    parts.push_back(fmt::format("({})", fmt::join(status, ", ")));
  }
  if (in_full && !card.rules.empty()) {
    parts.push_back(fmt::format("- {}", fmt::join(card.rules, " | ")));
  }
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, " "));
}

/// Equal objects are counted. With `in_full` each kind has a line, and otherwise they share one.
std::string zone_text(const View& view, std::string_view label, const ObjectSet& objects,
                      bool in_full) {
  std::map<std::string, int> copies;
  for (const ObjectId id : objects) ++copies[object_words(view, id, in_full)];
  std::vector<std::string> kinds;
  kinds.reserve(copies.size());
  for (const auto& [words, count] : copies) {
    kinds.push_back(count == 1 ? words : fmt::format("{} {}", count, words));
  }
  if (!in_full && !kinds.empty()) kinds = {fmt::format("{}", fmt::join(kinds, ", "))};
  std::string text;
  for (const std::string& kind : kinds) text += labelled_lines(std::exchange(label, ""), kind);
  return text;
}

std::string known_top_text(const View& view, Player player) {
  std::vector<std::string> names;
  for (int depth = 0; view.library_card(player, depth) != kNoObject; ++depth) {
    names.push_back(view.pool().name(view.card_id(view.library_card(player, depth))));
  }
  if (names.empty()) return "";
  return labelled_lines("Top cards", fmt::format("{}", fmt::join(names, ", ")));
}

std::string side_text(const View& view, Player player) {
  const bool mine = player == view.me();
  std::string text = fmt::format("{:<{}}{} life, {} in hand, {} in library",
                                 mine ? "You" : "Opponent", kLabelWidth, view.life(player),
                                 view.hand_size(player), view.library_size(player));
  if (const std::string mana = board::mana_words(view, player); !mana.empty()) {
    text += ", mana " + mana;
  }
  ObjectSet exiled;
  for (const ObjectId id : view.exile()) exiled.set(id, view.owner(id) == player);
  const ObjectSet creatures = view.permanents(player) & view.creatures();
  const ObjectSet lands = (view.permanents(player) & view.lands()) - creatures;
  return text + "\n" + zone_text(view, "Lands", lands, false) +
         zone_text(view, "Creatures", creatures, true) +
         zone_text(view, "Other", view.permanents(player) - creatures - lands, true) +
         zone_text(view, "Graveyard", view.graveyard(player), false) +
         zone_text(view, "Exile", exiled, false) + known_top_text(view, player) +
         zone_text(view, mine ? "Hand" : "Seen", view.hand(player), mine);
}

}  // namespace

std::string board_text(const View& view) {
  std::string when(board::step_words(view));
  if (view.turn() > 0) {
    when = fmt::format("Turn {}, {}: {}", view.turn(),
                       view.active() == view.me() ? "yours" : "the opponent's", when);
  }
  std::string text = fmt::format("\n{:-<{}}\n", "--- " + when + " ", kScreenWidth) +
                     side_text(view, view.opponent()) + side_text(view, view.me());
  const std::vector<std::string> stack = board::stack_words(view, board::Names::seen_by(view.me()));
  if (!stack.empty()) text += "Stack, from the top\n";
  for (const std::string& entry : stack) text += labelled_lines("", entry);
  return text + std::string(kScreenWidth, '-') + "\n";
}

std::string card_text(const CardText& card) {
  std::string text = fmt::format("{}  {}\n{}", card.name, card.mana_cost, card.type_line);
  text += card.power.empty() ? "\n" : fmt::format("  {}/{}\n", card.power, card.toughness);
  for (const std::string& rule : card.rules) text += "  " + rule + "\n";
  return text;
}

}  // namespace manamill::playing
