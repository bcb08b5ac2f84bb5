#include "jobs/picks/training_plan.hpp"

#include <fmt/core.h>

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

/// The same for the same picks, whichever files hold them.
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

}  // namespace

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

void TrainingFlags::declare(FlagSet& flags) {
  flags.choice("model", kind_, {"context", "mlp", "archetype"}, "the kind of model");
  flags.number("epochs", epochs_, {1, 100'000}, "passes over the picks (default: by their number)");
  flags.number("holdout", holdout_, {0, 1}, "the share of drafts to set aside for draft eval");
  flags.number("validation", validation_, {0, 1},
               "a further share, scored after each epoch (default: 0.05)");
  flags.number("archetypes", archetypes_, {1, picking::kWidestShape},
               "archetype: how many (default: 10)");
  flags.number("layers", layers_, {1, 2}, "mlp: hidden layers (default: 1)");
  flags.toggle("no-mask", unmasked_, "mlp: learn to choose among all cards, not only the pack's");
  flags.number("width", width_, {picking::kGrain, picking::kWidestShape},
               "of a hidden layer (default: 400 for mlp, 64 or 128 for context)");
  flags.number("networks", networks_, {1, picking::kMostNetworks},
               "how many vote; each trains on one thread (default: 1 for mlp, 2 or 4 for context)");
}

void TrainingFlags::check() const {
  const auto refuse_if = [&](bool wrong, const char* flag) {
    if (!wrong) return;
    throw Error::bad_input(fmt::format("--{} does not go with --model {}", flag, kind_));
  };
  refuse_if(archetypes_ && kind_ != "archetype", "archetypes");
  refuse_if(layers_ && kind_ != "mlp", "layers");
  refuse_if(unmasked_ && kind_ != "mlp", "no-mask");
  refuse_if(width_ && kind_ == "archetype", "width");
  refuse_if(networks_ && kind_ == "archetype", "networks");
  if (width_.value_or(0) % picking::kGrain != 0) {
    throw Error::bad_input(fmt::format("--width must be a multiple of {}", picking::kGrain));
  }
}

void TrainingFlags::split(const PickTable& table, TrainingPlan& plan) const {
  plan.holdout = holdout_;
  plan.validation = validation_.value_or(kUsualValidation);
  if (!validation_ && drafts_between(table, holdout_ + plan.validation, 1).empty()) {
    plan.validation = 0;
  }
  plan.validation_drafts = drafts_between(table, holdout_, holdout_ + plan.validation);
  plan.training_drafts = drafts_between(table, holdout_ + plan.validation, 1);
  if (plan.training_drafts.empty()) {
    throw Error::bad_input("--holdout and --validation leave no draft to learn from");
  }
}

TrainingPlan TrainingFlags::plan_for(const PickTable& table) const {
  TrainingPlan plan{{kind_, table.cards().size(), 0, layers_.value_or(1), !unmasked_}};
  split(table, plan);
  const std::uint64_t picks = picks_in(table, plan.training_drafts);
  plan.epochs = epochs_.value_or(usual_draft_epochs(kind_, picks));
  if (kind_ == "context") {
    const bool wide = picks >= kPicksForWideModel;
    plan.shape.width = width_.value_or(wide ? 128 : 64);
    plan.networks = networks_.value_or(wide ? 2 : 4);
  } else {
    plan.shape.width =
        kind_ == "mlp" ? width_.value_or(kUsualMlpWidth) : archetypes_.value_or(kUsualArchetypes);
    plan.networks = networks_.value_or(1);
  }
  return plan;
}

}  // namespace manamill
