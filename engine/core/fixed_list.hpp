#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace manamill {

/// A list that lives inside its owner, so that the owner stays trivially copyable.
/// Adding to a full list breaks the contract: ask `full()` first.
template <class T, std::size_t Capacity>
class FixedList {
  static_assert(Capacity <= UINT16_MAX);

 public:
  using value_type = T;

  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr bool full() const { return size_ == Capacity; }

  constexpr T& operator[](std::size_t index) {
    assert(index < size_);
    return items_[index];
  }
  constexpr const T& operator[](std::size_t index) const {
    assert(index < size_);
    return items_[index];
  }
  constexpr T& back() { return (*this)[size() - 1]; }
  [[nodiscard]] constexpr const T& back() const { return (*this)[size() - 1]; }

  constexpr T* begin() { return items_.data(); }
  constexpr T* end() { return items_.data() + size_; }
  [[nodiscard]] constexpr const T* begin() const { return items_.data(); }
  [[nodiscard]] constexpr const T* end() const { return items_.data() + size_; }

  constexpr void clear() { size_ = 0; }
  constexpr void push_back(const T& item) {
    assert(!full());
    items_[size_++] = item;
  }
  constexpr void pop_back() {
    assert(!empty());
    --size_;
  }
  constexpr void insert(std::size_t index, const T& item) {
    push_back(item);
    for (std::size_t place = size() - 1; place > index && place < Capacity; --place) {
      std::swap(items_[place], items_[place - 1]);
    }
  }
  constexpr void erase(std::size_t index) {
    if (index + 1 < size_) std::copy(begin() + index + 1, end(), begin() + index);
    pop_back();
  }
  /// Keeps the order of what stays.
  template <class Predicate>
  constexpr void erase_if(Predicate unwanted) {
    size_ = static_cast<std::uint16_t>(std::remove_if(begin(), end(), unwanted) - begin());
  }

 private:
  std::uint16_t size_ = 0;
  std::array<T, Capacity> items_{};
};

}  // namespace manamill
