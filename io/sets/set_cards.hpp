#pragma once

#include <map>
#include <set>
#include <string>

#include "io/json/json.hpp"
#include "io/lists/card_list.hpp"
#include "io/sets/set_file.hpp"

namespace manamill {

/// Gathers the cards of a set's file, in which a name may have several printings and faces.
class SetCards {
 public:
  /// The pool must outlive it.
  SetCards(std::string file, const CardPool& pool) : file_(std::move(file)), pool_(&pool) {}

  /// `where` follows the file's name in messages, such as ":12" or ": card 3". A card without
  /// `copies` is a printing, and all of those are one copy. Throws Error, also past kMostSetCards.
  void add(const std::string& name, const CardFacts& facts, const std::string& where,
           std::optional<unsigned> copies = std::nullopt);
  /// The same for a name, or an object such as MTGJSON's or Scryfall's.
  void add_json(const Json& card, const std::string& where);

  /// The cards and their copies, as yet without boosters. Throws Error if there are none.
  [[nodiscard]] LoadedSet finish() const;

 private:
  /// Counts the cards that one warning is about.
  struct Remark {
    std::size_t cards = 0;
    std::string first;  ///< Its place and name.

    void add(const std::string& where, const std::string& name);
  };

  struct Gathered {
    SetCard card;
    std::uint64_t copies = 0;
    std::uint64_t copies_in_boosters = 0;
  };

  [[nodiscard]] SetCard described(const std::string& name, const CardFacts& facts,
                                  const std::string& where);

  std::string file_;
  const CardPool* pool_;
  std::map<std::string, Gathered> cards_;  ///< By folded name.
  Remark undraftable_;
  Remark unknown_;
  Remark unrated_;
  Remark uncolored_;
  std::set<std::string> possible_counts_;
};

}  // namespace manamill
