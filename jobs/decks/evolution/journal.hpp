#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "io/json/json.hpp"

namespace manamill::evolution {

/// The finished steps of a run, one sealed file each. A step depends on nothing but the settings
/// and the steps before it, so resuming is doing it all again and finding most of it done.
class Journal {
 public:
  /// Keeps them in the run's `folder`. `settings` has all that affects the steps.
  Journal(std::filesystem::path folder, const Json& settings);

  /// Throws what `step` would for any of the kept steps, and writes nothing.
  void check() const;
  /// Makes the folder ready for new steps.
  void begin() const;

  /// The result of the step of that name: the kept one, or else what `work` gives, which is then
  /// kept. Nothing if `work` gives nothing. Throws Error for a damaged or foreign file.
  [[nodiscard]] std::optional<Json> step(const std::string& name,
                                         const std::function<std::optional<Json>()>& work) const;

 private:
  [[nodiscard]] std::string checksum_of(const std::string& name, const Json& result) const;

  std::filesystem::path folder_;
  std::string run_;  ///< A fingerprint of the settings.
};

}  // namespace manamill::evolution
