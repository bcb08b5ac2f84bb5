#include "jobs/decks/book.hpp"

#include <fmt/ranges.h>

#include "engine/core/spelling.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/outputs.hpp"
#include "jobs/decks/stored_hands.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {
namespace {

bool explores(const std::string& bot) {
  return bot.ends_with(fmt::format("book={}", kExploringBook));
}

/// Bots win and mulligan at different rates, so pooling them would tie the one to the other.
std::string chosen_bot(const BookOptions& options, const std::vector<std::string>& bots) {
  if (bots.empty()) throw Error::bad_input("the runs hold no finished game");
  if (std::find(bots.begin(), bots.end(), options.bot) != bots.end()) return options.bot;
  if (options.bot.empty() && bots.size() == 1) return bots[0];
  const std::string wanted = options.bot.empty() ? "" : to_string(parse_bot_spec(options.bot));
  const auto fits = [&](const std::string& bot) {
    return wanted.empty() ? explores(bot) : bot == wanted;
  };
  if (std::count_if(bots.begin(), bots.end(), fits) == 1) {
    return *std::find_if(bots.begin(), bots.end(), fits);
  }
  throw Error::bad_input(
      fmt::format("--bot must name one of the runs' bots: {}", fmt::join(bots, " ")));
}

std::vector<BookTable> chosen_tables(const BookOptions& options, std::vector<BookTable> tables,
                                     const std::string& bot) {
  std::vector<std::string> names;
  names.reserve(tables.size());
  for (const BookTable& table : tables) names.push_back(table.deck.name);
  for (const std::string& name : options.decks) {
    if (std::find(names.begin(), names.end(), name) != names.end()) continue;
    throw Error::bad_input(fmt::format("{} played no deck called '{}' in these runs{}", bot, name,
                                       suggestion(name, names)));
  }
  std::erase_if(tables, [&](const BookTable& table) {
    return !options.decks.empty() && std::find(options.decks.begin(), options.decks.end(),
                                               table.deck.name) == options.decks.end();
  });
  return tables;
}

void write_book(const std::filesystem::path& path, const Json& book) {
  const std::string text = book_text(book);
  if (text.size() > kMaxTextBytes) {
    throw Error::bad_input("a book of all these decks is too large to load; give --decks");
  }
  if (path.has_parent_path()) make_folder(path.parent_path());
  write_sealed(path, text);
}

}  // namespace

BookResult run_book(const BookOptions& options, Job& job) {
  require_values("DIR", options.runs.size());
  const GameSources sources = find_sources(job.cluster(), options.runs, GamesWanted::Shards);
  if (!job.leads()) return {};
  if (!options.out.empty()) require_new_file(options.out);
  StoredHands hands;
  for (const GameSource& source : sources.files) {
    if (!source.is_shard) {
      throw Error::bad_input(source.path.string() + ": is no run's folder, and no shard");
    }
    hands.add(source);
  }
  const std::string bot = chosen_bot(options, hands.bots());
  const std::vector<BookTable> tables = chosen_tables(options, hands.tables(bot), bot);
  const Json book = book_json(bot, tables);
  if (!options.out.empty()) write_book(options.out, book);

  for (const std::string& line : sources.notes) job.note(line);
  sources.repeats.tell(job);
  if (!explores(bot)) {
    job.note(
        fmt::format("these games don't show how the hands that {} gave up would have "
                    "fared; games of a bot with book={} do",
                    bot, kExploringBook));
  }
  return {{book}, tables};
}

}  // namespace manamill
