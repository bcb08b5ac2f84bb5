#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace manamill::picking {

/// A vector load that straddles two cache lines costs as much as two.
template <class Number>
struct LineAllocator {
  using value_type = Number;
  static constexpr std::align_val_t kLine{64};

  [[nodiscard]] Number* allocate(std::size_t count) {
    return static_cast<Number*>(::operator new(count * sizeof(Number), kLine));
  }
  void deallocate(Number* numbers, std::size_t /*count*/) { ::operator delete(numbers, kLine); }
  friend bool operator==(const LineAllocator&, const LineAllocator&) = default;
};

using AlignedFloats = std::vector<float, LineAllocator<float>>;

}  // namespace manamill::picking
