#include "cluster/work/index_set.hpp"

#include <algorithm>

namespace manamill {

void IndexSet::add(IndexRange range) {
  if (range.empty()) return;
  size_ += range.size();
  if (const auto before = begin_by_end_.extract(range.begin)) range.begin = before.mapped();
  const auto after = begin_by_end_.upper_bound(range.end);
  if (after != begin_by_end_.end() && after->second == range.end) {
    after->second = range.begin;
  } else {
    begin_by_end_.emplace_hint(after, range.end, range.begin);
  }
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

bool IndexSet::remove_all(const IndexSet& others) {
  for (const auto& [end, begin] : others.begin_by_end_) {
    const auto run = begin_by_end_.lower_bound(end);
    if (run == begin_by_end_.end() || run->second > begin) return false;
  }
  for (const auto& [end, begin] : others.begin_by_end_) {
    const auto run = begin_by_end_.extract(begin_by_end_.lower_bound(end));
    size_ -= run.key() - run.mapped();
    add({run.mapped(), begin});
    add({end, run.key()});
  }
  return true;
}

std::vector<IndexRange> IndexSet::runs() const {
  std::vector<IndexRange> all;
  all.reserve(begin_by_end_.size());
  for (const auto& [end, begin] : begin_by_end_) all.push_back({begin, end});
  return all;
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
