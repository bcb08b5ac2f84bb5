#pragma once

#include <filesystem>
#include <string>

#include "jobs/tournament/standings.hpp"

namespace manamill {

/// A tournament's results, for programs and for people. Its arguments must outlive it.
class TournamentReport {
 public:
  TournamentReport(const TournamentPlan& plan, const TournamentResult& result)
      : plan_(&plan), result_(&result), standings_(standings_of(plan.entrants.size(), result)) {}

  /// Without anything that tells of this one job.
  [[nodiscard]] Json json() const;
  [[nodiscard]] std::string text() const;

  /// Writes tournament.json into the run's folder, in place of an earlier job's.
  void store(const std::filesystem::path& run) const;

 private:
  [[nodiscard]] Json standing_json(const Standing& standing) const;
  [[nodiscard]] Json matchups_json() const;
  [[nodiscard]] Json rounds_json() const;
  [[nodiscard]] std::string standings_text() const;
  [[nodiscard]] std::string matchups_text() const;

  const TournamentPlan* plan_;
  const TournamentResult* result_;
  std::vector<Standing> standings_;
};

}  // namespace manamill
