#include "jobs/decks/evolution/match_runner.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cluster/work/work_queue.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/build_info.hpp"
#include "io/runs/run_identity.hpp"
#include "jobs/run/games/game_worker.hpp"

namespace manamill::evolution {
namespace {

struct RoundHead {
  std::uint64_t seed = 0;
  std::uint64_t bot = 0;
};

using PackedDeck = FixedList<CardId, kMaxDeckSize>;

Seating seating_of(const Matchup& matchup, std::uint64_t game, std::uint32_t bot) {
  const std::uint64_t opponent = matchup.opponents.begin + game / 2 % matchup.opponents.size();
  return {{static_cast<std::uint32_t>(matchup.deck), static_cast<std::uint32_t>(opponent)},
          {bot, bot}};
}

/// What one worker keeps, on cache lines of its own.
struct alignas(128) MatchWorker {
  GameWorker game_worker;
  // Of the batch under way.
  std::vector<std::pair<std::size_t, Tally>> games{};
  std::vector<Trials> cards{};

  void play(const Lineup& lineup, const MatchRound& round, std::size_t matchup,
            std::uint64_t index) {
    const Seating seating = seating_of(round.matchups[matchup], index, round.bot);
    const StoredGame game = game_worker.play(index, seating);
    Tally tally;
    tally.add(game);
    games.emplace_back(matchup, tally);

    const Deck& deck = round.decks[seating.decks[0]];
    const Game dealt(lineup.pool(), deck, round.decks[seating.decks[1]], game.seed, game.starter);
    note_trial(cards, dealt, deck, static_cast<int>(half_points_of(tally)));
  }
};

/// On rank 0, the totals over all ranks.
Results add_ranks(Cluster& cluster, const Results& mine) {
  const std::vector<Bytes> matchups = cluster.gather(pack_values(mine.matchups));
  const std::vector<Bytes> cards = cluster.gather(pack_values(mine.cards));
  Results totals;
  for (std::size_t rank = 0; rank < matchups.size(); ++rank) {
    totals += {unpack_values<std::vector<Tally>>(matchups[rank]),
               unpack_values<std::vector<Trials>>(cards[rank])};
  }
  return totals;
}

}  // namespace

MatchRunner::MatchRunner(Job& job, const Lineup& lineup)
    : job_(&job),
      lineup_(&lineup),
      run_(run_identity(job.shards())),
      bots_(json_text(lineup.settings()["bots"])),
      partial_(job.out(), job.cluster().rank(), job.seal_time()) {}

std::optional<Results> MatchRunner::play(const MatchRound& round,
                                         const std::function<void(std::uint64_t done)>& tick) {
  if (job_->stopping()) return std::nullopt;
  if (round.matchups.empty()) return Results{};
  return share(announce(round), tick);
}

void MatchRunner::dismiss(bool finished) {
  static_cast<void>(announce({}));
  close(finished);
}

void MatchRunner::serve() {
  for (MatchRound round = announce({}); !round.matchups.empty(); round = announce({})) {
    static_cast<void>(share(round, [](std::uint64_t /*done*/) {}));
  }
  close(/*finished=*/false);
}

void MatchRunner::close(bool finished) {
  partial_.close(job_->cluster().any(finished));
}

std::string MatchRunner::fingerprint(const MatchRound& round) const {
  Json facts = {build_info().revision,
                build_info().version,
                sizeof(Tally),
                round.seed,
                round.bot,
                bots_,
                run_};
  for (const Deck& deck : round.decks) facts.push_back(deck.cards);
  for (const auto& [deck, opponents, games] : round.matchups) {
    facts.push_back({deck, opponents.begin, opponents.end, games.begin, games.end});
  }
  return fingerprint_of(json_text(facts));
}

MatchRound MatchRunner::announce(const MatchRound& round) {
  Cluster& cluster = job_->cluster();
  std::vector<PackedDeck> packed(round.decks.size());
  for (std::size_t deck = 0; deck < packed.size(); ++deck) {
    for (const CardId card : round.decks[deck].cards) packed[deck].push_back(card);
  }
  const RoundHead head = cluster.from_leader(std::vector<RoundHead>{{round.seed, round.bot}})[0];
  MatchRound shared{.seed = head.seed, .bot = static_cast<std::uint32_t>(head.bot)};
  for (const PackedDeck& deck : cluster.from_leader(packed)) {
    shared.decks.push_back({.name = {}, .cards = {deck.begin(), deck.end()}});
  }
  shared.matchups = cluster.from_leader(round.matchups);
  return shared;
}

std::optional<Results> MatchRunner::share(const MatchRound& round,
                                          const std::function<void(std::uint64_t done)>& tick) {
  // The queue's items are the games of the first matchup, then those of the second, and so on.
  std::vector<std::uint64_t> ends;
  ends.reserve(round.matchups.size());
  std::uint64_t items = 0;
  for (const Matchup& matchup : round.matchups) ends.push_back(items += matchup.games.size());

  const std::size_t cards = lineup_->pool().size();
  // The rounds of a generation share their seed, and so do the validations that end a run.
  partial_.begin(round.seed, fingerprint(round),
                 {std::vector<Tally>(round.matchups.size()), std::vector<Trials>(cards)});
  IndexSet missing({0, items});
  Results results = partial_.recover(missing);
  const std::uint64_t wanted = missing.size();

  std::vector<MatchWorker> workers;
  while (std::ssize(workers) < job_->threads()) {
    workers.push_back({GameWorker(*lineup_, round.seed, round.decks)});
  }
  const auto play_batch = [&](int number, IndexRange batch) {
    MatchWorker& worker = workers[number];
    worker.games.clear();
    worker.cards.assign(cards, {});
    for (std::uint64_t item = batch.begin; item < batch.end; ++item) {
      const auto matchup = std::upper_bound(ends.begin(), ends.end(), item) - ends.begin();
      const std::uint64_t index = round.matchups[matchup].games.end - (ends[matchup] - item);
      worker.play(*lineup_, round, matchup, index);
    }
    partial_.add(batch, worker.games, worker.cards);
  };
  const auto show = [&](std::uint64_t done) {
    tick(items - wanted + done);
    return !job_->stopping();
  };
  Cluster& cluster = job_->cluster();
  const std::uint64_t done =
      share_work(cluster, {std::move(missing), job_->threads(), play_batch, show});
  played_ += done;
  if (cluster.any(cluster.leads() && done < wanted)) return std::nullopt;
  return results += add_ranks(cluster, partial_.results());
}

}  // namespace manamill::evolution
