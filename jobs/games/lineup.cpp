#include "jobs/games/lineup.hpp"

#include <nlohmann/json.hpp>

#include "io/cards/card_files.hpp"
#include "io/decks/deck_file.hpp"
#include "learner/acting/net_evaluator.hpp"

namespace manamill {

Lineup::Lineup(Context& context, const std::vector<std::string>& decks,
               const std::vector<std::string>& bots)
    : pool_(&context.pool()) {
  catalog_.card_files = without_folders(context.card_files());
  for (const std::string& name : decks) {
    decks_.push_back(load_deck(*pool_, name));
    catalog_.decks.push_back(list_of(*pool_, decks_.back()));
  }
  const NetLoader load_net = [this](const std::string& file) {
    return learning::load_net(file, *pool_);
  };
  for (const std::string& name : bots) {
    specs_.push_back(parse_bot_spec(name));
    factories_.push_back(make_bot_factory(specs_.back(), *pool_, load_net));
    catalog_.bots.push_back(to_string(specs_.back()));
  }
}

Json Lineup::settings() const {
  Json bots = Json::array();
  for (const BotSpec& spec : specs_) {
    Json bot = {{"name", to_string(spec)}};
    if (!spec.net.empty()) bot["model"] = file_setting(spec.net);
    bots.push_back(bot);
  }
  return {{"decks", decks_setting(catalog_.decks)}, {"bots", bots}};
}

}  // namespace manamill
