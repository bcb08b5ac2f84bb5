#include "jobs/decks/deck_show.hpp"
#include "jobs/cli/command.hpp"

namespace manamill {
namespace {

void declare_deck_show(FlagSet& flags, std::string& deck) {
  flags.text("deck", "DECK", deck, "a deck file of any format, or a stock deck").positional = true;
}

/// Itself a deck file, which reads to the same cards.
std::string deck_show_text(const DeckShowResult& shown) {
  const Json& title = shown.json["title"];
  std::string text = title.is_null() ? "" : fmt::format("# Name: {}\n", title.get<std::string>());
  const auto add_board = [&](const char* heading, const BoardCounts::Counts& counts) {
    if (counts.empty()) return;
    text += fmt::format("{} ({})\n", heading, total_of(counts));
    for (const auto& [name, copies] : counts) {
      const auto hint = shown.unsupported.find(name);
      text += hint == shown.unsupported.end()
                  ? fmt::format("{:>3} {}\n", copies, name)
                  : fmt::format("{:>3} {:<32} # unsupported{}\n", copies, name, hint->second);
    }
    text += '\n';
  };
  add_board("Main deck", shown.counts.main);
  add_board("Sideboard", shown.counts.sideboard);
  add_board("Maybeboard", shown.counts.aside);
  for (const Json& note : shown.json["notes"]) text += "# Note: " + note.get<std::string>() + ".\n";
  return text + (shown.objection.empty()
                     ? "# It can be played.\n"
                     : fmt::format("# It can't be played: {}.\n", shown.objection));
}

const Registration kDeckShowCommand({
    .name = "deck show",
    .summary = "Shows how a deck file is read, and which of its cards are unsupported",
    .example = "red-aggro",
    .make = command_of(declare_deck_show, run_deck_show, deck_show_text),
});

}  // namespace
}  // namespace manamill
