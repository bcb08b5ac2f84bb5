#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "engine/core/ids.hpp"

namespace manamill {

/// A set of object ids, one bit each. Iteration is in rising order over a snapshot, so the set may
/// change inside the loop.
class ObjectSet {
  static constexpr std::size_t kWords = 4;
  using Words = std::array<std::uint64_t, kWords>;

 public:
  struct End {};

  class Iterator {
   public:
    using value_type = ObjectId;
    using difference_type = std::ptrdiff_t;

    explicit constexpr Iterator(const Words& words)
        : word_(words[0]), later_{words[1], words[2], words[3]} {
      skip_empty_words();
    }
    constexpr ObjectId operator*() const {
      return static_cast<ObjectId>(base_ + std::countr_zero(word_));
    }
    constexpr Iterator& operator++() {
      word_ &= word_ - 1;
      skip_empty_words();
      return *this;
    }
    constexpr void operator++(int) { ++*this; }
    constexpr bool operator==(End /*end*/) const { return word_ == 0; }

   private:
    // The words shift down instead of being indexed, which keeps them in registers.
    constexpr void skip_empty_words() {
      while (word_ == 0 && (later_[0] | later_[1] | later_[2]) != 0) {
        word_ = later_[0];
        later_ = {later_[1], later_[2], 0};
        base_ += 64;
      }
    }

    std::uint64_t word_;
    std::array<std::uint64_t, kWords - 1> later_;
    int base_ = 0;
  };

  /// The set of one id; empty for kNoObject.
  [[nodiscard]] static constexpr ObjectSet of(ObjectId id) {
    ObjectSet set;
    if (id != kNoObject) set.add(id);
    return set;
  }

  /// Every id but kNoObject.
  [[nodiscard]] static constexpr ObjectSet all() {
    ObjectSet set;
    set.words_.fill(~std::uint64_t{0});
    set.remove(kNoObject);
    return set;
  }

  constexpr void add(ObjectId id) { words_[id / 64] |= bit(id); }
  constexpr void remove(ObjectId id) { words_[id / 64] &= ~bit(id); }
  constexpr void set(ObjectId id, bool member) { member ? add(id) : remove(id); }
  constexpr void clear() { words_ = {}; }

  [[nodiscard]] constexpr bool has(ObjectId id) const { return (words_[id / 64] & bit(id)) != 0; }
  [[nodiscard]] constexpr bool any() const {
    return (words_[0] | words_[1] | words_[2] | words_[3]) != 0;
  }
  [[nodiscard]] constexpr bool empty() const { return !any(); }
  [[nodiscard]] constexpr int size() const {
    return std::popcount(words_[0]) + std::popcount(words_[1]) + std::popcount(words_[2]) +
           std::popcount(words_[3]);
  }

  /// The lowest id, or kNoObject.
  [[nodiscard]] constexpr ObjectId first() const { return any() ? *begin() : kNoObject; }

  /// The id with `rank` lower ones, or kNoObject.
  [[nodiscard]] constexpr ObjectId nth(int rank) const {
    for (const ObjectId id : *this) {
      if (rank-- == 0) return id;
    }
    return kNoObject;
  }

  [[nodiscard]] constexpr Iterator begin() const { return Iterator(words_); }
  [[nodiscard]] static constexpr End end() { return {}; }

  friend constexpr ObjectSet operator|(const ObjectSet& left, const ObjectSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a | b; });
  }
  friend constexpr ObjectSet operator&(const ObjectSet& left, const ObjectSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a & b; });
  }
  friend constexpr ObjectSet operator-(const ObjectSet& left, const ObjectSet& right) {
    return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
  }
  constexpr ObjectSet& operator|=(const ObjectSet& right) { return *this = *this | right; }
  constexpr ObjectSet& operator&=(const ObjectSet& right) { return *this = *this & right; }
  constexpr ObjectSet& operator-=(const ObjectSet& right) { return *this = *this - right; }
  friend constexpr bool operator==(const ObjectSet&, const ObjectSet&) = default;

 private:
  static constexpr std::uint64_t bit(ObjectId id) { return std::uint64_t{1} << (id % 64U); }

  template <class Operation>
  static constexpr ObjectSet combine(const ObjectSet& left, const ObjectSet& right, Operation op) {
    ObjectSet result;
    result.words_ = {op(left.words_[0], right.words_[0]), op(left.words_[1], right.words_[1]),
                     op(left.words_[2], right.words_[2]), op(left.words_[3], right.words_[3])};
    return result;
  }

  alignas(16) Words words_{};
};

}  // namespace manamill
