#include "jobs/statistics/tables.hpp"

#include <nlohmann/json.hpp>

#include "search/evolution/profile.hpp"

namespace manamill {
namespace {

using MaybeEstimate = std::optional<ScoreEstimate>;

Json number_or_null(const std::optional<double>& number) {
  return number ? Json(*number) : Json();
}

/// The ends of the interval get the keys "low" and "high", after `prefix`.
void put_estimate(Json& row, const std::string& key, const std::string& prefix,
                  const MaybeEstimate& estimate) {
  row[key] = estimate ? Json(estimate->score) : Json();
  row[prefix + "low"] = estimate ? Json(estimate->low) : Json();
  row[prefix + "high"] = estimate ? Json(estimate->high) : Json();
}

template <class Wins>
void put_win_rate(Json& row, const std::string& key, const std::string& prefix, const Wins& wins) {
  row[prefix + "games"] = wins.games;
  row[prefix + "wins"] = wins.wins;
  put_estimate(row, key, prefix, wins.rate());
}

/// Pointers to a map's entries, from the highest merit down. Ties keep the order of the keys.
template <class Map, class Merit>
std::vector<const typename Map::value_type*> best_first(const Map& map, Merit merit) {
  std::multimap<double, const typename Map::value_type*, std::greater<>> ranked;
  for (const auto& entry : map) ranked.emplace(merit(entry.second), &entry);
  std::vector<const typename Map::value_type*> entries;
  entries.reserve(ranked.size());
  for (const auto& entry : ranked) entries.push_back(entry.second);
  return entries;
}

/// Ranks below every rate and every difference of them.
constexpr ScoreEstimate kUnknownEstimate{-9, -9, -9};

}  // namespace

Json deck_row(const std::string& name, const DeckCounts& deck) {
  Json row = {{"name", name}};
  put_win_rate(row, "win_rate", "", deck.all);
  row["draws"] = deck.draws;
  row["capped"] = deck.capped;
  put_win_rate(row, "on_play_wr", "on_play_", deck.on_play);
  put_win_rate(row, "on_draw_wr", "on_draw_", deck.on_draw);
  row["turns"] = number_or_null(deck.turns.mean());
  row["mulligans"] = number_or_null(deck.mulligans.mean());
  row["mulligan_rate"] = number_or_null(Average{deck.mulligans.count, deck.mulligan_games}.mean());

  const std::optional<DeckProfile>& profile = deck.profile;
  row["colors"] = profile ? Json(evolution::color_letters(profile->colors)) : Json();
  row["lands"] = profile ? Json(profile->lands) : Json();
  row["mana_value"] = profile ? number_or_null(profile->mana_value.mean()) : Json();
  row["curve"] = profile ? Json(profile->curve) : Json();
  return row;
}

Json card_row(const std::string& name, const CardCounts& card) {
  Json row = {{"name", name}};
  put_win_rate(row, "gp_wr", "gp_", card.gp);
  put_win_rate(row, "oh_wr", "oh_", card.oh);
  put_win_rate(row, "gd_wr", "gd_", card.gd);
  put_win_rate(row, "gih_wr", "gih_", card.gih);
  put_win_rate(row, "gns_wr", "gns_", card.gns);
  put_estimate(row, "iwd", "iwd_", card.iwd());
  row["held"] = card.held;
  row["cast"] = card.cast_turn.count;
  row["cast_rate"] = number_or_null(Average{card.held, card.cast_turn.count}.mean());
  row["cast_turn"] = number_or_null(card.cast_turn.mean());
  return row;
}

Json pair_row(const CardPair& names, const CardPairCounts& pair) {
  Json row = {{"first", names.first}, {"second", names.second}};
  put_win_rate(row, "win_rate", "", pair.by_hand[CardPairCounts::kBoth]);
  put_estimate(row, "synergy", "synergy_", pair.synergy());
  return row;
}

Json deck_rows(const GameCounts& totals) {
  std::vector<DeckKey> keys;
  keys.reserve(totals.decks_met.size());
  for (const auto& entry : totals.decks_met) keys.push_back(entry.first);
  const std::vector<std::string> labels = labels_of(keys);

  Json rows = Json::array();
  for (const auto* deck : best_first(totals.decks, [](const DeckCounts& counts) {
         return counts.all.rate().value_or(kUnknownEstimate).score;
       })) {
    const auto place = std::lower_bound(keys.begin(), keys.end(), deck->first) - keys.begin();
    rows.push_back(deck_row(labels[place], deck->second));
    // A deck of 17Lands is named after its colours.
    const std::string& name = deck->first.name;
    if (!deck->second.profile && name.find_first_not_of(kManaLetters) == std::string::npos) {
      rows.back()["colors"] = name;
    }
  }
  return rows;
}

Json card_rows(const GameCounts& totals) {
  Json rows = Json::array();
  for (const auto* card : best_first(totals.cards, [](const CardCounts& counts) {
         return counts.gih.rate().value_or(kUnknownEstimate).score;
       })) {
    rows.push_back(card_row(card->first, card->second));
  }
  return rows;
}

Json pair_rows(const GameCounts& totals, PairOrder order, std::size_t most) {
  const auto figure = [&](const CardPairCounts& pair) {
    return order == PairOrder::Synergy ? pair.synergy()
                                       : pair.by_hand[CardPairCounts::kBoth].rate();
  };
  Json rows = Json::array();
  for (const auto* pair : best_first(totals.pairs, [&](const CardPairCounts& counts) {
         return figure(counts).value_or(kUnknownEstimate).low;
       })) {
    if (rows.size() == most || !figure(pair->second)) break;
    rows.push_back(pair_row(pair->first, pair->second));
  }
  return rows;
}

}  // namespace manamill
