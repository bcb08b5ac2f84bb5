#include "jobs/drafting/selfplay/draft_learner.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/core/abandonment.hpp"
#include "io/files/folder.hpp"
#include "io/shards/shard_reader.hpp"
#include "jobs/run/dispensable.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/training/metrics.hpp"

namespace manamill {
namespace {

constexpr const char* kDraftMetricsFile = "metrics.jsonl";
/// Sets the tuning's pods apart from those that are played.
constexpr std::uint64_t kStyleStream = UINT64_MAX - 3;

/// A shard's decks, with their cards as places among `names`, which are sorted.
std::vector<std::vector<DraftCard>> drafted_decks_of(const ShardReader& shard,
                                                     const std::vector<std::string>& names) {
  std::vector<std::vector<DraftCard>> decks;
  for (const DeckList& list : shard.catalog().decks) {
    std::vector<DraftCard>& deck = decks.emplace_back();
    for (const std::string& name : list.cards) {
      const auto found = std::ranges::lower_bound(names, name);
      if (found == names.end() || *found != name) {
        throw shard.root().damaged("names/cards", "has '" + name + "', which is not in the set");
      }
      deck.push_back(static_cast<DraftCard>(found - names.begin()));
    }
  }
  return decks;
}

}  // namespace

DraftLearner::DraftLearner(const DraftSetup& setup)
    : Learner(setup.plan.budget),
      setup_(&setup),
      out_(setup.job.out()),
      checkpoint_{setup.defaults, setup.defaults.values},
      regression_(setup.set, setup.worths) {
  if (!is_present(model_file())) return;
  read_dispensable("to learn again from the shards",
                   [&] { read_draft_checkpoint(model_file(), checkpoint_, regression_); });
}

void DraftLearner::check_shard(const ShardReader& shard, std::uint64_t /*epoch*/) const {
  static_cast<void>(drafted_decks_of(shard, setup_->defaults.cards));
}

void DraftLearner::begin() {
  trim_metrics(setup_->job, out_ / kDraftMetricsFile, checkpoint_.epochs);
  start_clock(checkpoint_.seconds);
}

Bytes DraftLearner::weights(std::uint64_t epoch) const {
  return pack_values(needs(epoch) == learnt() ? checkpoint_.weights.values : checkpoint_.previous);
}

std::optional<std::string> DraftLearner::learn(const std::vector<std::filesystem::path>& shards,
                                               double games_per_second,
                                               std::function<bool()> abandoned) {
  Findings findings;
  for (const std::filesystem::path& path : shards) {
    if (abandoned()) return std::nullopt;
    study_shard(path, findings);
  }
  improve_picker();
  checkpoint_.seconds = seconds();
  // In this order a crash leaves a line too many, which resuming trims, and never a gap.
  std::string line = log_epoch(findings, games_per_second);
  ++checkpoint_.epochs;
  write_draft_checkpoint(model_file(), checkpoint_, regression_);
  return line;
}

void DraftLearner::study_shard(const std::filesystem::path& path, Findings& findings) {
  const ShardReader shard(path);
  const auto decks = drafted_decks_of(shard, setup_->defaults.cards);
  for (const StoredGame& game : shard.results()) {
    const std::vector<DraftCard>& first = decks[game.decks[0]];
    const std::vector<DraftCard>& second = decks[game.decks[1]];
    const unsigned half_points = first_seat_half_points(game.outcome);
    const int result = static_cast<int>(half_points) - 1;
    const double agreement = result * (regression_.strength(first) - regression_.strength(second));
    findings.foreseen_halves += (agreement >= 0 ? 1 : 0) + (agreement > 0 ? 1 : 0);
    if (is_baseline_pod(game.index / kTrainingPodGames)) {
      ++findings.baseline_games;
      findings.baseline_half_points += half_points;
    }
    regression_.add_game(first, second, result);
  }
}

void DraftLearner::improve_picker() {
  regression_.fit();
  const std::vector<double> values = regression_.card_values();
  const CardStandings standings{&setup_->set, values, setup_->worths};
  checkpoint_.style = improved_style(
      standings, checkpoint_.style, setup_->games.builder(),
      [&](const DraftDeck& deck) {
        throw_if_abandoned();
        return regression_.strength(deck);
      },
      mix(mix(setup_->job.seed(), kStyleStream), checkpoint_.epochs));
  checkpoint_.previous = std::move(checkpoint_.weights.values);
  checkpoint_.weights = weights_in_style(standings, checkpoint_.style);
}

std::string DraftLearner::log_epoch(const Findings& findings, double games_per_second) const {
  const std::uint64_t epoch = checkpoint_.epochs;
  const std::uint64_t games = games_of(epoch).size();
  const auto share = [](std::uint64_t halves, std::uint64_t count) {
    return static_cast<double>(halves) / static_cast<double>(2 * count);
  };
  const double accuracy = share(findings.foreseen_halves, games);
  const Json score = findings.baseline_games == 0
                         ? Json()
                         : Json(share(findings.baseline_half_points, findings.baseline_games));
  append_metrics_line(out_ / kDraftMetricsFile, {{"epoch", epoch},
                                                 {"pods", setup_->plan.epoch_pods},
                                                 {"games", games},
                                                 {"score", score},
                                                 {"score_games", findings.baseline_games},
                                                 {"accuracy", accuracy},
                                                 {"style", checkpoint_.style.knobs},
                                                 {"games_per_second", games_per_second},
                                                 {"seconds", checkpoint_.seconds}});

  const double left = budget().seconds_left(epoch + 1, checkpoint_.seconds);
  return fmt::format("epoch {:>3}  against archetype {}  winners foreseen {}  {} games/s  {} left",
                     epoch, score.is_null() ? "-" : as_percent(score), as_percent(accuracy),
                     as_rate(games_per_second), as_duration(left));
}

}  // namespace manamill
