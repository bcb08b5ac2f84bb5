#include "jobs/statistics/game_counts.hpp"

namespace manamill {
namespace {

template <class Key, class Counts>
void add_by_key(std::map<Key, Counts>& sums, const std::map<Key, Counts>& more) {
  for (const auto& [key, counts] : more) sums[key] += counts;
}

/// Writes plain values as they lie, and a text or a map after its length.
struct CountsPacker {
  Bytes bytes;

  template <class Plain>
  void put(const Plain& value) {
    append(pack_value(value));
  }
  void put(const std::string& text) {
    put(text.size());
    append(pack_values(text));
  }
  void put(const DeckKey& key) { put(CardPair(key.name, key.fingerprint)); }
  void put(const CardPair& texts) {
    put(texts.first);
    put(texts.second);
  }
  template <class Key, class Value>
  void put(const std::map<Key, Value>& map) {
    put(map.size());
    for (const auto& [key, value] : map) {
      put(key);
      put(value);
    }
  }
  void append(const Bytes& more) { bytes.insert(bytes.end(), more.begin(), more.end()); }
};

struct CountsUnpacker {
  std::span<const std::byte> rest;

  template <class Plain>
  void get(Plain& value) {
    value = unpack_value<Plain>(take(sizeof(Plain)));
  }
  void get(std::string& text) { text = unpack_values<std::string>(take(length())); }
  void get(DeckKey& key) {
    get(key.name);
    get(key.fingerprint);
  }
  void get(CardPair& texts) {
    get(texts.first);
    get(texts.second);
  }
  template <class Key, class Value>
  void get(std::map<Key, Value>& map) {
    for (std::size_t left = length(); left > 0; --left) {
      Key key;
      get(key);
      get(map[key]);
    }
  }
  std::size_t length() { return unpack_value<std::size_t>(take(sizeof(std::size_t))); }
  Bytes take(std::size_t count) {
    if (count > rest.size()) throw Error::fault("a message has the wrong length");
    const auto taken = std::exchange(rest, rest.subspan(count)).first(count);
    return {taken.begin(), taken.end()};
  }
};

template <class Whole, class Visit>
void for_each_part(Whole& totals, Visit visit) {
  visit(totals.games);
  visit(totals.decks);
  visit(totals.cards);
  visit(totals.pairs);
  visit(totals.decks_met);
  visit(totals.bots_met);
  visit(totals.other_revisions);
  visit(totals.with_bottomed);
  visit(totals.without_bottomed);
  visit(totals.notes);
}

}  // namespace

GameCounts& GameCounts::operator+=(const GameCounts& more) {
  games += more.games;
  add_by_key(decks, more.decks);
  add_by_key(cards, more.cards);
  add_by_key(pairs, more.pairs);
  add_by_key(decks_met, more.decks_met);
  add_by_key(bots_met, more.bots_met);
  add_by_key(other_revisions, more.other_revisions);
  with_bottomed += more.with_bottomed;
  without_bottomed += more.without_bottomed;
  add_by_key(notes, more.notes);
  return *this;
}

Bytes GameCounts::pack() const {
  CountsPacker packer;
  for_each_part(*this, [&](const auto& part) { packer.put(part); });
  return packer.bytes;
}

GameCounts GameCounts::unpack(const Bytes& bytes) {
  GameCounts totals;
  CountsUnpacker unpacker{bytes};
  for_each_part(totals, [&](auto& part) { unpacker.get(part); });
  return totals;
}

bool forms_pairs(std::string_view card) {
  return card != "Plains" && card != "Island" && card != "Swamp" && card != "Mountain" &&
         card != "Forest";
}

}  // namespace manamill
