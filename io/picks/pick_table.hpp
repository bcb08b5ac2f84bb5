#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace manamill {

/// A card as its place in a table of names.
using CardPlace = std::uint16_t;

inline constexpr CardPlace kNoCardPlace = UINT16_MAX;
inline constexpr std::size_t kMostPickCards = 30'000;  ///< Different names in one table.
inline constexpr std::size_t kMostPackCards = 255;     ///< Also the last pack and pick number.
inline constexpr std::size_t kMostPoolCards = 4095;

/// One decision of one drafter. Packs and pools list a card once for each copy. Two cards taken at
/// once are two rows with the same numbers.
struct PickRow {
  std::uint8_t pack_number = 0;  ///< From 0, as is `pick_number`.
  std::uint8_t pick_number = 0;
  std::span<const CardPlace> pack;
  std::span<const CardPlace> pool;  ///< Before this pick. A table gives it in the order taken.
  CardPlace pick = 0;
  std::uint32_t line = 0;  ///< Its line or row in the file that it was read from.
};

/// What 17Lands says of a drafter. What it doesn't say is negative.
struct Drafter {
  float win_rate = -1;
  std::int32_t games = -1;
  std::int8_t rank = -1;  ///< From 0 for bronze to 5 for mythic.
};

/// Picks by draft and in order, at about 45 bytes each. A draft is one seat's picks. Some of them
/// may be missing, in which case the later pools tell what was taken.
class PickTable {
 public:
  struct Draft {
    std::string id;
    Drafter drafter;
    std::size_t first_row = 0;
    std::size_t rows = 0;
  };

  PickTable() = default;
  explicit PickTable(std::vector<std::string> cards) : cards_(std::move(cards)) {}

  [[nodiscard]] const std::vector<std::string>& cards() const { return cards_; }
  [[nodiscard]] const std::vector<Draft>& drafts() const { return drafts_; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  /// Its spans last until the next `add`.
  [[nodiscard]] PickRow row(std::size_t index) const;

  /// The place of that name, which is added if it is new.
  [[nodiscard]] CardPlace place_of(const std::string& card);

  /// Appends a pick, whose pack and pool may be in any order. It goes on with the last draft if it
  /// has that id, comes later, and its pool holds all of the last one. Else it starts a draft.
  void add(std::string_view draft_id, const PickRow& row, const Drafter& drafter = {});

 private:
  struct Row {
    std::uint32_t pack_start;
    std::uint32_t pool_start;
    std::uint32_t line;
    std::uint16_t pool_size;
    CardPlace pick;
    std::uint8_t pack_size;
    std::uint8_t pack_number;
    std::uint8_t pick_number;
  };

  [[nodiscard]] bool follows_last(std::string_view draft_id, const PickRow& row) const;
  /// False, with nothing changed, if the row's pool lacks a card of the last one.
  [[nodiscard]] bool extend_pool(const PickRow& row);

  std::vector<std::string> cards_;
  std::vector<Draft> drafts_;
  std::deque<Row> rows_;
  std::vector<CardPlace> packs_;
  std::vector<CardPlace> pools_;     ///< Each draft's last pool. Earlier ones are its beginnings.
  std::vector<std::int16_t> spare_;  ///< By card. All are zero between calls.
};

}  // namespace manamill
