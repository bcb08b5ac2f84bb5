#include "jobs/drafting/pods/pod_games.hpp"

#include "jobs/run/games/game_worker.hpp"
#include "jobs/run/games/tally.hpp"
#include "jobs/run/lineup/deck_labels.hpp"
#include "search/evolution/profile.hpp"

namespace manamill {

std::vector<Deck> PodGames::decks(const PodShape& shape, const PodRecord& pod) const {
  std::vector<Deck> decks(shape.seats);
  for (int seat = 0; seat < shape.seats; ++seat) {
    const DraftDeck built = builder_.build(pod.pool(shape, seat));
    decks[seat] = translator_.deck(
        built, std::string(kDraftedPrefix) + evolution::color_letters(built.colors));
  }
  return decks;
}

std::vector<PodGames::Meeting> PodGames::rival_meetings(const PodTable& table) {
  std::vector<Meeting> meetings;
  for (int first = 0; first < table.shape().seats; ++first) {
    for (int second = first + 1; second < table.shape().seats; ++second) {
      if (table.picker_at(first) == table.picker_at(second)) continue;
      meetings.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(second)});
    }
  }
  return meetings;
}

void PodGames::play_rivals(const PodTable& table, std::uint64_t seed, PodRecord& pod) const {
  const std::vector<Deck> built = decks(table.shape(), pod);
  const std::vector<Meeting> meetings = rival_meetings(table);
  GameWorker worker(*lineup_, seed, built);
  PodOutcome& outcome = pod.outcome;
  outcome.half_points.assign(table.pickers(), 0);
  const std::uint64_t games = 2 * meetings.size();
  for (std::uint64_t number = 0; number < games; ++number) {
    const Meeting& seats = meetings[number / 2];
    const StoredGame game = worker.play(outcome.index * games + number, {.decks = seats});
    const unsigned points = first_seat_half_points(game.outcome);
    outcome.half_points[table.picker_at(static_cast<int>(seats[0]))] += points;
    outcome.half_points[table.picker_at(static_cast<int>(seats[1]))] += 2 - points;
    outcome.digest = mix(outcome.digest, game.digest);
  }
}

}  // namespace manamill
