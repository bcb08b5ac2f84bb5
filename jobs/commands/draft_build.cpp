#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "engine/core/spelling.hpp"
#include "engine/draft/card_names.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/lists/card_list.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/pods/set_flags.hpp"
#include "search/draft/deck_builder.hpp"
#include "search/evolution/profile.hpp"

namespace manamill {
namespace {

constexpr std::size_t kLargestBuildPool = 100'000;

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
    std::vector<DraftCard> pool = read_pool(context, set);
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
  [[nodiscard]] CardList listed_pool(std::span<const std::string> names) const {
    const std::string& first = pool_.front();
    if (pool_.size() == 1 && !CardNames(names).find(first) &&
        (is_present(first) || first.find_first_of("./") < first.size())) {
      return parse_card_list(read_text(first), names, ListUse::Pool);
    }
    CardList list{"--pool"};
    for (const std::string& name : pool_) list.cards.push_back({name});
    return list;
  }

  [[nodiscard]] std::vector<DraftCard> read_pool(const Context& context, const CardSet& set) const {
    // Any pool may list basic lands, which not every set has.
    std::vector<std::string> names = set.names();
    names.insert(names.end(), kBasicLandNames.begin(), kBasicLandNames.end());
    const CardNames known(names);
    CardList list = listed_pool(names);
    std::vector<DraftCard> pool;
    for (const ListedCard& listed : list.cards) {
      const std::optional<DraftCard> card = known.find(listed.name);
      if (!card) {
        list.problems.push_back(
            {listed.line, fmt::format("'{}' is not a card of {}{}", listed.name, set.code,
                                      suggestion(listed.name, names))});
      } else if (*card < set.cards.size()) {
        pool.insert(pool.end(), listed.count.value_or(1), *card);
      }
      if (list.problems.size() > kMaxShownProblems) break;
      if (pool.size() > kLargestBuildPool) {
        throw Error::bad_input(fmt::format("{}: has over {} cards", list.file, kLargestBuildPool));
      }
    }
    require_no_problems(list);
    if (pool.empty()) throw Error::bad_input(list.file + ": has no cards");
    for (const std::string& note : list.notes) context.note(list.file + ": " + note);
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
