#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/pick_data/pick_reader.hpp"
#include "jobs/cli/context.hpp"
#include "jobs/cli/flags.hpp"

namespace manamill {

/// --data and the filters, for every command that reads recorded picks.
class PickFlags {
 public:
  void declare(FlagSet& flags);

  /// Throws Error with file, line and cause.
  [[nodiscard]] PickData read() const;

  /// The filters, as settings of a run.
  void add_to(Json& settings) const;

 private:
  std::vector<std::string> paths_;
  std::optional<float> win_rate_;
  std::optional<int> games_;
  std::string rank_;
  bool skip_bad_rows_ = false;
};

/// Tells the user what was left out or guessed, and adds the counts to a command's result.
void account_for(const PickData& data, const Context& context, Json& result);

}  // namespace manamill
