#include "jobs/run/games/game_worker.hpp"

namespace manamill {

StoredGame GameWorker::play(std::uint64_t index, const Seating& seating, GameRecords* records) {
  const std::vector<Deck>& decks = *decks_;
  const Match match{.pool = &lineup_->pool(),
                    .decks = {&decks[seating.decks[0]], &decks[seating.decks[1]]},
                    .bots = {bot_for(0, seating.bots[0]), bot_for(1, seating.bots[1])},
                    .seed = seed_,
                    .options = lineup_->catalog().options};
  const GameResult result = play_game(match, index, records ? &choices_ : nullptr);
  if (records) record_game(match, index, seating, result, choices_, *records);
  return stored_game(match, index, seating, result);
}

Bot* GameWorker::bot_for(Player seat, std::uint32_t bot) {
  std::unique_ptr<Bot>& kept = bots_[{seat, bot}];
  if (!kept) kept = lineup_->make_bot(bot);
  return kept.get();
}

}  // namespace manamill
