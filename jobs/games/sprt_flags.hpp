#pragma once

// The sequential test of `sim --sprt`, as users set it and see it.

#include <optional>
#include <string>

#include "jobs/cli/flags.hpp"
#include "jobs/games/series.hpp"
#include "jobs/ratings/sprt.hpp"

namespace manamill {

class SprtFlags {
 public:
  void declare(FlagSet& flags);

  /// Nothing without --sprt. Throws Error for flags that don't fit together.
  [[nodiscard]] std::optional<Sprt> test() const;

  /// Adds the test, if there is one, to a run's settings.
  void add_to(Json& settings) const;
  /// Has the test, if there is one, end the series.
  void apply_to(Series& series) const;

 private:
  bool wanted_ = false;
  Sprt sprt_;
  std::string scale_ = "logistic";
  std::uint64_t step_ = Series{}.least_stage;
};

[[nodiscard]] Json sprt_json(const Sprt& sprt, const PairCounts& pairs);
[[nodiscard]] std::string sprt_text(const Sprt& sprt, const PairCounts& pairs);

}  // namespace manamill
