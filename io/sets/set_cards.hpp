#pragma once

#include <map>
#include <string>

#include "io/json/json.hpp"
#include "io/sets/set_file.hpp"

namespace manamill {

/// Gathers the cards of a set's file, in which a name may have several printings and faces.
class SetCards {
 public:
  /// The pool must outlive it.
  SetCards(std::string file, const CardPool& pool) : file_(std::move(file)), pool_(&pool) {}

  /// Takes a name, or an object with the keys of MTGJSON or Scryfall. `where` follows the file's
  /// name in messages, such as ":12" or ": card 3". Throws Error.
  void add(const Json& card, const std::string& where);

  /// The cards, as yet without boosters. Throws Error if there are none or too many.
  [[nodiscard]] LoadedSet finish() const;

 private:
  /// Counts the cards that one warning is about.
  struct Remark {
    std::size_t cards = 0;
    std::string first;  ///< Its place and name.

    void add(const std::string& where, const std::string& name);
  };

  void read_facts(const Json& object, const std::string& where, SetCard& card) const;

  std::string file_;
  const CardPool* pool_;
  std::map<std::string, SetCard> cards_;  ///< By folded name.
  Remark undraftable_;
  Remark unknown_;
  Remark unrated_;
};

}  // namespace manamill
