#include "jobs/viewing/replay/interactive_game.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "io/shards/shard_writer.hpp"
#include "jobs/run/games/recording.hpp"
#include "jobs/run/games/stored_games.hpp"
#include "search/play/digest.hpp"

namespace manamill::playing {

InteractiveGame::InteractiveGame(const Lineup& lineup, Player person, std::uint64_t seed,
                                 std::filesystem::path shards)
    : lineup_(&lineup),
      person_(person),
      seed_(seed),
      shards_(std::move(shards)),
      bot_(lineup.make_bot(0)) {
  if (const auto earlier = list_shards(shards_); earlier.empty()) {
    deal();
  } else {
    // Of a shard and its copy, this is the first: the one that is saved over.
    take_up(*std::ranges::max_element(earlier, {}, lowest_game_of));
  }
}

void InteractiveGame::deal() {
  const GameSeeds seeds = seeds_for(seed_, index_);
  GameOptions options = lineup_->catalog().options;
  options.every_priority = options.show_forced = true;
  game_.emplace(lineup_->pool(), lineup_->decks()[0], lineup_->decks()[1], seeds.game,
                seeds.starter, options);
  bot_->start_game(seeds.bots[other(person_)]);
}

void InteractiveGame::take_up(const std::filesystem::path& shard) {
  ShardReader(shard).verify();
  const StoredGames stored(shard);
  if (stored.games().size() != 1) throw Error::bad_input(shard.string() + ": is not of `play`");
  const StoredGame& last = stored.games().front();
  index_ = last.index + (last.outcome == Outcome::Ongoing ? 0 : 1);
  deal();
  if (index_ != last.index) return;

  const auto mismatch = stored.replay(0, [&](const Game& before, Option taken, const Game&) {
    // The bot thinks again, so that its random stream goes on from where it was.
    if (before.decision().player != person_ && before.decision().options.size() > 1) {
      static_cast<void>(ask_bot());
    }
    choose(game_->find(taken).value_or(kMaxOptions));
  });
  if (mismatch) {
    throw Error::bad_input(fmt::format("{}: does not replay: {}", shard.string(), *mismatch));
  }
}

Outcome InteractiveGame::outcome() const {
  if (!conceded_) return game_->outcome();
  return person_ == 0 ? Outcome::SecondSeatWins : Outcome::FirstSeatWins;
}

std::size_t InteractiveGame::ask_bot() {
  return bot_->choose(with_options(*game_, lineup_->catalog().options).view());
}

void InteractiveGame::choose(std::size_t option) {
  const Game before = *game_;
  game_->choose(option);
  const Decision& decision = before.decision();
  if (decision.kind == DecisionKind::Priority) {
    before_play_ = before;
    choices_before_play_ = choices_.size();
  }
  if (decision.player != person_ || game_->state().task != Task::Announce) before_play_.reset();
  if (decision.options.size() == 1) return;
  choices_.push_back(
      {decision.kind, decision.player, decision.options[option], before.state().turn});
}

bool InteractiveGame::take_back() {
  if (!before_play_) return false;
  game_ = std::exchange(before_play_, std::nullopt);
  choices_.resize(choices_before_play_);
  return true;
}

void InteractiveGame::save() const {
  std::uint64_t digest = seeds_for(seed_, index_).game;
  for (const Choice& choice : choices_) digest = extend_digest(digest, choice);
  ShardCatalog catalog = lineup_->catalog();
  catalog.bots.emplace_back(kHumanPlayer);
  Seating seating{.decks = {0, 1}};
  seating.bots[person_] = 1;
  const Match match{.decks = {&lineup_->decks().front(), &lineup_->decks().back()}, .seed = seed_};
  GameRecords records;
  record_game(match, index_, seating,
              close_game(game_->state(), outcome(), digest, choices_.size()), choices_, records);
  replace_shard(shards_ / fmt::format("games-{:012}.h5", index_), catalog, records);
}

}  // namespace manamill::playing
