#include "jobs/drafting/picks/training_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/picks/draft_split.hpp"
#include "learner/draft/draft_model.hpp"

namespace manamill {
namespace {

constexpr double kUsualValidation = 0.05;
constexpr std::size_t kUsualArchetypes = 10;
constexpr std::size_t kUsualMlpWidth = 400;
/// From so many picks on, a wider context model pays.
constexpr std::uint64_t kPicksForWideModel = 200'000;

/// More picks need fewer epochs.
std::uint64_t usual_draft_epochs(const std::string& kind, std::uint64_t picks) {
  const auto scaled = [&](double at_a_million, double most) {
    const double epochs = at_a_million * std::pow(1e6 / static_cast<double>(picks), 0.33);
    return static_cast<std::uint64_t>(std::clamp(std::round(epochs), 2.0, most));
  };
  if (kind == "archetype") return scaled(15, 40);
  return scaled(kind == "mlp" ? 3 : 7, 20);
}

void split_drafts(const DraftTrainOptions& options, const PickTable& table, TrainingPlan& plan) {
  plan.holdout = options.holdout;
  plan.validation = options.validation.value_or(kUsualValidation);
  if (!options.validation && drafts_between(table, options.holdout + plan.validation, 1).empty()) {
    plan.validation = 0;
  }
  plan.validation_drafts =
      drafts_between(table, options.holdout, options.holdout + plan.validation);
  plan.training_drafts = drafts_between(table, options.holdout + plan.validation, 1);
  if (plan.training_drafts.empty()) {
    throw Error::bad_input("--holdout and --validation leave no draft to learn from");
  }
}

}  // namespace

std::string fingerprint_of_picks(const PickTable& table) {
  std::uint64_t hash = 0;
  const auto absorb = [&](const auto& values) {
    for (const auto value : values) hash = hash * kGoldenGamma + static_cast<std::uint16_t>(value);
    hash = mix(hash, values.size());
  };
  for (const std::string& card : table.cards()) absorb(card);
  for (const PickTable::Draft& draft : table.drafts()) {
    absorb(draft.id);
    absorb(table.row(draft.first_row + draft.rows - 1).pool);
  }
  for (std::size_t index = 0; index < table.size(); ++index) {
    const PickRow row = table.row(index);
    absorb(row.pack);
    absorb(std::array<std::size_t, 4>{row.pack_number, row.pick_number, row.pool.size(), row.pick});
  }
  return fmt::format("{} picks, {:016x}", table.size(), hash);
}

Json TrainingPlan::settings(const PickTable& table) const {
  Json settings = {{"data", fingerprint_of_picks(table)},
                   {"model", shape.kind},
                   {"holdout", holdout},
                   {"validation", validation},
                   {shape.kind == "archetype" ? "archetypes" : "width", shape.width},
                   {"networks", networks},
                   {"epochs", epochs}};
  if (shape.kind == "mlp") {
    settings["layers"] = shape.layers;
    settings["no-mask"] = !shape.masked;
  }
  return settings;
}

TrainingPlan plan_training(const DraftTrainOptions& options, const PickTable& table) {
  TrainingPlan plan{
      {options.model, table.cards().size(), 0, options.layers.value_or(1), !options.no_mask}};
  split_drafts(options, table, plan);
  const std::uint64_t picks = picks_in(table, plan.training_drafts);
  plan.epochs = options.epochs.value_or(usual_draft_epochs(options.model, picks));
  if (options.model == "context") {
    const bool wide = picks >= kPicksForWideModel;
    plan.shape.width = options.width.value_or(wide ? 128 : 64);
    plan.networks = options.networks.value_or(wide ? 2 : 4);
  } else {
    plan.shape.width = options.model == "mlp" ? options.width.value_or(kUsualMlpWidth)
                                              : options.archetypes.value_or(kUsualArchetypes);
    plan.networks = options.networks.value_or(1);
  }
  return plan;
}

}  // namespace manamill
