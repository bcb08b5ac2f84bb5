#include "io/shards/card_histories.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace manamill {
namespace {

constexpr std::array<std::pair<const char*, CopySet SeatHistory::*>, 4> kCopyArrays{{
    {"copies/opening", &SeatHistory::opening},
    {"copies/drawn", &SeatHistory::drawn},
    {"copies/fetched", &SeatHistory::fetched},
    {"copies/cast", &SeatHistory::cast},
}};

/// The bytes of a set that the file keeps: enough for its largest deck.
constexpr std::size_t bytes_for(std::size_t deck_size) {
  return (deck_size + 7) / 8;
}

}  // namespace

void store_histories(hdf5::Group& root, const ShardCatalog& catalog,
                     const CardHistories& histories) {
  const std::vector<SeatHistory>& seats = histories.seats;
  const std::size_t games = seats.size() / kPlayers;
  std::size_t width = 1;
  for (const DeckList& deck : catalog.decks) width = std::max(width, bytes_for(deck.cards.size()));

  std::vector<std::uint8_t> cells(seats.size() * width);
  for (const auto& [name, set] : kCopyArrays) {
    for (std::size_t row = 0; row < seats.size(); ++row) {
      std::memcpy(&cells[row * width], (seats[row].*set).words.data(), width);
    }
    root.write(name, cells, {games, kPlayers, width});
  }
  root.write("copies/cast_turn", histories.cast_turns);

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

  std::vector<SeatHistory> seats(games.size() * kPlayers);
  for (const auto& [name, set] : kCopyArrays) {
    const auto cells = root.read_exactly<std::uint8_t>(name, {games.size(), kPlayers, width});
    for (std::size_t row = 0; row < seats.size(); ++row) {
      std::memcpy((seats[row].*set).words.data(), &cells[row * width], width);
    }
  }
  const auto mulligans =
      root.read_exactly<std::uint8_t>("games/mulligans", {games.size(), kPlayers});

  std::size_t casts = 0;
  for (std::size_t row = 0; row < seats.size(); ++row) {
    SeatHistory& seat = seats[row];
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
