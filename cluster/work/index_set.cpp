#include "cluster/work/index_set.hpp"

#include <algorithm>

namespace manamill {

void IndexSet::add(IndexRange range) {
  if (range.empty()) return;
  begin_by_end_.emplace(range.end, range.begin);
  size_ += range.size();
}

bool IndexSet::remove(std::uint64_t index) {
  const auto run = begin_by_end_.upper_bound(index);
  if (run == begin_by_end_.end() || run->second > index) return false;
  if (run->second < index) begin_by_end_.emplace_hint(run, index, run->second);
  run->second = index + 1;
  if (run->second == run->first) begin_by_end_.erase(run);
  --size_;
  return true;
}

IndexRange IndexSet::take(std::uint64_t most) {
  if (empty()) return {};
  auto& [end, begin] = *begin_by_end_.begin();
  const IndexRange taken{.begin = begin, .end = begin + std::min(most, end - begin)};
  begin = taken.end;
  if (begin == end) begin_by_end_.erase(begin_by_end_.begin());
  size_ -= taken.size();
  return taken;
}

}  // namespace manamill
