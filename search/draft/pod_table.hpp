#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/draft/pod_record.hpp"
#include "search/draft/picker.hpp"

namespace manamill {

/// Pickers around a table, who draft any number of pods. Threads share it freely.
class PodTable {
 public:
  /// The press must outlive it.
  PodTable(const BoosterGenerator& generator, int seats, int rounds)
      : generator_(&generator), shape_{seats, rounds, generator.size()} {}

  /// Pickers take the seats by turns: of two, the first has the even ones. `cards` are the set's.
  void add_picker(const PickerSource& source, std::span<const std::string> cards,
                  float temperature = 0);

  [[nodiscard]] const PodShape& shape() const { return shape_; }
  [[nodiscard]] std::size_t pickers() const { return pickers_.size(); }
  [[nodiscard]] std::size_t picker_at(int seat) const { return seat % pickers_.size(); }
  /// Those of all pickers, each name once.
  [[nodiscard]] const std::vector<std::string>& archetypes() const { return archetypes_; }

  /// The pod of that number among those of a seed. Its boosters don't depend on the pickers. Unless
  /// it is `detailed`, the record has no options or preferences.
  [[nodiscard]] PodRecord draft(std::uint64_t seed, std::uint64_t index,
                                bool detailed = false) const;

 private:
  struct Seated {
    std::unique_ptr<Picker> picker;
    float temperature = 0;
    std::vector<std::size_t> columns{};  ///< The places of its archetypes among all.
  };

  void note_turn(const Pod& pod, std::span<const float> preferences, PodRecord& record) const;

  const BoosterGenerator* generator_;
  PodShape shape_;
  std::vector<Seated> pickers_;
  std::vector<std::string> archetypes_;
};

}  // namespace manamill
