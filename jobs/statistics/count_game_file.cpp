#include <fmt/format.h>

#include <unordered_map>

#include "engine/core/random.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "jobs/statistics/counting.hpp"

namespace manamill {
namespace {

/// Counts the cards of one file by their places in it.
class HumanCardCounter {
 public:
  explicit HumanCardCounter(const std::vector<std::string>& names)
      : names_(&names), cards_(names.size()) {
    for (const std::string& name : names) forms_pairs_.push_back(forms_pairs(name));
  }

  void add(const HumanGame& game) {
    paired_.clear();
    for (const auto& [place, copies] : game.cards) {
      cards_[place].add(copies, game.won);
      if (copies.deck == 0 || !forms_pairs_[place]) continue;
      const bool in_hand = copies.opening + copies.drawn > 0;
      for (const auto& [earlier, earlier_in_hand] : paired_) {
        const std::size_t hand = (earlier_in_hand ? CardPairCounts::kFirst : 0) |
                                 (in_hand ? CardPairCounts::kSecond : 0);
        pairs_[earlier * cards_.size() + place].by_hand[hand].add(game.won);
      }
      paired_.emplace_back(place, in_hand);
    }
  }

  void add_to(GameCounts& totals) const {
    const std::vector<std::string>& names = *names_;
    for (std::size_t place = 0; place < names.size(); ++place) {
      if (cards_[place].gp.games + cards_[place].gih.games == 0) continue;
      totals.cards[names[place]] += cards_[place];
    }
    for (const auto& [places, counts] : pairs_) {
      totals.pairs[{names[places / names.size()], names[places % names.size()]}] += counts;
    }
  }

 private:
  const std::vector<std::string>* names_;
  std::vector<bool> forms_pairs_;
  std::vector<CardCounts> cards_;
  std::unordered_map<std::size_t, CardPairCounts> pairs_;
  std::vector<std::pair<std::size_t, bool>> paired_;  ///< This game's cards so far, and if in hand.
};

void add_human_result(DeckCounts& deck, const HumanGame& game) {
  deck.all.add(game.won);
  if (game.on_play) (*game.on_play ? deck.on_play : deck.on_draw).add(game.won);
  if (game.turns) deck.turns.add(*game.turns);
  if (game.mulligans) deck.add_mulligans(*game.mulligans);
}

/// Only a game with a mulligan shows how its file counts the cards put on the bottom.
void add_kind_of_hand(const HumanGame& game, GameCounts& totals) {
  if (game.mulligans.value_or(0) == 0) return;
  unsigned cards = 0;
  for (const HumanGame::Card& card : game.cards) cards += card.copies.opening;
  if (cards == kHandSize) ++totals.with_bottomed;
  if (cards + *game.mulligans == kHandSize) ++totals.without_bottomed;
}

/// The first file, by its place, that had each fingerprint of a game or of a whole file.
using FirstHolders = std::unordered_map<std::uint64_t, std::size_t>;

/// The counts of one file.
class HumanGameCounter {
 public:
  HumanGameCounter(const GameFile& file, const SeatFilter& filter)
      : filter_(&filter), cards_(file.cards()) {
    ++counts_.bots_met[kHumanPlayer];
    for (const std::string& line : file.notes()) ++counts_.notes[line];
  }

  void add(const HumanGame& game) {
    const auto [deck, is_new] = decks_.try_emplace(game.colors);
    if (is_new) {
      const DeckKey key{game.colors.empty() ? "unknown" : game.colors, "humans"};
      ++counts_.decks_met[key];
      if (filter_->passes(kHumanPlayer) && filter_->passes(key)) deck->second = &counts_.decks[key];
    }
    if (!deck->second) return;
    ++counts_.games;
    add_human_result(*deck->second, game);
    add_kind_of_hand(game, counts_);
    cards_.add(game);
  }

  void add_to(GameCounts& totals) const {
    totals += counts_;
    cards_.add_to(totals);
  }

 private:
  const SeatFilter* filter_;
  GameCounts counts_;
  HumanCardCounter cards_;
  std::map<std::string, DeckCounts*> decks_;  ///< Null for those that don't pass.
};

/// Gives the number of games that it has left out, by the file that had them first. A file whose
/// rows don't say which game they are is left out whole, or not at all.
std::map<std::size_t, std::uint64_t> count_new_games(GameFile& file, std::size_t place,
                                                     const SeatFilter& filter,
                                                     const std::function<bool()>& is_stopping,
                                                     FirstHolders& holders, GameCounts& totals) {
  HumanGameCounter counter(file, filter);
  std::map<std::size_t, std::uint64_t> repeats;
  std::uint64_t rows = 0;
  std::uint64_t whole = 0;
  for (HumanGame game; !is_stopping() && file.next(game); ++rows) {
    whole += scramble(game.fingerprint);
    if (file.names_games()) {
      if (const auto [holder, is_new] = holders.try_emplace(game.fingerprint, place); !is_new) {
        ++repeats[holder->second];
        continue;
      }
    }
    counter.add(game);
  }
  if (!file.names_games() && rows > 0) {
    if (const auto [holder, is_new] = holders.try_emplace(whole, place); !is_new) {
      return {{holder->second, rows}};
    }
  }
  counter.add_to(totals);
  return repeats;
}

}  // namespace

void count_game_files(std::span<const std::filesystem::path> paths, const SeatFilter& filter,
                      const std::function<bool()>& is_stopping, GameCounts& totals) {
  FirstHolders holders;
  for (std::size_t place = 0; place < paths.size(); ++place) {
    GameFile file(paths[place]);
    for (const auto& [first, games] :
         count_new_games(file, place, filter, is_stopping, holders, totals)) {
      ++totals.notes[fmt::format("Left out {} games of {} that {} has already.", with_commas(games),
                                 paths[place].string(),
                                 first == place ? "it" : paths[first].string())];
    }
  }
}

}  // namespace manamill
