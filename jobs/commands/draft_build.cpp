#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "engine/core/spelling.hpp"
#include "engine/draft/card_names.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/sets/name_lines.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/pods/set_flags.hpp"
#include "search/draft/deck_builder.hpp"
#include "search/evolution/profile.hpp"

namespace manamill {
namespace {

void count_listed_card(Json& counts, const std::string& name, int copies = 1) {
  if (copies > 0) counts[name] = counts.value(name, 0) + copies;
}

class DraftBuildCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags
        .list("pool", "CARD", pool_,
              "the cards, each once for every copy, or a file that lists them")
        .required = true;
    set_.declare(flags);
    ratings_.declare(flags);
  }

  int run(Context& context) override {
    const CardSet set = set_.load(context);
    std::vector<DraftCard> pool = read_pool(set);
    const DraftDeck deck = DeckBuilder(set, ratings_.worths(context, set)).build(pool);

    Json main = Json::object();
    int lands = kDraftDeckSize;
    for (const DraftCard card : deck.cards) {
      count_listed_card(main, set.cards[card].name);
      pool.erase(std::ranges::find(pool, card));
      if (!set.cards[card].is("Land")) --lands;
    }
    for (int color = 0; color < kColorCount; ++color) {
      count_listed_card(main, std::string(kBasicLandNames[color]), deck.basics[color]);
    }
    if (lands > kDraftDeckSize / 2) {
      context.note(
          fmt::format("warning: the pool is short of spells, so the deck has {} lands", lands));
    }
    Json sideboard = Json::object();
    for (const DraftCard card : pool) count_listed_card(sideboard, set.cards[card].name);
    std::string text;
    for (const auto& [name, copies] : main.items())
      text += fmt::format("{} {}\n", copies.get<int>(), name);
    context.report({{"colors", evolution::color_letters(deck.colors)},
                    {"lands", lands},
                    {"main", main},
                    {"sideboard", sideboard}},
                   text);
    return kExitDone;
  }

 private:
  [[nodiscard]] std::vector<DraftCard> read_pool(const CardSet& set) const {
    const std::vector<std::string> names = set.names();
    const CardNames known(names);
    const bool is_file = pool_.size() == 1 && !known.find(pool_[0]) &&
                         (is_present(pool_[0]) || pool_[0].find_first_of("./") < pool_[0].size());
    std::vector<NameLine> lines;
    if (is_file) {
      lines = read_name_lines(read_text(pool_[0]));
    } else {
      for (const std::string& name : pool_) lines.push_back({name});
    }
    const std::vector<std::string> basics(kBasicLandNames.begin(), kBasicLandNames.end());
    std::vector<DraftCard> pool;
    for (const NameLine& line : lines) {
      if (const std::optional<DraftCard> card = known.find(line.name)) {
        pool.insert(pool.end(), line.count, *card);
      } else if (!CardNames(basics).find(line.name)) {
        throw Error::bad_input(
            fmt::format("{}: '{}' is not a card of {}{}",
                        is_file ? fmt::format("{}:{}", pool_[0], line.line) : "--pool", line.name,
                        set.code, suggestion(line.name, names)));
      }
    }
    if (pool.empty()) throw Error::bad_input((is_file ? pool_[0] : "--pool") + ": has no cards");
    return pool;
  }

  std::vector<std::string> pool_;
  SetFlags set_;
  RatingsFlag ratings_;
};

const Registration<DraftBuildCommand> kDraftBuildCommand({
    .name = "draft build",
    .summary = "Builds a 40-card deck from a drafted pool",
    .example = "--pool pool.txt > deck.txt",
});

}  // namespace
}  // namespace manamill
