#include "search/evolution/breeding.hpp"

#include <algorithm>
#include <set>

#include "search/evolution/archive.hpp"
#include "search/evolution/operators.hpp"
#include "search/evolution/profile.hpp"

namespace manamill::evolution {
namespace {

/// Some children are new decks instead. Built from the ratings, they keep every colour in the
/// running after one has taken an early lead.
constexpr double kNewcomerChance = 0.15;

constexpr std::size_t kLineages = 5;

/// The share of the children whose parents come from one lineage rather than from the whole field.
constexpr double kLineageChance = 0.8;

/// A field in the making. It spends no games on a deck twice if it can help it.
class Nursery {
 public:
  explicit Nursery(const BreedingContext& context) : bench_(&context) {}

  /// Mutates the deck for as long as the field has it already.
  void add(Deck deck) {
    constexpr int kTries = 8;
    for (int tries = 0; tries < kTries && lists_.contains(deck.cards); ++tries) {
      deck = mutate(*bench_, deck);
    }
    lists_.insert(deck.cards);
    field_.push_back({.deck = std::move(deck)});
  }

  [[nodiscard]] const Field& field() const { return field_; }

 private:
  const BreedingContext* bench_;
  std::set<std::vector<CardId>> lists_;
  Field field_;
};

Deck breed_child(const BreedingContext& context, const BreedingSettings& settings,
                 const Field& parents) {
  // Half of an archive's children come from any niche alike, so that weak niches improve too.
  const bool any_niche = settings.diverse && context.random.below(2) == 0;
  const Deck& mother = select_parent(parents, any_niche ? 1 : settings.tournament, context.random);
  if (context.random.unit() >= settings.crossover) return mutate(context, mother);

  const Deck& father = select_parent(parents, settings.tournament, context.random);
  const Deck child = cross(context, mother, father);
  return context.random.unit() < settings.mutation ? mutate(context, child) : child;
}

/// The better of two draws, so the best of five has about a third of the children.
const Field& pick_lineage(const std::vector<Field>& lineages, Random& random) {
  const Field* first = &pick_from(lineages, random);
  return *std::min(first, &pick_from(lineages, random));
}

}  // namespace

std::vector<Field> lineages_of(const CardPool& pool, const Field& ranked) {
  std::vector<ManaMask> colors;
  std::vector<Field> lineages;
  for (const Contender& contender : ranked) {
    const ManaMask own = profile_of(pool, contender.deck.cards).colors;
    const auto place = static_cast<std::size_t>(std::ranges::find(colors, own) - colors.begin());
    if (place == kLineages) continue;
    if (place == colors.size()) {
      colors.push_back(own);
      lineages.emplace_back();
    }
    lineages[place].push_back(contender);
  }
  return lineages;
}

const Deck& select_parent(const Field& ranked, int tournament, Random& random) {
  const Contender* best = &pick_from(ranked, random);
  for (int draw = 1; draw < tournament; ++draw) best = std::min(best, &pick_from(ranked, random));
  return best->deck;
}

Field first_field(const BreedingContext& context, const BreedingSettings& settings,
                  const std::vector<Deck>& starts) {
  Nursery nursery(context);
  for (const Deck& deck : starts) nursery.add(deck);
  for (std::size_t place = starts.size(); place < settings.population; ++place) {
    const bool mutant = !starts.empty() && place % 2 == 1;
    nursery.add(mutant ? mutate(context, pick_from(starts, context.random)) : random_deck(context));
  }
  return nursery.field();
}

Field next_field(const BreedingContext& context, const BreedingSettings& settings,
                 const Field& ranked) {
  const Field parents = settings.diverse ? archive_of(context.pool(), ranked) : ranked;
  const std::size_t survivors = settings.diverse ? parents.size() : settings.elites;
  const std::size_t size = settings.population + (settings.diverse ? survivors : 0);

  Nursery nursery(context);
  for (std::size_t place = 0; place < survivors; ++place) nursery.add(parents[place].deck);
  const std::vector<Field> lineages = lineages_of(context.pool(), ranked);
  while (nursery.field().size() < size) {
    const bool newcomer = context.random.unit() < kNewcomerChance;
    // An archive keeps its colours apart by itself.
    const bool inbred = !settings.diverse && context.random.unit() < kLineageChance;
    const Field& stock = inbred ? pick_lineage(lineages, context.random) : parents;
    nursery.add(newcomer ? random_deck(context) : breed_child(context, settings, stock));
  }
  return nursery.field();
}

}  // namespace manamill::evolution
