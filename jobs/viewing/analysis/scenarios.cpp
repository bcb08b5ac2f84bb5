#include "jobs/viewing/analysis/scenarios.hpp"

#include "io/files/text_file.hpp"
#include "io/scenarios/scenario_file.hpp"

namespace manamill {

JobResult run_scenario(const std::vector<std::string>& files, Job& job) {
  std::vector<scenario::Scenario> scenarios;
  for (const std::string& file : files) {
    const auto more = parse_scenarios(job.whole_pool(), read_text(file));
    scenarios.insert(scenarios.end(), more.begin(), more.end());
  }

  Json results = Json::array();
  std::size_t failed = 0;
  for (const scenario::Scenario& one : scenarios) {
    const std::string failure = scenario::run(job.whole_pool(), one, job.seed()).failure;
    results.push_back({{"name", one.name}, {"failure", failure.empty() ? Json() : Json(failure)}});
    failed += failure.empty() ? 0 : 1;
  }
  return {
      .json = {{"passed", scenarios.size() - failed}, {"failed", failed}, {"scenarios", results}},
      .status = failed == 0 ? JobResult::Status::Done : JobResult::Status::Failed};
}

}  // namespace manamill
