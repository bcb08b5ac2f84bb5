#include "jobs/run/epochs/training_budget.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/runs/run_folder.hpp"

namespace manamill {

std::uint64_t TrainingBudget::setting(const std::string& command, const std::string& out) const {
  require_within(limits());
  if (!epochs && !minutes) throw Error::bad_input(command + " needs --epochs N or --minutes M");
  return epochs.value_or(recorded_count(out, "epochs").value_or(0));
}

double TrainingBudget::seconds_left(std::uint64_t done, double seconds) const {
  double left = minutes.value_or(INFINITY) * 60 - seconds;
  const double pace = seconds / static_cast<double>(done);
  if (epochs) left = std::min(left, pace * static_cast<double>(*epochs - done));
  return std::max(left, 0.0);
}

std::optional<std::uint64_t> recorded_count(const std::string& out, const char* key) {
  if (!holds_run(out)) return std::nullopt;
  const Json value = read_run(out)["config"][key];
  return value.is_number_unsigned() ? std::optional(value.get<std::uint64_t>()) : std::nullopt;
}

}  // namespace manamill
