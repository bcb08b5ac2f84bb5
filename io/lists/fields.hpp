#pragma once

// What the headings of a table's columns mean, and the keys of a card in JSON.

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/lists/card_list.hpp"

namespace manamill::lists {

enum class Field : std::uint8_t {
  Name,
  Copies,
  PlainCopies,  ///< Those that aren't foil.
  FoilCopies,
  SideboardCopies,
  Board,
  Category,
  InSideboard,
  InMaybeboard,
  Set,
  Number,
  Rarity,
  Identity,
  Colors,
  Cost,
  Type,
  Layout,
  Face,
  InBoosters,
  Count,
};

/// Which of some headings gives each field.
class Fields {
 public:
  Fields() = default;
  explicit Fields(std::vector<std::string> headings);

  [[nodiscard]] const std::vector<std::string>& headings() const { return headings_; }
  [[nodiscard]] std::optional<std::size_t> operator[](Field field) const {
    return places_[static_cast<std::size_t>(field)];
  }
  void put(Field field, std::size_t place) { places_[static_cast<std::size_t>(field)] = place; }

  /// Where the count is: that of all copies, or else of those that aren't foil.
  [[nodiscard]] std::optional<std::size_t> copies() const;
  [[nodiscard]] bool is_used(std::size_t place) const;
  /// Whether it is unused, and isn't known to be something else than a count or a board.
  [[nodiscard]] bool is_unknown(std::size_t place) const;
  /// Whether it is unused though its heading speaks of counts or of a board.
  [[nodiscard]] bool is_passed_over(std::size_t place) const;
  /// A later heading that is the same as the one of that field.
  [[nodiscard]] std::optional<std::size_t> twin_of(Field field) const;
  /// Whether they are those of CubeCobra's export.
  [[nodiscard]] bool are_of_cube() const;

  /// `values` has one for each heading.
  [[nodiscard]] CardFacts facts_in(std::span<const std::string> values) const;

 private:
  std::vector<std::string> headings_;
  std::vector<std::string> words_;
  std::array<std::optional<std::size_t>, static_cast<std::size_t>(Field::Count)> places_{};
};

}  // namespace manamill::lists
