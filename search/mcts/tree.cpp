#include "search/mcts/tree.hpp"

#include <cmath>
#include <utility>

namespace manamill {
namespace {

/// Values vary far more between sampled games than between options, so priors weigh heavily.
constexpr float kExploration = 4;

std::uint64_t decision_key(const Game& game) {
  const Decision& decision = game.decision();
  const State& state = game.state();
  return std::uint64_t{decision.player} | std::uint64_t{kDecisionKinds[decision.kind].code} << 8U |
         std::uint64_t{kSteps[state.step].place} << 16U | std::uint64_t{state.turn} << 24U |
         std::uint64_t{state.stack.size()} << 40U | std::uint64_t{decision.subject} << 56U;
}

/// What both players see of the position. Cards count by name, because samples give them other ids.
std::uint64_t position_key(const Game& game) {
  const State& state = game.state();
  const auto bits = [](auto... numbers) {
    std::uint64_t folded = 0;
    ((folded = (folded + static_cast<std::uint64_t>(numbers)) * kGoldenGamma), ...);
    return scramble(folded);
  };
  std::uint64_t key = bits(state.actions, state.passes, state.counter, state.effects.size(),
                           state.frame.next, state.frame.counter, state.damage.size());
  for (const PlayerState& player : state.players) {
    key = bits(key, player.life, player.hand.size(), player.graveyard.size(), player.lands_played,
               player.mulligans);
  }
  for (const ObjectId id : state.battlefield()) {
    const Object& one = state.objects[id];
    key += bits(one.card, one.controller, one.power, one.toughness, one.damage, one.host,
                one.blocks, one.regenerations, state.tapped.has(id), state.sick.has(id),
                state.attacking.has(id), state.declared.has(id));
  }
  const auto add_entry = [&](const StackEntry& entry) {
    key = bits(key, entry.ability, entry.x);
    for (std::size_t slot = 0; slot < entry.target_count; ++slot) {
      key = bits(key, entry.targets[slot], entry.shares[slot]);
    }
  };
  for (const StackEntry& entry : state.stack) add_entry(entry);
  if (state.frame.active) add_entry(state.frame.entry);
  return mix(key, decision_key(game));
}

/// Copies of a card in a hand or library are the same action, whichever a sample put there.
std::uint64_t action_key(const State& state, const Option& option) {
  std::uint64_t object = option.object;
  if (option.object != kNoObject && !is_player(option.object)) {
    const Object& named = state.objects[option.object];
    if (named.zone == Zone::Hand || named.zone == Zone::Library) object = 256 + named.card;
  }
  return object << 24U | std::uint64_t{static_cast<std::uint16_t>(option.value)} << 8U |
         kVerbs[option.verb].code;
}

float for_seat(Player player, float value) {
  return player == 0 ? value : -value;
}

}  // namespace

void Tree::clear(std::size_t root_options) {
  nodes_.clear();
  edges_.assign(root_options, {});
  if (!buckets_.empty()) buckets_.assign(kFewestBuckets, kNone);
}

Tree::Index Tree::node_among(Index& first, std::uint64_t key) {
  for (Index node = first; node != kNone; node = nodes_[node].sibling) {
    if (nodes_[node].key == key) return node;
  }
  nodes_.push_back({.key = key, .sibling = first});
  return first = static_cast<Index>(nodes_.size() - 1);
}

void Tree::grow_table() {
  buckets_.assign(4 * buckets_.size(), kNone);
  for (Index node = 0; node < nodes_.size(); ++node) {
    nodes_[node].sibling = std::exchange(buckets_[nodes_[node].key % buckets_.size()], node);
  }
}

Tree::Index Tree::child_of(Index edge, const Game& game) {
  if (buckets_.empty()) return node_among(edges_[edge].children, decision_key(game));
  if (nodes_.size() > buckets_.size()) grow_table();
  const std::uint64_t key = position_key(game);
  return node_among(buckets_[key % buckets_.size()], key);
}

bool Tree::match_options(Index node, const Game& game) {
  const auto& options = game.decision().options;
  bool known = true;
  for (std::size_t index = 0; index < options.size(); ++index) {
    const std::uint64_t action = action_key(game.state(), options[index]);
    Index edge = nodes_[node].edges;
    while (edge != kNone && edges_[edge].action != action) edge = edges_[edge].sibling;
    if (edge == kNone) {
      edges_.push_back({.action = action, .sibling = nodes_[node].edges});
      edge = nodes_[node].edges = static_cast<Index>(edges_.size() - 1);
      known = false;
    }
    matched_[index] = edge;
  }
  return known;
}

/// PUCT, with an edge's availability in place of the parent's visits.
std::size_t Tree::select(Index node, std::size_t options) {
  const float usual = nodes_[node].value / static_cast<float>(nodes_[node].visits);
  std::size_t best = 0;
  float best_score = -2;
  for (std::size_t index = 0; index < options; ++index) {
    Edge& edge = edges_[matched_[index]];
    ++edge.available;
    if (edge.prior == 0) continue;
    // The node's own mean steadies an edge's first few values.
    const auto visits = static_cast<float>(edge.visits);
    const float score =
        (edge.value + 8 * usual) / (visits + 8) +
        kExploration * edge.prior * std::sqrt(static_cast<float>(edge.available)) / (visits + 8);
    if (score <= best_score) continue;
    best = index;
    best_score = score;
  }
  return best;
}

float Tree::descend(Game& game, Index edge, Random& random) {
  while (!game.over()) {
    const Player player = game.decision().player;
    const std::size_t options = game.decision().options.size();
    const Index node = child_of(edge, game);
    if (!match_options(node, game)) {
      path_.push_back({node, kNone, player});
      const float value = evaluator_->evaluate_leaf(game, {priors_.data(), options}, random);
      for (std::size_t index = 0; index < options; ++index) {
        edges_[matched_[index]].prior = priors_[index];
      }
      return for_seat(player, value);
    }
    const std::size_t option = select(node, options);
    edge = matched_[option];
    path_.push_back({node, edge, player});
    game.choose(option);
  }
  return result_for(game, 0);
}

float Tree::simulate(Game& game, std::size_t option, Random random) {
  const Player decider = game.decision().player;
  game.choose(option);
  path_.clear();
  const float value = descend(game, static_cast<Index>(option), random);
  for (const Passage& passage : path_) {
    const float own = for_seat(passage.player, value);
    nodes_[passage.node].value += own;
    ++nodes_[passage.node].visits;
    if (passage.edge == kNone) continue;
    edges_[passage.edge].value += own;
    ++edges_[passage.edge].visits;
  }
  return for_seat(decider, value);
}

}  // namespace manamill
