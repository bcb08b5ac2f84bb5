#pragma once

#include <array>
#include <vector>

#include "engine/cards/card_pool.hpp"
#include "search/appraisal/ability_hint.hpp"
#include "search/appraisal/combat_model.hpp"
#include "search/appraisal/influence.hpp"

namespace manamill {

struct CardHint {
  Body body;  ///< As it enters, if it is a creature.
  Influence influence;
  Points ability_worth = 0;    ///< The part of a creature's worth that its abilities make.
  Points worth = 0;            ///< In the hand of a player who can cast it.
  Points graveyard_worth = 0;  ///< In a graveyard, from which it can be used.
  Points counter_worth = 0;    ///< Of each counter on it.
  Points tap_cost = 0;         ///< What a creature's controller gives up by tapping it to attack.
  Moments moments = 0;         ///< Those of all its modes.
  AbilityId regenerator = kNoAbility;  ///< Regenerates it or what it enchants, for mana or life.
  AbilityId booster = kNoAbility;      ///< Raises its power or that of what it enchants, for mana.
  AbilityId deadly_trigger = kNoAbility;  ///< Destroys what it meets in combat.
  Uses answers = 0;                       ///< What its abilities can do at instant speed.
  /// The least mana for an ability that could change a combat in a way that the combat model
  /// doesn't know: 0 for a triggered or static one, and kVaries if it has none.
  std::uint8_t combat_mana = kVaries;
  bool watches_plays = false;  ///< Another card's arrival, or paying for it, may trigger it.
  bool plain = false;          ///< A creature whose arrival changes nothing else.
};

/// What the heuristics know of each card, read from its program alone, and the scale on which they
/// weigh it. Immutable, so threads share it freely. The pool must outlive it.
class CardHints {
 public:
  explicit CardHints(const CardPool& pool, const Weights& weights = {});

  [[nodiscard]] const CardPool& pool() const { return *pool_; }
  [[nodiscard]] const Weights& weights() const { return weights_; }
  [[nodiscard]] const AbilityHint& ability(AbilityId id) const { return abilities_[id]; }
  [[nodiscard]] const CardHint& card(CardId id) const { return cards_[id]; }

  /// Each life is dearer than the one above it. Death itself is counted apart.
  [[nodiscard]] Points life_worth(int life) const {
    if (life > kTabledLife) return lives_.back() + 5 * std::min(life - kTabledLife, 1000);
    return lives_[std::max(life, 0)];
  }
  /// Of that many lands together.
  [[nodiscard]] Points lands_worth(int count) const {
    if (count > kTabledLands) return lands_.back() + 10 * (count - kTabledLands);
    return lands_[std::max(count, 0)];
  }
  /// What a player's land number `count` adds.
  [[nodiscard]] Points land_worth(int count) const {
    return lands_worth(count) - lands_worth(count - 1);
  }
  /// Of a creature's size and keywords, beyond this turn.
  [[nodiscard]] Points body_worth(const Body& body) const;
  /// Of having a keyword that `body_worth` doesn't know.
  [[nodiscard]] Points keyword_worth(KeywordId id) const;

 private:
  static constexpr int kTabledLife = 40;
  static constexpr int kTabledLands = 10;

  const CardPool* pool_;
  Weights weights_;
  std::array<Points, kTabledLife + 1> lives_{};
  std::array<Points, kTabledLands + 1> lands_{};
  std::vector<AbilityHint> abilities_;
  std::vector<CardHint> cards_;
};

}  // namespace manamill
