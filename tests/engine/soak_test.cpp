// Random games on random decks from the whole pool, with every invariant checked on the way.
// MANAMILL_SOAK_GAMES and MANAMILL_SOAK_FIRST choose a longer or another slice of the games.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "engine/game/audit.hpp"
#include "engine/game/view.hpp"
#include "engine/library/card_library.hpp"
#include "tests/engine/soak_settings.hpp"

namespace manamill {
namespace {

/// Decks of one to five colours, with a few cards in several copies so that they meet each other.
class DeckDealer {
 public:
  explicit DeckDealer(const CardPool& pool) {
    for (std::size_t id = 0; id < pool.size(); ++id) {
      if (pool.is_token(id)) continue;
      const Traits traits = pool.card(id).traits;
      const bool is_land = has_any(traits, trait::kLand);
      for (unsigned colors = 1; colors <= trait::kColors; ++colors) {
        if (has_any(traits, trait::kBasic)) {
          if (has_any(traits >> trait::kLandTypeShift, colors)) basics_[colors].push_back(id);
        } else if (!has_any(traits, trait::kColors & ~colors)) {
          (is_land ? lands_ : spells_)[colors].push_back(id);
        }
      }
    }
  }

  Deck deal(Random& random) const {
    unsigned colors = 0;
    for (unsigned left = random.below(8) == 0 ? 8 : 1 + random.below(2); left > 0; --left) {
      colors |= 1U << random.below(kColorCount);
    }
    Deck deck{"random", {}};
    const auto fill = [&](const std::vector<CardId>& from, std::size_t size, unsigned copies) {
      while (deck.cards.size() < size) {
        const std::size_t count =
            std::min<std::size_t>(1 + random.below(copies), size - deck.cards.size());
        deck.cards.insert(deck.cards.end(), count, from[random.below(from.size())]);
      }
    };
    fill(basics_[colors], 20, 2);
    fill(lands_[colors], 24, 2);
    fill(spells_[colors], 60, random.below(2) == 0 ? 1 : 4);
    return deck;
  }

 private:
  std::array<std::vector<CardId>, 32> basics_;
  std::array<std::vector<CardId>, 32> lands_;
  std::array<std::vector<CardId>, 32> spells_;
};

/// Both players' knowledge, which between them covers everything but the libraries' order.
std::uint64_t both_views(const Game& game) {
  return mix(View(game.state(), 0).fingerprint(), View(game.state(), 1).fingerprint());
}

std::string check_sample(const Game& game, Random& random) {
  const View view = game.view();
  const std::uint64_t seed = random.next();
  Random first(seed);
  Random second(seed);
  Game sample = view.sample(first);
  if (sample.view().fingerprint() != view.fingerprint()) return "a sample changes the view";
  if (std::string fault = audit(sample.state()); !fault.empty()) return "in a sample: " + fault;

  // Two games with the same view give the same sample, whose future is the same too.
  Game twin = view.sample(random).view().sample(second);
  for (int step = 0; step < 30 && !sample.over() && !twin.over(); ++step) {
    const std::size_t index = random.below(sample.decision().options.size());
    if (index >= twin.decision().options.size()) break;
    sample.choose(index);
    twin.choose(index);
  }
  return both_views(sample) == both_views(twin) ? "" : "a sample depends on hidden cards";
}

class Soak {
 public:
  explicit Soak(std::uint32_t audit_one_in) : audit_one_in_(audit_one_in) {}

  /// Returns the first fault, or "".
  std::string play(std::uint64_t index) {
    Random random(mix(1, index));
    const Deck first = dealer_.deal(random);
    const Deck second = dealer_.deal(random);
    const GameOptions options{.manual_mana = index % 10 == 3, .distinct_copies = index % 7 == 2};
    const std::uint64_t seed = random.next();
    Game game(pool_, first, second, seed, index % 2, options);
    Game clone = game;
    std::size_t cloned_at = 0;
    const std::size_t clone_after = random.below(200);
    choices_.clear();
    while (!game.over()) {
      if (std::string fault = check_decision(game, random); !fault.empty()) return fault;
      if (choices_.size() == clone_after) {
        clone = game;
        cloned_at = clone_after;
      }
      const std::size_t choice = random.below(game.decision().options.size());
      note(game, game.decision().options[choice]);
      game.choose(choice);
    }
    capped += game.outcome() == Outcome::Capped ? 1 : 0;
    if (!ends_alike(game, clone, cloned_at)) return "a clone goes its own way";
    Game replay(pool_, first, second, seed, index % 2, options);
    return ends_alike(game, replay, 0) ? "" : "a replay goes its own way";
  }

  [[nodiscard]] std::vector<std::string> never_played() const {
    std::vector<std::string> names;
    for (std::size_t id = 0; id < pool_.size(); ++id) {
      if (!pool_.is_token(id) && !played_[id]) names.push_back(pool_.name(id));
    }
    return names;
  }

  std::uint64_t capped = 0;
  std::uint64_t decisions = 0;

 private:
  std::string check_decision(const Game& game, Random& random) const {
    std::string fault = game.decision().options.empty() ? "a dead end" : "";
    const std::uint64_t draw = random.next();
    Random own(draw);
    if (fault.empty() && draw % audit_one_in_ == 0) fault = audit(game.state());
    if (fault.empty() && draw % (audit_one_in_ * 16) == 0) fault = check_sample(game, own);
    if (fault.empty()) return fault;
    return fmt::format("decision {} ({}): {}", choices_.size(), name_of(game.decision().kind),
                       fault);
  }

  void note(const Game& game, const Option& option) {
    choices_.push_back(option);
    ++decisions;
    if (option.verb == Verb::Play || option.verb == Verb::Cast) {
      played_[game.state().objects[option.object].card] = true;
    }
  }

  bool ends_alike(const Game& game, Game& copy, std::size_t from) const {
    for (std::size_t place = from; place < choices_.size(); ++place) {
      const std::optional<std::size_t> index = copy.find(choices_[place]);
      if (!index) return false;
      copy.choose(*index);
    }
    return copy.over() && both_views(copy) == both_views(game);
  }

  const CardPool& pool_ = built_in_pool();
  DeckDealer dealer_{pool_};
  std::uint32_t audit_one_in_;
  std::vector<Option> choices_;
  std::vector<bool> played_ = std::vector<bool>(pool_.size());
};

TEST(Soak, RandomGamesKeepEveryInvariant) {
  const std::uint64_t games = soak_setting("MANAMILL_SOAK_GAMES", 2000);
  const std::uint64_t first = soak_setting("MANAMILL_SOAK_FIRST", 0);
  Soak soak(soak_setting("MANAMILL_SOAK_AUDIT_ONE_IN", 8));
  for (std::uint64_t index = first; index < first + games; ++index) {
    ASSERT_EQ(soak.play(index), "") << "in game " << index;
  }
  fmt::print("{} games, {} decisions, {} capped\n", games, soak.decisions, soak.capped);
  EXPECT_LT(soak.capped * 1000, games);
  EXPECT_EQ(soak.never_played(), std::vector<std::string>{});
}

}  // namespace
}  // namespace manamill
