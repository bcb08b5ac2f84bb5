#include "jobs/run/lineup/deck_labels.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "io/files/text_file.hpp"

namespace manamill {

DeckKey key_of(const DeckList& deck) {
  if (deck.name.starts_with(kDraftedPrefix)) return {deck.name, "drafted"};
  std::vector<std::string> cards = deck.cards;
  std::sort(cards.begin(), cards.end());
  std::string list;
  for (const std::string& card : cards) list.append(card).push_back('\n');
  return {deck.name, fingerprint_of(list)};
}

std::vector<std::string> labels_of(std::span<const DeckKey> decks) {
  std::map<std::string, std::set<std::string>> versions;
  for (const DeckKey& deck : decks) versions[deck.name].insert(deck.fingerprint);
  std::vector<std::string> labels;
  labels.reserve(decks.size());
  for (const DeckKey& deck : decks) {
    labels.push_back(versions[deck.name].size() > 1 ? deck.long_name() : deck.name);
  }
  return labels;
}

}  // namespace manamill
