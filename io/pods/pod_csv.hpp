#pragma once

#include <string>

#include "io/pods/pod_log.hpp"

namespace manamill {

/// Spells pods as 17Lands spells its draft data: a row for each pick, a seat's rows together, with
/// a count of every card in the pack and in the pool.
class PodCsv {
 public:
  explicit PodCsv(PodHeading heading);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string rows(const PodRecord& pod) const;

 private:
  void append_counts(std::span<const DraftCard> cards, std::string& text) const;

  PodHeading heading_;
  std::string zeros_;  ///< ",0" for each card.
};

}  // namespace manamill
