#include "jobs/decks/evolution/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/decks/evolution/constraints.hpp"
#include "search/evolution/archive.hpp"

namespace manamill::evolution {
namespace {

constexpr int kMetricsFormatVersion = 1;

Json fitness_json(const Field& field) {
  std::vector<double> scores;
  double sum = 0;
  for (const Contender& contender : field) sum += scores.emplace_back(contender.score());
  std::sort(scores.begin(), scores.end());
  return {{"best", field.front().score()},
          {"mean", sum / static_cast<double>(scores.size())},
          {"median", (scores[(scores.size() - 1) / 2] + scores[scores.size() / 2]) / 2},
          {"worst", scores.front()}};
}

}  // namespace

Json contender_json(const CardPool& pool, const Contender& contender) {
  const Profile profile = profile_of(pool, contender.deck.cards);
  return {{"colors", color_letters(profile.colors)},
          {"curve", curve_name(niche_of(pool, contender.deck).curve)},
          {"mean_mana_value", profile.mean_mana_value},
          {"lands", profile.lands},
          {"fitness", contender.score()},
          {"games", contender.games},
          {"half_points", contender.half_points},
          {"cards", counts_json(pool, count_cards(contender.deck.cards))}};
}

Json generation_json(const CardPool& pool, const Generation& generation) {
  Json decks = Json::array();
  for (const Contender& contender : generation.ranked) {
    decks.push_back(contender_json(pool, contender));
  }
  std::map<std::string, Json> ratings;
  for (const auto& [card, rating] : generation.ratings.by_card) {
    ratings[pool.name(card)] = Json::array({rating.covariance, rating.weight});
  }
  return {{"generation", generation.number},
          {"games", generation.games},
          {"digest", fmt::format("{:016x}", generation.digest)},
          {"decks", decks},
          {"ratings", ratings}};
}

Generation read_generation(const CardPool& pool, const Json& json) {
  Generation generation{.number = json.at("generation"),
                        .games = json.at("games"),
                        .digest = std::stoull(json.at("digest").get<std::string>(), nullptr, 16)};
  for (const Json& entry : json.at("decks")) {
    Deck deck;
    for (const auto& [name, copies] : entry.at("cards").items()) {
      deck.cards.insert(deck.cards.end(), copies.get<std::size_t>(), pool.require(name));
    }
    finish_deck(pool, deck);
    generation.ranked.push_back({deck, entry.at("games"), entry.at("half_points")});
  }
  for (const auto& [name, sums] : json.at("ratings").items()) {
    generation.ratings.by_card[pool.require(name)] = {sums.at(0), sums.at(1)};
  }
  return generation;
}

Json metrics_json(const CardPool& pool, const Generation& generation, bool diverse) {
  std::map<std::string, int> decks_by_colors;
  for (const Contender& contender : generation.ranked) {
    ++decks_by_colors[color_letters(profile_of(pool, contender.deck.cards).colors)];
  }
  Json archive = Json::array();
  for (const Contender& elite : diverse ? archive_of(pool, generation.ranked) : Field{}) {
    archive.push_back(contender_json(pool, elite));
    archive.back().erase("cards");
  }
  return {{"format_version", kMetricsFormatVersion},
          {"generation", generation.number},
          {"games", generation.games},
          {"fitness", fitness_json(generation.ranked)},
          {"colors", decks_by_colors},
          {"best", contender_json(pool, generation.ranked.front())},
          {"archive", archive}};
}

}  // namespace manamill::evolution
