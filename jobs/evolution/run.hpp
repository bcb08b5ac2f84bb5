#pragma once

#include <filesystem>
#include <string>

#include "jobs/evolution/generation.hpp"
#include "jobs/evolution/journal.hpp"
#include "jobs/evolution/validation.hpp"

namespace manamill::evolution {

/// Rank 0's part of `evolve`: takes the run in a folder from wherever it stands to its end.
class Run {
 public:
  /// The folder is that of the open run. The other arguments must outlive this.
  Run(Context& context, const Plan& plan, Referee& referee, const std::filesystem::path& folder);

  /// Evolves and then validates, leaving the log and the decks in the folder. Gives the command's
  /// JSON, in which "finished" is false if a signal has stopped the job.
  [[nodiscard]] Json complete();

  /// The last finished generation.
  [[nodiscard]] const Generation& generation() const { return generation_; }

 private:
  [[nodiscard]] bool evolve();
  /// Writes the log and the best deck as they stand.
  void publish() const;
  [[nodiscard]] bool score_winner(Json& result);
  [[nodiscard]] bool score_archive(Json& result);
  [[nodiscard]] std::optional<Json> score(std::string_view label, const Validation& validation);

  Context* context_;
  const Plan* plan_;
  Referee* referee_;
  std::filesystem::path folder_;
  Journal journal_;
  Generation generation_;
  std::string log_;
};

}  // namespace manamill::evolution
