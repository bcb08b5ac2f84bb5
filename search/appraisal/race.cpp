#include "search/appraisal/race.hpp"

#include <utility>

namespace manamill {
namespace {

/// Too much happens in more turns than these for a race to say anything.
constexpr int kLongestRace = 4;
/// A fuller board is no race.
constexpr int kMostCreatures = 16;

int attacks_needed(int life, int damage) {
  if (life <= 0) return 0;
  return damage * kLongestRace < life ? kLongestRace + 1 : (life + damage - 1) / damage;
}

}  // namespace

void Race::set_up(Board& board, const ObjectSet& coming) {
  const View& view = board.view();
  active_ = view.active();
  weights_ = nullptr;
  if (view.creatures().size() > kMostCreatures) return;
  for (Player player = 0; player < kPlayers; ++player) {
    life_[player] = view.life(player);
    int power = 0;
    for (const ObjectId id : board.creatures(player)) power += view.object(id).power;
    if (power * kLongestRace >= view.life(other(player))) weights_ = &board.weights();
  }
  if (weights_ == nullptr) return;

  line_up(board, active_, coming);
  line_up(board, other(active_), {});
  for (Player player = 0; player < kPlayers; ++player) find_stoppers(view, player);
}

void Race::line_up(Board& board, Player player, const ObjectSet& coming) {
  Side& side = sides_[player];
  side.clear();
  for (const ObjectId id : board.creatures(player) | coming) {
    const Body& body = coming.has(id) ? board.hint(id).body : board.body(id);
    const int hit = body.can_attack() && !body.has(trait::kNoUntap) ? body.power : 0;
    std::size_t place = side.size();
    while (place > 0 && side[place - 1].hit < hit) --place;
    if (!side.full()) side.insert(place, {id, static_cast<std::int16_t>(hit)});
  }
}

void Race::find_stoppers(const View& view, Player player) {
  const Side& rivals = sides_[other(player)];
  const Runner* previous = nullptr;
  for (Runner& runner : sides_[player]) {
    const Runner* twin = std::exchange(previous, &runner);
    if (twin != nullptr && twin->hit == runner.hit && is_blocked_alike(view, twin->id, runner.id)) {
      runner.stoppers = twin->stoppers;
      continue;
    }
    for (std::size_t place = 0; place < rivals.size() && runner.hit > 0; ++place) {
      if (view.could_block(rivals[place].id, runner.id)) runner.stoppers |= 1U << place;
    }
  }
}

int Race::damage_of(Player player, const ObjectSet& dead, const ObjectSet& away) const {
  const Side& rivals = sides_[other(player)];
  const ObjectSet absent = dead | away;
  std::uint32_t home = 0;
  for (std::size_t place = 0; place < rivals.size(); ++place) {
    if (!absent.has(rivals[place].id)) home |= 1U << place;
  }
  int damage = 0;
  for (const Runner& runner : sides_[player]) {
    if (runner.hit <= 0 || dead.has(runner.id)) continue;
    const std::uint32_t able = runner.stoppers & home;
    if (able == 0) damage += runner.hit;
    home &= ~(able & (~able + 1));
  }
  return damage;
}

Points Race::worth(const ObjectSet& dead, const ObjectSet& away, int damage) const {
  if (weights_ == nullptr) return 0;
  const Player next = other(active_);
  const int first = damage_of(next, dead, away);
  const int theirs = 1 + attacks_needed(life_[active_] - first, damage_of(next, dead, {}));
  const int mine = attacks_needed(life_[next] - damage, damage_of(active_, dead, {}));
  const auto nearness = [](Points worth, int attacks) {
    return attacks > kLongestRace ? 0 : worth / std::max(attacks * attacks, 1);
  };
  if (mine < theirs) {
    return nearness(weights_->race_lead, mine) - nearness(weights_->race_trailing_clock, theirs);
  }
  return nearness(weights_->race_trailing_clock, mine) - nearness(weights_->race_deficit, theirs);
}

}  // namespace manamill
