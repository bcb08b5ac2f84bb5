#include "jobs/evolution/referee.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cluster/ranks/signals.hpp"
#include "cluster/work/work_queue.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/build_info.hpp"
#include "io/runs/run_identity.hpp"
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
  // Of the batch under way.
  std::vector<std::pair<std::size_t, Tally>> games{};
  std::vector<Trials> cards{};

  void play(const Lineup& lineup, const Fixtures& fixtures, std::size_t bout, std::uint64_t index) {
    const Seating seating = seating_of(fixtures.bouts[bout], index, fixtures.bot);
    const StoredGame game = dealer.play(index, seating);
    Tally tally;
    tally.add(game);
    games.emplace_back(bout, tally);

    const Deck& deck = fixtures.decks[seating.decks[0]];
    const Game dealt(lineup.pool(), deck, fixtures.decks[seating.decks[1]], game.seed,
                     game.starter);
    note_trial(cards, dealt, deck, static_cast<int>(half_points_of(tally)));
  }
};

/// On rank 0, the totals over all ranks.
Results add_ranks(Cluster& cluster, const Results& mine) {
  const std::vector<Bytes> bouts = cluster.gather(pack_values(mine.bouts));
  const std::vector<Bytes> cards = cluster.gather(pack_values(mine.cards));
  Results totals;
  for (std::size_t rank = 0; rank < bouts.size(); ++rank) {
    totals += {unpack_values<std::vector<Tally>>(bouts[rank]),
               unpack_values<std::vector<Trials>>(cards[rank])};
  }
  return totals;
}

}  // namespace

Referee::Referee(Context& context, const Lineup& lineup)
    : context_(&context),
      lineup_(&lineup),
      run_(run_identity(shards_of_run(context.settings().out))),
      bots_(json_text(lineup.settings()["bots"])),
      interim_(context.settings().out, context.cluster().rank(), context.settings().seal_time()) {}

std::optional<Results> Referee::play(const Fixtures& fixtures,
                                     const std::function<void(std::uint64_t done)>& tick) {
  if (stop_signalled()) return std::nullopt;
  if (fixtures.bouts.empty()) return Results{};
  return share(announce(fixtures), tick);
}

void Referee::dismiss(bool finished) {
  static_cast<void>(announce({}));
  close(finished);
}

void Referee::serve() {
  for (Fixtures fixtures = announce({}); !fixtures.bouts.empty(); fixtures = announce({})) {
    static_cast<void>(share(fixtures, [](std::uint64_t /*done*/) {}));
  }
  close(/*finished=*/false);
}

void Referee::close(bool finished) {
  interim_.close(context_->cluster().any(finished));
}

std::string Referee::fingerprint(const Fixtures& fixtures) const {
  Json facts = {build_info().revision,
                build_info().version,
                sizeof(Tally),
                fixtures.seed,
                fixtures.bot,
                bots_,
                run_};
  for (const Deck& deck : fixtures.decks) facts.push_back(deck.cards);
  for (const auto& [deck, opponents, games] : fixtures.bouts) {
    facts.push_back({deck, opponents.begin, opponents.end, games.begin, games.end});
  }
  return fingerprint_of(json_text(facts));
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

  const std::size_t cards = lineup_->pool().size();
  // The rounds of a generation share their seed, and so do the validations that end a run.
  interim_.begin(fixtures.seed, fingerprint(fixtures),
                 {std::vector<Tally>(fixtures.bouts.size()), std::vector<Trials>(cards)});
  IndexSet missing({0, items});
  Results results = interim_.recover(missing);
  const std::uint64_t wanted = missing.size();

  std::vector<BoutWorker> workers;
  while (std::ssize(workers) < context_->threads()) {
    workers.push_back({Dealer(*lineup_, fixtures.seed, fixtures.decks)});
  }
  const auto play_batch = [&](int number, IndexRange batch) {
    BoutWorker& worker = workers[number];
    worker.games.clear();
    worker.cards.assign(cards, {});
    for (std::uint64_t item = batch.begin; item < batch.end; ++item) {
      const auto bout = std::upper_bound(ends.begin(), ends.end(), item) - ends.begin();
      const std::uint64_t index = fixtures.bouts[bout].games.end - (ends[bout] - item);
      worker.play(*lineup_, fixtures, bout, index);
    }
    interim_.add(batch, worker.games, worker.cards);
  };
  const auto show = [&](std::uint64_t done) {
    tick(items - wanted + done);
    return true;
  };
  Cluster& cluster = context_->cluster();
  const std::uint64_t done =
      share_work(cluster, {std::move(missing), context_->threads(), play_batch, show});
  played_ += done;
  if (cluster.any(cluster.leads() && done < wanted)) return std::nullopt;
  return results += add_ranks(cluster, interim_.results());
}

}  // namespace manamill::evolution
