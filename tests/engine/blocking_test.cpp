// The engine asks for blockers one at a time. The declarations that it can reach that way must be
// exactly those that rule 509.1 allows.

#include <set>

#include "tests/engine/board.hpp"

namespace manamill {
namespace {

/// For each blocker, the attacker that it blocks or kNoObject.
using Blocks = std::vector<ObjectId>;

struct KnownAttacker {
  ObjectId id = kNoObject;
  bool flies = false;
  bool menace = false;
  bool one_blocker = false;
  int lures = 0;
};

struct BlockPlanner {
  std::vector<KnownAttacker> attackers;
  std::vector<std::pair<ObjectId, bool>> blockers;  ///< With whether each flies.
  Board board;
};

BlockPlanner random_combat(Random& random) {
  BlockPlanner planner;
  Board& board = planner.board;
  const bool familiar_ground = random.below(5) == 0;
  if (familiar_ground) board.put(0, Zone::Battlefield, {"Familiar Ground"});
  for (unsigned left = 1 + random.below(3); left > 0; --left) {
    const unsigned kind = random.below(4);
    const int lures = std::array{0, 0, 1, 1, 2}[random.below(5)];
    planner.attackers.push_back({Position::id_of(board.position.cards.size()), kind >= 2, kind == 3,
                                 kind == 1 || familiar_ground, lures});
    board.put(0, Zone::Battlefield,
              {std::array{"Python", "Stalking Tiger", "Wind Drake", "Wind Spirit"}[kind]});
    for (int lure = 0; lure < lures; ++lure) board.enchant("Lure", lure);
  }
  for (unsigned left = 1 + random.below(4); left > 0; --left) {
    const bool flies = random.below(3) != 0;
    planner.blockers.emplace_back(Position::id_of(board.position.cards.size()), flies);
    board.put(1, Zone::Battlefield, {flies ? "Storm Crow" : "Horned Turtle"});
  }
  return planner;
}

/// How many requirements the blocks obey; negative if they break a restriction.
int obeyed(const BlockPlanner& planner, const Blocks& blocks) {
  int count = 0;
  for (const KnownAttacker& attacker : planner.attackers) {
    int blockers = 0;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      if (blocks[index] != attacker.id) continue;
      if (attacker.flies && !planner.blockers[index].second) return -1;
      ++blockers;
    }
    if ((attacker.menace && blockers == 1) || (attacker.one_blocker && blockers > 1)) return -1;
    count += blockers * attacker.lures;
  }
  return count;
}

std::set<Blocks> legal_blocks(const BlockPlanner& planner) {
  std::set<Blocks> all{{}};
  for (std::size_t blocker = 0; blocker < planner.blockers.size(); ++blocker) {
    std::set<Blocks> longer;
    for (Blocks blocks : all) {
      blocks.push_back(kNoObject);
      longer.insert(blocks);
      for (const KnownAttacker& attacker : planner.attackers) {
        blocks.back() = attacker.id;
        longer.insert(blocks);
      }
    }
    all = longer;
  }
  int most = 0;
  for (const Blocks& blocks : all) most = std::max(most, obeyed(planner, blocks));
  std::erase_if(all, [&](const Blocks& blocks) { return obeyed(planner, blocks) != most; });
  return all;
}

void reach_blocks(const BlockPlanner& planner, const Game& game, std::set<Blocks>& reached) {
  const Decision& decision = game.decision();
  if (game.state().step == Step::Blockers && decision.kind == DecisionKind::Priority) {
    Blocks blocks;
    for (const auto& [id, flies] : planner.blockers)
      blocks.push_back(game.state().objects[id].blocks);
    reached.insert(blocks);
    return;
  }
  // Everything attacks, and then every way to block is tried.
  for (std::size_t index = decision.kind == DecisionKind::Attack ? 1 : 0;
       index < decision.options.size(); ++index) {
    Game next = game;
    next.choose(index);
    reach_blocks(planner, next, reached);
  }
}

TEST(Blocking, ReachesExactlyTheLegalDeclarations) {
  Random random(3);
  for (int round = 0; round < 400; ++round) {
    const BlockPlanner planner = random_combat(random);
    std::set<Blocks> reached;
    reach_blocks(planner, planner.board.start({.distinct_copies = true, .every_priority = true}),
                 reached);
    ASSERT_EQ(reached, legal_blocks(planner)) << "in round " << round;
  }
}

}  // namespace
}  // namespace manamill
