#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "engine/core/spelling.hpp"
#include "io/decks/deck_file.hpp"
#include "jobs/cli/command.hpp"

namespace manamill {
namespace {

/// The names are distinct, which spares the search that adding a key makes.
Json deck_counts_json(const BoardCounts::Counts& counts) {
  return Json::object_t(counts.begin(), counts.end());
}

class DeckShowCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& deck = flags.text("deck", "DECK", deck_, "a deck file of any format, or a stock deck");
    deck.positional = true;
    deck.required = true;
  }

  int run(Context& context) override {
    const CardList list = read_deck_list(context.pool(), deck_);
    const std::vector<std::string> names = playable_names(context.pool());
    if (!list.problems.empty()) {
      CardList faulty = list;
      object_to_unknown_cards(
          faulty, names, std::array{ListBoard::Main, ListBoard::Commander, ListBoard::Sideboard});
      require_no_problems(faulty);
    }
    counts_ = counts_of(list);
    for (const ListedCard& card : list.cards) {
      if (card.known || card.board == ListBoard::Aside || unsupported_.contains(card.name))
        continue;
      unsupported_[card.name] =
          unsupported_.size() < kMaxShownProblems ? suggestion(card.name, names) : "";
    }
    const std::string objection = objection_to_play();
    context.report(as_json(list, objection.empty()), as_text(list, objection));
    return kExitDone;
  }

 private:
  [[nodiscard]] std::string objection_to_play() const {
    const auto missing = std::ranges::count_if(
        counts_.main, [&](const auto& card) { return unsupported_.contains(card.first); });
    if (missing > 0) {
      return fmt::format("its main deck has {} unsupported card{}", missing,
                         missing == 1 ? "" : "s");
    }
    const std::uint64_t size = total_of(counts_.main);
    if (size >= kMinDeckSize && size <= kMaxDeckSize) return "";
    return fmt::format("a deck has {} to {} cards", kMinDeckSize, kMaxDeckSize);
  }

  [[nodiscard]] Json as_json(const CardList& list, bool playable) const {
    constexpr std::array kFormats{"text", "csv", "xml", "json"};
    Json unsupported = Json::array();
    for (const auto& [name, hint] : unsupported_) unsupported.push_back(name);
    Json commanders = Json::array();
    for (const auto& [name, copies] : counts_.commanders) commanders.push_back(name);
    return {{"title", list.title.empty() ? Json() : Json(list.title)},
            {"format", kFormats.at(static_cast<std::size_t>(list.format))},
            {"main", deck_counts_json(counts_.main)},
            {"sideboard", deck_counts_json(counts_.sideboard)},
            {"maybeboard", deck_counts_json(counts_.aside)},
            {"led_by", commanders},
            {"unsupported", unsupported},
            {"playable", playable},
            {"notes", list.notes}};
  }

  /// Itself a deck file, which reads to the same cards.
  [[nodiscard]] std::string as_text(const CardList& list, const std::string& objection) const {
    std::string text = list.title.empty() ? "" : fmt::format("# Name: {}\n", list.title);
    const auto add_board = [&](const char* heading, const BoardCounts::Counts& counts) {
      if (counts.empty()) return;
      text += fmt::format("{} ({})\n", heading, total_of(counts));
      for (const auto& [name, copies] : counts) {
        const auto hint = unsupported_.find(name);
        text += hint == unsupported_.end()
                    ? fmt::format("{:>3} {}\n", copies, name)
                    : fmt::format("{:>3} {:<32} # unsupported{}\n", copies, name, hint->second);
      }
      text += '\n';
    };
    add_board("Main deck", counts_.main);
    add_board("Sideboard", counts_.sideboard);
    add_board("Maybeboard", counts_.aside);
    for (const std::string& note : list.notes) text += fmt::format("# Note: {}.\n", note);
    return text + (objection.empty() ? "# It can be played.\n"
                                     : fmt::format("# It can't be played: {}.\n", objection));
  }

  std::string deck_;
  BoardCounts counts_;
  std::map<std::string, std::string> unsupported_;  ///< Each with its nearest card, if any.
};

const Registration<DeckShowCommand> kDeckShowCommand({
    .name = "deck show",
    .summary = "Shows how a deck file is read, and which of its cards are unsupported",
    .example = "red-aggro",
});

}  // namespace
}  // namespace manamill
