#include "jobs/run/games/repeats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/error.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

std::string original_words(const RepeatFinder::Copy& copy) {
  return copy.original.empty() ? "other shards" : copy.original.string();
}

}  // namespace

bool is_within(std::span<const IndexRange> ranges, std::uint64_t index) {
  const auto range = std::ranges::upper_bound(ranges, index, {}, &IndexRange::end);
  return range != ranges.end() && range->begin <= index;
}

std::vector<IndexRange> RepeatFinder::add(const std::filesystem::path& shard,
                                          const std::string& run,
                                          std::vector<std::uint64_t> indices) {
  if (indices.empty()) return {};
  std::ranges::stable_sort(indices);
  if (std::ranges::adjacent_find(indices) != indices.end()) {
    throw Error::bad_input(
        fmt::format("{}: damaged: '{}/index' has a number twice", shard.string(), unit_));
  }
  Run& seen = runs_[run.empty() ? canonical(shard).string() : run];
  IndexSet repeats;
  for (const std::uint64_t index : indices) {
    if (!seen.unseen.remove(index)) repeats.add({index, index + 1});
  }
  distinct_ += indices.size() - repeats.size();
  const auto [same, is_new] = seen.shards.try_emplace({indices.front(), indices.back()}, shard);
  if (!repeats.empty()) copies_.push_back({shard, is_new ? "" : same->second, repeats.size()});
  return repeats.runs();
}

void RepeatFinder::tell(const Job& job) const {
  constexpr std::size_t kMostNamed = 20;
  for (const Copy& copy : std::span(copies_).first(std::min(copies_.size(), kMostNamed))) {
    job.note(fmt::format("{}: repeats {} {} of {}, which count once.", copy.path.string(),
                         with_commas(copy.repeats), unit_, original_words(copy)));
  }
  if (copies_.size() > kMostNamed) {
    job.note(fmt::format("So do {} more shards.", with_commas(copies_.size() - kMostNamed)));
  }
}

void RepeatFinder::refuse_copies() const {
  if (copies_.empty()) return;
  throw Error::bad_input(fmt::format("{}: does not belong to this run: {} of {} are in it again",
                                     copies_.front().path.string(), unit_,
                                     original_words(copies_.front())));
}

}  // namespace manamill
