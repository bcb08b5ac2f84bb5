// Holds the combat model to the engine, on random fights between the pool's creatures.

#include <gtest/gtest.h>

#include "engine/game/describe.hpp"
#include "search/appraisal/combat_sides.hpp"
#include "tests/search/scene.hpp"

namespace manamill {
namespace {

/// The creatures that the model claims to know: all but those whose other abilities act in combat,
/// or whose death changes the others.
Lines modelled_creatures(const CardHints& hints) {
  const CardPool& pool = hints.pool();
  Lines names;
  for (std::size_t number = 0; number < pool.size(); ++number) {
    const auto id = static_cast<CardId>(number);
    const CardHint& hint = hints.card(id);
    const bool is_known = hint.combat_mana > 0 || hint.body.deadly || hint.body.doomed;
    const bool changes_others = std::ranges::any_of(pool.card(id).statics, [&](AbilityId ability) {
      return has_op(pool, pool.ability(ability), Op::Pump) ||
             has_op(pool, pool.ability(ability), Op::SetSize);
    });
    if (hint.body.has(trait::kCreature) && !pool.is_token(id) && is_known && !changes_others) {
      names.emplace_back(pool.name(id));
    }
  }
  return names;
}

Side random_side(const Lines& creatures, Random& random) {
  const Lines tricks{"Giant Growth", "Healing Salve", "Fog",
                     "Shock",        "Fit of Rage",   "Howl from Beyond"};
  const Lines special{"Drudge Skeletons", "River Boa", "Thicket Basilisk", "Longbow Archer"};
  const auto one_of = [&](const Lines& names) {
    return names[random.below(static_cast<std::uint32_t>(names.size()))];
  };
  Side side{.life = 60, .board = {"2 Plains", "2 Swamp", "2 Mountain", "2 Forest"}};
  for (std::uint32_t count = 1 + random.below(5); count > 0; --count) {
    side.board.push_back(one_of(random.below(4) == 0 ? special : creatures));
  }
  if (random.below(2) == 0) side.hand.push_back(one_of(tricks));
  return side;
}

bool is_modelled_play(const View& view, const Option& option) {
  if (option.verb != Verb::Activate) return true;
  const Ability& ability = view.pool().ability(view.activated_ability(option.object, option.value));
  return has_op(view.pool(), ability, Op::Regenerate) || has_op(view.pool(), ability, Op::Pump);
}

/// Makes random attacks, blocks and plays. True if that ends with damage about to be dealt.
bool play_to_blocks(Game& game, Random& random) {
  while (!game.over() && comes_before(game.view().step(), Step::FirstStrikeDamage)) {
    const View view = game.view();
    const auto& options = game.decision().options;
    const std::size_t choice = random.below(static_cast<std::uint32_t>(options.size()));
    const bool has_priority = game.decision().kind == DecisionKind::Priority;
    if (has_priority && view.step() == Step::Blockers && view.stack().empty() && choice == 0) {
      return true;
    }
    const bool waits = view.step() != Step::Blockers || !is_modelled_play(view, options[choice]);
    game.choose(has_priority && waits ? 0 : choice);
  }
  return false;
}

/// Passes until combat is over, and assigns damage as the model would.
void finish_combat(Game& game, Board& board) {
  while (!game.over() && comes_before(game.view().step(), Step::Main2)) {
    const View view = game.view();
    const Decision& decision = game.decision();
    ObjectId victim = kNoObject;
    if (decision.kind == DecisionKind::Damage) {
      board.look_at(view);
      victim = next_to_damage(view, decision.subject, [&](ObjectId id) { return board.body(id); });
    }
    const Option* found = std::ranges::find_if(decision.options, [&](const Option& option) {
      return victim != kNoObject && option.object == victim;
    });
    game.choose(found == decision.options.end() ? 0 : found - decision.options.begin());
  }
}

std::string names_of(const Game& game, const ObjectSet& ids) {
  std::string names;
  for (const ObjectId id : ids)
    names += name_of(game.state(), id) + " " + std::to_string(id) + "; ";
  return names;
}

TEST(CombatModel, ForetellsWhoDiesAndWhatLifeIsLeft) {
  const CardHints hints(built_in_pool());
  const Lines creatures = modelled_creatures(hints);
  EXPECT_GT(creatures.size(), 100U);
  Board board(hints);
  int deaths = 0;
  int gangs = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const Side attacking = random_side(creatures, random);
    Game game = scene(attacking, random_side(creatures, random));
    if (!play_to_blocks(game, random)) continue;

    const Game before = game;
    const View view = before.view();
    board.look_at(view);
    ObjectSet dead;
    for (const ObjectId id : view.attacking()) dead |= casualties(board, id);
    const int damage = damage_through(view, view.attacking() - view.blocked(), {});
    const int life = std::min(view.life(1), lethal_damage(view, 1) - damage);
    deaths += dead.size();
    gangs += view.blocking().size() > view.blocked().size() ? 1 : 0;

    finish_combat(game, board);
    SCOPED_TRACE(testing::Message() << "seed " << seed << ": " << names_of(before, view.attacking())
                                    << "blocked by " << names_of(before, view.blocking()));
    EXPECT_EQ(names_of(before, dead), names_of(before, view.creatures() - game.view().creatures()));
    EXPECT_EQ(life, game.view().life(1));
  }
  EXPECT_GT(deaths, 2000);
  EXPECT_GT(gangs, 300);
}

}  // namespace
}  // namespace manamill
