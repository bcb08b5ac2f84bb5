#include "jobs/drafting/pods/draft_build.hpp"

#include "engine/core/spelling.hpp"
#include "engine/draft/card_names.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/lists/card_list.hpp"
#include "jobs/drafting/loading.hpp"
#include "search/draft/deck_builder.hpp"
#include "search/evolution/profile.hpp"

namespace manamill {
namespace {

constexpr std::size_t kLargestBuildPool = 100'000;

void count_listed_card(Json& counts, const std::string& name, int copies = 1) {
  if (copies > 0) counts[name] = counts.value(name, 0) + copies;
}

CardList listed_pool(std::span<const std::string> words, std::span<const std::string> names) {
  const std::string& first = words.front();
  if (words.size() == 1 && !CardNames(names).find(first) &&
      (is_present(first) || first.find_first_of("./") < first.size())) {
    return parse_card_list(read_text(first), names, ListUse::Pool);
  }
  CardList list{"--pool"};
  for (const std::string& name : words) list.cards.push_back({name});
  return list;
}

std::vector<DraftCard> read_drafted_pool(const Job& job, std::span<const std::string> words,
                                         const CardSet& set) {
  // Any pool may list basic lands, which not every set has.
  std::vector<std::string> names = set.names();
  names.insert(names.end(), kBasicLandNames.begin(), kBasicLandNames.end());
  const CardNames known(names);
  CardList list = listed_pool(words, names);
  keep_owned_cards(list);
  std::vector<DraftCard> pool;
  for (const ListedCard& listed : list.cards) {
    const std::optional<DraftCard> card = known.find(listed.name);
    if (!card) {
      list.problems.push_back({listed.line, fmt::format("'{}' is not a card of {}{}", listed.name,
                                                        set.code, suggestion(listed.name, names))});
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
  for (const std::string& remark : remarks_on(list)) job.note(remark);
  return pool;
}

}  // namespace

JobResult run_draft_build(const DraftBuildOptions& options, Job& job) {
  require_values("--pool", options.pool.size());
  const CardSet set = load_set(job, options.set);
  std::vector<DraftCard> pool = read_drafted_pool(job, options.pool, set);
  const DraftDeck deck = DeckBuilder(set, load_worths(job, options.ratings, set)).build(pool);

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
    job.note(fmt::format("warning: the pool is short of spells, so the deck has {} lands", lands));
  }
  Json sideboard = Json::object();
  for (const DraftCard card : pool) count_listed_card(sideboard, set.cards[card].name);
  return {.json = {{"colors", evolution::color_letters(deck.colors)},
                   {"lands", lands},
                   {"main", main},
                   {"sideboard", sideboard}}};
}

}  // namespace manamill
