#include "jobs/games/dealer.hpp"

namespace manamill {

void record_choices(const std::vector<Choice>& choices, GameRecords& records) {
  for (const Choice& choice : choices) records.choices.push_back({choice.kind, choice.option});
}

StoredGame Dealer::play(std::uint64_t index, const Seating& seating, GameRecords* records) {
  const std::vector<Deck>& decks = lineup_->decks();
  const Match match{.pool = &lineup_->pool(),
                    .decks = {&decks[seating.decks[0]], &decks[seating.decks[1]]},
                    .bots = {bot_for(0, seating.bots[0]), bot_for(1, seating.bots[1])},
                    .seed = seed_,
                    .options = lineup_->catalog().options};
  const GameResult result = play_game(match, index, records ? &choices_ : nullptr);
  const StoredGame game{.index = index,
                        .seed = seeds_for(seed_, index).game,
                        .digest = result.digest,
                        .decks = seating.decks,
                        .bots = seating.bots,
                        .decisions = result.decisions,
                        .turns = result.turns,
                        .starter = result.starter,
                        .outcome = result.outcome};
  if (records) {
    records->games.push_back(game);
    record_choices(choices_, *records);
  }
  return game;
}

Bot* Dealer::bot_for(Player seat, std::uint32_t bot) {
  std::unique_ptr<Bot>& kept = bots_[{seat, bot}];
  if (!kept) kept = lineup_->make_bot(bot);
  return kept.get();
}

}  // namespace manamill
