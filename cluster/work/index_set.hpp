#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace manamill {

/// The indices from `begin` up to, but without, `end`.
struct IndexRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] std::uint64_t size() const { return end - begin; }
  [[nodiscard]] bool empty() const { return begin == end; }

  friend bool operator==(const IndexRange&, const IndexRange&) = default;
};

/// A set of indices that takes memory only for each unbroken run of them.
class IndexSet {
 public:
  IndexSet() = default;
  explicit IndexSet(IndexRange range) { add(range); }

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Adds indices that the set does not have.
  void add(IndexRange range);

  /// Removes one index, and tells whether it was there.
  bool remove(std::uint64_t index);

  /// Removes the indices of `others` if all of them are there, and tells whether they were.
  bool remove_all(const IndexSet& others);

  /// Its unbroken runs, lowest first.
  [[nodiscard]] std::vector<IndexRange> runs() const;

  /// Removes and gives the lowest indices: `most` of them, or fewer if their run ends first.
  [[nodiscard]] IndexRange take(std::uint64_t most);

 private:
  std::map<std::uint64_t, std::uint64_t> begin_by_end_;
  std::uint64_t size_ = 0;
};

}  // namespace manamill
