#include "io/picks/draft_split.hpp"

#include "engine/core/random.hpp"

namespace manamill {

double draft_lot(std::string_view id) {
  std::uint64_t hash = 0;
  for (const char letter : id) hash = mix(hash, static_cast<unsigned char>(letter));
  return Random(hash).unit();
}

std::vector<std::uint32_t> drafts_between(const PickTable& table, double low, double high) {
  std::vector<std::uint32_t> drafts;
  for (std::uint32_t draft = 0; draft < table.drafts().size(); ++draft) {
    const double lot = draft_lot(table.drafts()[draft].id);
    if (lot >= low && lot < high) drafts.push_back(draft);
  }
  return drafts;
}

std::uint64_t picks_in(const PickTable& table, std::span<const std::uint32_t> drafts) {
  std::uint64_t picks = 0;
  for (const std::uint32_t draft : drafts) picks += table.drafts()[draft].rows;
  return picks;
}

}  // namespace manamill
