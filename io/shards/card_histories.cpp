#include "io/shards/card_histories.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace manamill {
namespace {

struct CopyArray {
  const char* name;
  CopySet SeatHistory::*set;
  hdf5::Packing packing;
};

/// Inflating the sets that are noise would take most of the time of `stats`, to save a few bytes.
constexpr std::array<CopyArray, 4> kCopyArrays{{
    {"copies/opening", &SeatHistory::opening, hdf5::Packing::Quick},
    {"copies/drawn", &SeatHistory::drawn, hdf5::Packing::Quick},
    {"copies/fetched", &SeatHistory::fetched, hdf5::Packing::Repeats},
    {"copies/cast", &SeatHistory::cast, hdf5::Packing::Quick},
}};

/// The bytes of a set that the file keeps: enough for its largest deck.
constexpr std::size_t bytes_for(std::size_t deck_size) {
  return (deck_size + 7) / 8;
}

/// The set in the first `width` bytes. Copying a fixed length and masking it is the quicker way.
CopySet set_at(std::span<const std::uint8_t> bytes, std::size_t width, const CopySet& mask) {
  CopySet set;
  if (bytes.size() >= sizeof(set.words)) {
    std::memcpy(set.words.data(), bytes.data(), sizeof(set.words));
  } else {
    std::memcpy(set.words.data(), bytes.data(), width);
  }
  return set & mask;
}

}  // namespace

void store_histories(hdf5::Group& root, const ShardCatalog& catalog,
                     const CardHistories& histories) {
  const std::vector<SeatHistory>& seats = histories.seats;
  const std::size_t games = seats.size() / kPlayers;
  std::size_t width = 1;
  for (const DeckList& deck : catalog.decks) width = std::max(width, bytes_for(deck.cards.size()));

  std::vector<std::uint8_t> cells(seats.size() * width);
  for (const auto& [name, set, packing] : kCopyArrays) {
    for (std::size_t row = 0; row < seats.size(); ++row) {
      std::memcpy(&cells[row * width], (seats[row].*set).words.data(), width);
    }
    root.write(name, cells, {games, kPlayers, width}, packing);
  }
  root.write("copies/cast_turn", histories.cast_turns, {}, hdf5::Packing::Quick);

  cells.clear();
  for (const SeatHistory& seat : seats) cells.push_back(seat.mulligans);
  root.write("games/mulligans", cells, {games, kPlayers});
}

CardHistories load_histories(const hdf5::Group& root, const std::vector<StoredGame>& games) {
  std::vector<CopySet> whole_decks;
  std::size_t width = 1;
  for (const std::uint32_t size : root.read<std::uint32_t>("decks/size")) {
    if (size > kMaxDeckSize) throw root.damaged("decks/size", "is too large for a deck");
    whole_decks.push_back(CopySet::first(size));
    width = std::max(width, bytes_for(size));
  }

  std::array<std::vector<std::uint8_t>, kCopyArrays.size()> cells;
  for (std::size_t array = 0; array < cells.size(); ++array) {
    cells[array] =
        root.read_exactly<std::uint8_t>(kCopyArrays[array].name, {games.size(), kPlayers, width});
  }
  const auto mulligans =
      root.read_exactly<std::uint8_t>("games/mulligans", {games.size(), kPlayers});

  const CopySet mask = CopySet::first(8 * width);
  std::vector<SeatHistory> seats;
  seats.reserve(mulligans.size());
  std::size_t casts = 0;
  for (std::size_t row = 0; row < mulligans.size(); ++row) {
    SeatHistory& seat = seats.emplace_back();
    for (std::size_t array = 0; array < cells.size(); ++array) {
      seat.*kCopyArrays[array].set =
          set_at(std::span(cells[array]).subspan(row * width), width, mask);
    }
    const std::size_t deck = games[row / kPlayers].decks[row % kPlayers];
    if (deck >= whole_decks.size() || (seat.held() | whole_decks[deck]) != whole_decks[deck]) {
      throw root.damaged("copies", "names a card that the deck doesn't have");
    }
    seat.mulligans = mulligans[row];
    casts += seat.cast.size();
  }
  return {std::move(seats), root.read_exactly<std::uint16_t>("copies/cast_turn", {casts})};
}

}  // namespace manamill
