#include "jobs/decks/evolution/generation.hpp"

#include <algorithm>

#include "search/evolution/archive.hpp"

namespace manamill::evolution {
namespace {

/// A seed shuffles places, not cards. With lands first and spells by cost, two decks on one seed
/// get much the same lands and curve, and so differ less by luck.
Deck aligned(const CardPool& pool, Deck deck) {
  const auto key = [&](CardId card) {
    return is_land(pool.card(card)) ? -1 : int{pool.card(card).mana_value};
  };
  std::stable_sort(deck.cards.begin(), deck.cards.end(),
                   [&](CardId left, CardId right) { return key(left) < key(right); });
  return deck;
}

Field breed(const Plan& plan, const Generation& last) {
  Random random(seed_of(plan.seed, Stream::Breeding, last.number + 1));
  const BreedingContext bench{plan.legality, last.ratings, random};
  return last.ranked.empty() ? first_field(bench, plan.options.breeding, plan.starts)
                             : next_field(bench, plan.options.breeding, last.ranked);
}

/// The field's decks, and after them their opponents. These come in a new order in each generation,
/// so that none is favoured when the games don't go round evenly.
std::vector<Deck> decks_and_opponents(const Plan& plan, const Field& field, std::uint64_t number) {
  std::vector<Deck> decks;
  for (const Contender& contender : field) {
    decks.push_back(aligned(plan.lineup.pool(), contender.deck));
  }
  std::vector<Deck> opponents = plan.options.fitness == "population" ? decks : plan.lineup.decks();
  Random(seed_of(plan.seed, Stream::Opponents, number)).shuffle(std::span(opponents));
  decks.insert(decks.end(), opponents.begin(), opponents.end());
  return decks;
}

}  // namespace

std::optional<Generation> play_generation(const Plan& plan, MatchRunner& runner,
                                          const Generation& last,
                                          const std::function<void(std::uint64_t done)>& tick) {
  Generation next = last;
  ++next.number;
  next.ranked = breed(plan, last);

  Tally total;
  std::vector<Trials> trials(plan.lineup.pool().size());
  MatchRound round{.seed = seed_of(plan.seed, Stream::Fitness, next.number),
                   .decks = decks_and_opponents(plan, next.ranked, next.number)};
  const auto play_round = [&](Field& field, const Places& places, std::uint64_t games) {
    round.matchups.clear();
    for (const std::size_t place : places) {
      round.matchups.push_back({.deck = place,
                                .opponents = {field.size(), round.decks.size()},
                                .games = {field[place].games, games}});
    }
    const std::optional<Results> results = runner.play(round, tick);
    if (!results) return false;
    for (std::size_t matchup = 0; matchup < places.size(); ++matchup) {
      const Tally& tally = results->matchups[matchup];
      field[places[matchup]].games += tally.games;
      field[places[matchup]].half_points += half_points_of(tally);
      next.digest = mix(next.digest, tally.digest);
      total += tally;
    }
    for (std::size_t card = 0; card < trials.size(); ++card) trials[card] += results->cards[card];
    return true;
  };
  std::vector<Places> niches;
  if (plan.options.breeding.diverse) niches = group_by_niche(plan.lineup.pool(), next.ranked);
  if (!hold_contest(next.ranked, plan.options.contest, niches, play_round)) return std::nullopt;
  next.games += total.games;
  next.ratings.learn(trials, plan.legality.size(), total.score(0).score);
  return next;
}

}  // namespace manamill::evolution
