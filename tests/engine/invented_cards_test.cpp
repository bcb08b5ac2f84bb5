// Users write cards that nobody has seen. These are made by splicing the built-in cards' words at
// random: whatever compiles must play without a fault, and the rest must be refused as bad input.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "engine/core/error.hpp"
#include "engine/game/audit.hpp"
#include "engine/library/card_library.hpp"
#include "tests/engine/board.hpp"
#include "tests/engine/soak_settings.hpp"

namespace manamill {
namespace {

class Inventor {
 public:
  explicit Inventor(std::uint64_t seed) : random_(seed) {
    for (std::size_t id = 0; id < base_.size(); ++id) {
      if (!base_.is_token(id) && !base_.text(id).rules.empty()) models_.push_back(id);
    }
  }

  /// The text of a card that compiles.
  std::string invent(std::size_t number) {
    for (;;) {
      const SourceFile file{"invented", draft(number)};
      try {
        CardLibrary({.own = {file}}).check_own_cards();
        return file.text;
      } catch (const Error& error) {
        EXPECT_EQ(error.cause(), Error::Cause::BadInput);
      }
    }
  }

 private:
  const CardText& any_card() { return base_.text(models_[random_.below(models_.size())]); }

  static Phrases words_of(const std::string& rule) {
    Phrases words;
    std::istringstream stream(rule);
    for (std::string word; stream >> word;) words.push_back(word);
    return words;
  }

  /// The start of `rule` and the end of another; or the whole of it, and more statements.
  std::string splice(const std::string& rule) {
    const std::string& donor = any_card().rules.back();
    if (random_.below(8) == 0) return rule + "; " + donor.substr(donor.find(':') + 1);
    Phrases words = words_of(rule);
    const Phrases more = words_of(donor);
    words.resize(1 + random_.below(words.size()));
    words.insert(words.end(), more.begin() + random_.below(more.size()), more.end());
    return fmt::format("{}", fmt::join(words, " "));
  }

  std::string draft(std::size_t number) {
    const CardText& model = any_card();
    std::string text = fmt::format("card Invention {}\ntype: {}\n", number, model.type_line);
    if (!model.mana_cost.empty())
      text += model.mana_cost.starts_with("{X}") ? "cost: {X}\n" : "cost: {1}\n";
    if (!model.power.empty()) text += "size: 2/2\n";
    for (std::size_t index = 0; index + 1 < model.rules.size(); ++index)
      text += model.rules[index] + "\n";
    return text + splice(model.rules.back()) + "\n";
  }

  const CardPool& base_ = built_in_pool();
  std::vector<CardId> models_;
  Random random_;
};

std::string first_fault(Game game, Random& random) {
  while (!game.over()) {
    if (game.decision().options.empty()) return "a dead end";
    if (random.below(4) == 0) {
      if (std::string fault = audit(game.state()); !fault.empty()) return fault;
    }
    game.choose(random.below(game.decision().options.size()));
  }
  return "";
}

TEST(InventedCards, PlayWithoutAFault) {
  const std::uint64_t first = soak_setting("MANAMILL_SOAK_FIRST", 0);
  const Phrases decks = stock_deck_names();
  for (std::uint64_t round = first; round < first + soak_setting("MANAMILL_SOAK_POOLS", 12);
       ++round) {
    Inventor inventor(round);
    std::string text;
    for (int card = 0; card < 10; ++card) text += inventor.invent(card);
    const CardPool pool = whole_pool_with(std::array{SourceFile{"invented", text}});

    Random random(round);
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      Deck deck = *find_stock_deck(pool, decks[random.below(decks.size())]);
      for (int card = 0; card < 10; ++card) {
        deck.cards.insert(deck.cards.end(), 3, pool.require(fmt::format("Invention {}", card)));
      }
      const Game game(pool, deck, deck, seed, 0, {.manual_mana = seed == 0, .turn_cap = 40});
      ASSERT_EQ(first_fault(game, random), "") << "in round " << round << " with\n" << text;
    }
  }
}

}  // namespace
}  // namespace manamill
