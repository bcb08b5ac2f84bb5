#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "jobs/book/stored_hands.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {
namespace {

/// A row for each number of lands in a first hand, and a column for each number of plays.
std::string first_hands_text(const BookChapter& chapter, bool starts) {
  Table table("lrrrr");
  table.add({starts ? "on the play" : "on the draw", "0 plays", "1 play", "2 plays", "3 or more"});
  std::optional<double> mulligan;
  for (int lands = 0; lands <= kHandSize; ++lands) {
    std::vector<std::string> cells(HandKind::kMostPlays + 2, "-");
    cells[0] = fmt::format("{} {}", lands, lands == 1 ? "land" : "lands");
    for (const HandVerdict& hand : chapter.hands) {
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

std::string chapter_text(const BookChapter& chapter) {
  const auto settled = std::count_if(chapter.hands.begin(), chapter.hands.end(),
                                     [](const HandVerdict& hand) { return hand.keep.has_value(); });
  return fmt::format(
      "{}: {} games settle {} of {} kinds of hand. First hands, with their score "
      "when kept:\n\n{}\n{}\n",
      chapter.deck.name, with_commas(chapter.games), settled, chapter.hands.size(),
      first_hands_text(chapter, true), first_hands_text(chapter, false));
}

class BookCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& runs = flags.list("runs", "DIR", runs_, "runs' folders, or shards");
    runs.positional = true;
    runs.required = true;
    flags.text("out", "FILE", out_, "the new file for the book; without it, the tables are shown");
    flags.list("decks", "NAME", decks_, "the decks, as the runs name them (default: all)");
    flags.text("bot", "BOT", bot_,
               "whose games count (default: the only bot, or the only explorer)");
  }

  int run(Context& context) override {
    const GameSources sources = find_sources(context.cluster(), runs_);
    if (!context.cluster().leads()) return kExitDone;
    if (!out_.empty() && is_present(out_)) throw Error::bad_input(out_ + ": exists already");
    StoredHands hands;
    for (const GameSource& source : sources.files) {
      if (!source.is_shard()) {
        throw Error::bad_input(source.path.string() + ": is no run's folder, and no shard");
      }
      hands.add(source);
    }
    const std::string bot = chosen_bot(hands.bots());
    const std::vector<BookChapter> chapters = chosen_chapters(hands.chapters(bot), bot);
    const Json book = book_json(bot, chapters);
    if (!out_.empty()) write_book(book);

    if (sources.repeated_games > 0) {
      context.note(fmt::format("{} games were given more than once, and count once",
                               with_commas(sources.repeated_games)));
    }
    if (!explores(bot)) {
      context.note(
          fmt::format("these games don't show how the hands that {} gave up would have "
                      "fared; games of a bot with book={} do",
                      bot, kExploringBook));
    }
    std::string text;
    for (const BookChapter& chapter : chapters) text += chapter_text(chapter);
    context.report(book, text + "Hands marked ? are left to the bot.\n");
    return kExitDone;
  }

 private:
  static bool explores(const std::string& bot) {
    return bot.ends_with(fmt::format("book={}", kExploringBook));
  }

  /// Bots win and mulligan at different rates, so pooling them would tie the one to the other.
  [[nodiscard]] std::string chosen_bot(const std::vector<std::string>& bots) const {
    if (bots.empty()) throw Error::bad_input("the runs hold no finished game");
    if (std::find(bots.begin(), bots.end(), bot_) != bots.end()) return bot_;
    if (bot_.empty() && bots.size() == 1) return bots[0];
    const std::string wanted = bot_.empty() ? "" : to_string(parse_bot_spec(bot_));
    const auto fits = [&](const std::string& bot) {
      return wanted.empty() ? explores(bot) : bot == wanted;
    };
    if (std::count_if(bots.begin(), bots.end(), fits) == 1) {
      return *std::find_if(bots.begin(), bots.end(), fits);
    }
    throw Error::bad_input(
        fmt::format("--bot must name one of the runs' bots: {}", fmt::join(bots, " ")));
  }

  [[nodiscard]] std::vector<BookChapter> chosen_chapters(std::vector<BookChapter> chapters,
                                                         const std::string& bot) const {
    std::vector<std::string> names;
    names.reserve(chapters.size());
    for (const BookChapter& chapter : chapters) names.push_back(chapter.deck.name);
    for (const std::string& name : decks_) {
      if (std::find(names.begin(), names.end(), name) != names.end()) continue;
      throw Error::bad_input(fmt::format("{} played no deck called '{}' in these runs{}", bot, name,
                                         suggestion(name, names)));
    }
    std::erase_if(chapters, [this](const BookChapter& chapter) {
      return !decks_.empty() &&
             std::find(decks_.begin(), decks_.end(), chapter.deck.name) == decks_.end();
    });
    return chapters;
  }

  void write_book(const Json& book) const {
    const std::string text = book_text(book);
    if (text.size() > kMaxTextBytes) {
      throw Error::bad_input("a book of all these decks is too large to load; give --decks");
    }
    const std::filesystem::path path(out_);
    if (path.has_parent_path()) make_folder(path.parent_path());
    write_sealed(path, text);
  }

  std::vector<std::string> runs_;
  std::vector<std::string> decks_;
  std::string bot_;
  std::string out_;
};

const Registration<BookCommand> kBookCommand({
    .name = "book",
    .summary = "Builds keep-or-mulligan tables from stored games",
    .example = "runs/hands --out runs/red-aggro.book",
});

}  // namespace
}  // namespace manamill
