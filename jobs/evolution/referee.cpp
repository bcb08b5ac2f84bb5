#include "jobs/evolution/referee.hpp"

#include <algorithm>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_queue.hpp"
#include "jobs/games/dealer.hpp"

namespace manamill::evolution {
namespace {

struct FixturesHead {
  std::uint64_t seed = 0;
  std::uint64_t bot = 0;
};

using PackedDeck = FixedList<CardId, kMaxDeckSize>;

template <class Value>
std::vector<Value> from_leader(Cluster& cluster, const std::vector<Value>& values) {
  Bytes bytes = pack_values(values);
  cluster.broadcast(bytes);
  return unpack_values<std::vector<Value>>(bytes);
}

Seating seating_of(const Bout& bout, std::uint64_t game, std::uint32_t bot) {
  const std::uint64_t opponent = bout.opponents.begin + game / 2 % bout.opponents.size();
  return {{static_cast<std::uint32_t>(bout.deck), static_cast<std::uint32_t>(opponent)},
          {bot, bot}};
}

/// What one worker keeps, on cache lines of its own.
struct alignas(128) BoutWorker {
  Dealer dealer;
  Results results;

  void play(const Lineup& lineup, const Fixtures& fixtures, std::size_t bout, std::uint64_t index) {
    const Seating seating = seating_of(fixtures.bouts[bout], index, fixtures.bot);
    const StoredGame game = dealer.play(index, seating);
    Tally tally;
    tally.add(game);
    results.bouts[bout] += tally;

    const Deck& deck = fixtures.decks[seating.decks[0]];
    const Game dealt(lineup.pool(), deck, fixtures.decks[seating.decks[1]], game.seed,
                     game.starter);
    note_trial(results.cards, dealt, deck, static_cast<int>(half_points_of(tally)));
  }
};

template <class Sums>
void add_each(std::vector<Sums>& totals, const std::vector<Sums>& more) {
  totals.resize(more.size());
  for (std::size_t place = 0; place < totals.size(); ++place) totals[place] += more[place];
}

/// On rank 0, the totals over all ranks.
template <class Sums>
std::vector<Sums> add_ranks(Cluster& cluster, const std::vector<Sums>& mine) {
  std::vector<Sums> totals;
  for (const Bytes& bytes : cluster.gather(pack_values(mine))) {
    add_each(totals, unpack_values<std::vector<Sums>>(bytes));
  }
  return totals;
}

}  // namespace

std::optional<Results> Referee::play(const Fixtures& fixtures,
                                     const std::function<void(std::uint64_t done)>& tick) {
  if (stop_signalled()) return std::nullopt;
  if (fixtures.bouts.empty()) return Results{};
  return share(announce(fixtures), tick);
}

void Referee::dismiss() {
  static_cast<void>(announce({}));
}

void Referee::serve() {
  for (Fixtures fixtures = announce({}); !fixtures.bouts.empty(); fixtures = announce({})) {
    static_cast<void>(share(fixtures, [](std::uint64_t /*done*/) {}));
  }
}

Fixtures Referee::announce(const Fixtures& fixtures) {
  Cluster& cluster = context_->cluster();
  std::vector<PackedDeck> packed(fixtures.decks.size());
  for (std::size_t deck = 0; deck < packed.size(); ++deck) {
    for (const CardId card : fixtures.decks[deck].cards) packed[deck].push_back(card);
  }
  const FixturesHead head = from_leader<FixturesHead>(cluster, {{fixtures.seed, fixtures.bot}})[0];
  Fixtures shared{.seed = head.seed, .bot = static_cast<std::uint32_t>(head.bot)};
  for (const PackedDeck& deck : from_leader(cluster, packed)) {
    shared.decks.push_back({.name = {}, .cards = {deck.begin(), deck.end()}});
  }
  shared.bouts = from_leader(cluster, fixtures.bouts);
  return shared;
}

std::optional<Results> Referee::share(const Fixtures& fixtures,
                                      const std::function<void(std::uint64_t done)>& tick) {
  // The queue's items are the games of the first bout, then those of the second, and so on.
  std::vector<std::uint64_t> ends;
  ends.reserve(fixtures.bouts.size());
  std::uint64_t items = 0;
  for (const Bout& bout : fixtures.bouts) ends.push_back(items += bout.games.size());

  const Results empty{std::vector<Tally>(fixtures.bouts.size()),
                      std::vector<Trials>(lineup_->pool().size())};
  std::vector<BoutWorker> workers;
  while (std::ssize(workers) < context_->threads()) {
    workers.push_back({Dealer(*lineup_, fixtures.seed, fixtures.decks), empty});
  }
  const auto play_batch = [&](int number, IndexRange batch) {
    for (std::uint64_t item = batch.begin; item < batch.end; ++item) {
      const auto bout = std::upper_bound(ends.begin(), ends.end(), item) - ends.begin();
      const std::uint64_t index = fixtures.bouts[bout].games.end - (ends[bout] - item);
      workers[number].play(*lineup_, fixtures, bout, index);
    }
  };
  const auto show = [&](std::uint64_t done) {
    tick(done);
    return true;
  };
  Cluster& cluster = context_->cluster();
  const std::uint64_t done =
      share_work(cluster, {IndexSet({0, items}), context_->threads(), play_batch, show});
  played_ += done;
  if (done < items) return std::nullopt;

  Results mine;
  for (const BoutWorker& worker : workers) {
    add_each(mine.bouts, worker.results.bouts);
    add_each(mine.cards, worker.results.cards);
  }
  return Results{add_ranks(cluster, mine.bouts), add_ranks(cluster, mine.cards)};
}

}  // namespace manamill::evolution
