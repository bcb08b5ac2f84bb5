#include "jobs/run/lineup/lineup.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/decks/deck_file.hpp"
#include "jobs/run/lineup/bot_loading.hpp"
#include "search/book/opening_book.hpp"

namespace manamill {

Lineup::Lineup(Job& job, const std::vector<std::string>& decks,
               const std::vector<std::string>& bots, std::vector<std::string> more) {
  const CardLibrary& library = job.library();
  const std::vector<std::string> known = library.names();
  const auto reach = [&more](const std::vector<std::string>& cards) {
    more.insert(more.end(), cards.begin(), cards.end());
  };
  const auto warn = [&job](const std::string& warning) { job.note(warning); };
  for (const std::string& name : decks)
    reach(catalog_.decks.emplace_back(load_deck_list(known, name, warn)).cards);
  for (const std::string& name : bots) {
    const BotSpec& spec = specs_.emplace_back(parse_bot_spec(name));
    if (spec.belief.empty()) continue;
    // Such a bot imagines cards that are in no deck.
    reach(library.default_names());
    if (spec.belief == kStockLibrary) continue;
    for (const DeckList& deck : read_deck_folder(known, spec.belief, warn)) reach(deck.cards);
  }
  pool_ = std::make_unique<const CardPool>(library.pool(more));
  catalog_.cards = pool_->tables().sources;
  for (const DeckList& list : catalog_.decks) decks_.push_back(deck_of(*pool_, list));

  BotLoaders load = bot_loaders(*pool_, &library);
  load.book = [&, read = load.book](const std::string& file) {
    std::shared_ptr<const OpeningBook> book = read(file);
    const auto is_covered = [&](const Deck& deck) { return book->find(deck.cards) != nullptr; };
    if (std::none_of(decks_.begin(), decks_.end(), is_covered)) {
      job.note("warning: " + file + " has a table for none of the decks given");
    }
    return book;
  };
  for (const BotSpec& spec : specs_) {
    factories_.push_back(make_bot_factory(spec, *pool_, load));
    catalog_.bots.push_back(to_string(spec));
  }
}

Json Lineup::settings() const {
  Json bots = Json::array();
  for (const BotSpec& spec : specs_) bots.push_back(bot_setting(spec, *pool_));
  return {{"decks", decks_setting(catalog_.decks)}, {"bots", bots}};
}

}  // namespace manamill
