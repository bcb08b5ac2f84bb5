#include "jobs/decks/book.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_book(FlagSet& flags, BookOptions& options) {
  flags.list("runs", "DIR", options.runs, "runs' folders, or shards").positional = true;
  flags.text("out", "FILE", options.out,
             "the new file for the book; without it, the tables are shown");
  flags.list("decks", "NAME", options.decks, "the decks, as the runs name them (default: all)");
  flags.text("bot", "BOT", options.bot,
             "whose games count (default: the only bot, or the only explorer)");
}

/// A row for each number of lands in a first hand, and a column for each number of plays.
std::string first_hands_text(const BookTable& deck_table, bool starts) {
  Table table("lrrrr");
  table.add({starts ? "on the play" : "on the draw", "0 plays", "1 play", "2 plays", "3 or more"});
  std::optional<double> mulligan;
  for (int lands = 0; lands <= kHandSize; ++lands) {
    std::vector<std::string> cells(HandKind::kMostPlays + 2, "-");
    cells[0] = fmt::format("{} {}", lands, lands == 1 ? "land" : "lands");
    for (const HandVerdict& hand : deck_table.hands) {
      if (hand.kind != HandKind{0, starts, lands, hand.kind.plays}) continue;
      mulligan = hand.mulligan_score;
      std::string& cell = cells[hand.kind.plays + 1];
      cell = "?";
      if (hand.keep && hand.keep_score) {
        cell = fmt::format("{} {}", *hand.keep ? "keep" : "mulligan", as_percent(*hand.keep_score));
      }
    }
    table.add(cells);
  }
  return table.text() + (mulligan ? "A mulligan scores " + as_percent(*mulligan) + ".\n" : "");
}

std::string book_table_text(const BookTable& deck_table) {
  const auto settled = std::count_if(deck_table.hands.begin(), deck_table.hands.end(),
                                     [](const HandVerdict& hand) { return hand.keep.has_value(); });
  return fmt::format(
      "{}: {} games settle {} of {} kinds of hand. First hands, with their score "
      "when kept:\n\n{}\n{}\n",
      deck_table.deck.name, with_commas(deck_table.games), settled, deck_table.hands.size(),
      first_hands_text(deck_table, true), first_hands_text(deck_table, false));
}

std::string book_tables_text(const BookResult& book) {
  std::string text;
  for (const BookTable& deck_table : book.tables) text += book_table_text(deck_table);
  return text + "Hands marked ? are left to the bot.\n";
}

const Registration kBookCommand({
    .name = "book",
    .summary = "Builds keep-or-mulligan tables from stored games",
    .example = "runs/hands --out runs/red-aggro.book",
    .make = command_of(declare_book, run_book, book_tables_text),
});

}  // namespace
}  // namespace manamill
