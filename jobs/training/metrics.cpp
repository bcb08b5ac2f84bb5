#include "jobs/training/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMaxMetricsBytes = std::size_t{1} << 30U;

const char* phase_name(const SelfplayPlan& plan, std::uint64_t epoch) {
  if (plan.searches(epoch)) return "search";
  return plan.guides() ? "guided" : "ppo";
}

}  // namespace

void trim_metrics(const Job& job, const std::filesystem::path& file, std::uint64_t epochs) {
  if (!is_present(file)) return;
  const std::string text = read_bytes(file, kMaxMetricsBytes);
  // A log that was once lost starts late, so it is the lines' own numbers that count.
  std::size_t kept = 0;
  for (std::size_t end = 0; (end = text.find('\n', kept)) != std::string::npos; kept = end + 1) {
    const Json line = Json::parse(text.substr(kept, end - kept), nullptr, false);
    if (line.is_object() && line.value("epoch", Json()) >= epochs) break;
  }
  if (kept == text.size()) return;
  if (std::ranges::count(std::string_view(text).substr(kept), '\n') > 1) {
    std::filesystem::path whole = file;
    for (int number = 1; is_present(whole); ++number) {
      whole.replace_filename(fmt::format("metrics-{}.jsonl", number));
    }
    write_sealed(whole, text);
    job.note(fmt::format(
        "warning: model.h5 is missing or older than the log, so learning goes on from epoch {}; "
        "the log so far is kept as {}",
        epochs, whole.string()));
  }
  write_sealed(file, text.substr(0, kept), IfExists::Replace);
}

void append_metrics(const std::filesystem::path& file, const SelfplayPlan& plan,
                    const EpochMetrics& metrics) {
  const learning::TrainingReport& training = metrics.training;
  const std::uint64_t epoch = metrics.epoch;
  Json line = {{"epoch", epoch},
               {"phase", phase_name(plan, epoch)},
               {"games", plan.games_of(epoch).size()},
               {"samples", training.samples},
               {"policy_loss", training.policy_loss},
               {"value_loss", training.value_loss},
               {"q_loss", training.q_loss},
               {"entropy", training.entropy},
               {"kl", training.kl},
               {"clip_fraction", training.clip_fraction},
               {"explained_variance", training.explained_variance},
               {"gradient_norm", training.gradient_norm},
               {"games_per_second", metrics.games_per_second},
               {"samples_per_second", metrics.samples_per_second},
               {"learner_idle", metrics.learner_idle},
               {"policy_lag", plan.searches(epoch) ? 0 : epoch - plan.version_for(epoch)},
               {"opponent", metrics.opponent ? Json(*metrics.opponent) : Json()},
               {"played_with", metrics.played_with},
               {"weights", metrics.weights},
               {"seconds", metrics.seconds}};
  if (metrics.against) {
    line["against"] = {{"random", metrics.against->random}, {"greedy", metrics.against->greedy}};
  }
  append_metrics_line(file, line);
}

void append_metrics_line(const std::filesystem::path& file, const Json& line) {
  std::ofstream stream(file, std::ios::app);
  if (!(stream << json_text(line) << '\n' << std::flush)) {
    throw Error::fault(fmt::format("{}: cannot write: {}", file.string(), system_cause()));
  }
}

std::string progress_line(const SelfplayPlan& plan, const EpochMetrics& metrics) {
  const double left = plan.budget.seconds_left(metrics.epoch + 1, metrics.seconds);
  const learning::TrainingReport& training = metrics.training;
  const std::string score =
      metrics.against ? fmt::format("  {} against greedy", as_percent(metrics.against->greedy))
                      : "";
  return fmt::format(
      "epoch {:>3} {:<6}  policy {:6.3f}  value {:.3f}  entropy {:.3f}  {} games/s  {} left{}",
      metrics.epoch, phase_name(plan, metrics.epoch), training.policy_loss, training.value_loss,
      training.entropy, as_rate(metrics.games_per_second), as_duration(left), score);
}

}  // namespace manamill
