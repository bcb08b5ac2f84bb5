#include "jobs/run/lineup/lineup.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/cards/card_files.hpp"
#include "io/decks/deck_file.hpp"
#include "jobs/run/lineup/bot_loading.hpp"
#include "search/book/opening_book.hpp"

namespace manamill {

Lineup::Lineup(Job& job, const std::vector<std::string>& decks,
               const std::vector<std::string>& bots)
    : pool_(&job.pool()) {
  catalog_.card_files = without_folders(job.card_files());
  for (const std::string& name : decks) {
    decks_.push_back(load_deck(*pool_, name));
    catalog_.decks.push_back(list_of(*pool_, decks_.back()));
  }
  BotLoaders load = bot_loaders(*pool_);
  load.book = [&, read = load.book](const std::string& file) {
    std::shared_ptr<const OpeningBook> book = read(file);
    const auto is_covered = [&](const Deck& deck) { return book->find(deck.cards) != nullptr; };
    if (std::none_of(decks_.begin(), decks_.end(), is_covered)) {
      job.note("warning: " + file + " has a table for none of the decks given");
    }
    return book;
  };
  for (const std::string& name : bots) {
    specs_.push_back(parse_bot_spec(name));
    factories_.push_back(make_bot_factory(specs_.back(), *pool_, load));
    catalog_.bots.push_back(to_string(specs_.back()));
  }
}

Json Lineup::settings() const {
  Json bots = Json::array();
  for (const BotSpec& spec : specs_) bots.push_back(bot_setting(spec, *pool_));
  return {{"decks", decks_setting(catalog_.decks)}, {"bots", bots}};
}

}  // namespace manamill
