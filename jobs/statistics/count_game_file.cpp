#include <unordered_map>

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

}  // namespace

void count_game_file(const std::filesystem::path& path, const SeatFilter& filter,
                     GameCounts& totals) {
  GameFile file(path);
  HumanCardCounter counter(file.cards());
  ++totals.bots_met[kHumanPlayer];
  const bool humans_pass = filter.passes(kHumanPlayer);

  std::map<std::string, DeckCounts*> decks;  // Null for those that don't pass.
  for (HumanGame game; file.next(game);) {
    const auto [deck, is_new] = decks.try_emplace(game.colors);
    if (is_new) {
      const DeckKey key{game.colors.empty() ? "unknown" : game.colors, "humans"};
      ++totals.decks_met[key];
      if (humans_pass && filter.passes(key)) deck->second = &totals.decks[key];
    }
    if (!deck->second) continue;
    ++totals.games;
    add_human_result(*deck->second, game);
    counter.add(game);
  }
  counter.add_to(totals);
}

}  // namespace manamill
