#include "search/greedy/quick_answers.hpp"

#include <cstdlib>

#include "search/greedy/mana.hpp"
#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

/// Life is not given away below this.
constexpr int kLifeReserve = 5;

Points agrees(const Option& option, bool yes) {
  return (option.verb != Verb::No) == yes ? 0 : kSecondBest;
}

/// The controller of a permanent or spell, the owner of any other card, or the player themselves.
Player side_of(const View& view, ObjectId id) {
  if (is_player(id)) return id;
  const Zone zone = view.zone(id);
  return zone == Zone::Battlefield || zone == Zone::Stack ? view.object(id).controller
                                                          : view.owner(id);
}

Points worth_anywhere(Board& board, ObjectId id) {
  const View& view = board.view();
  if (view.zone(id) != Zone::Battlefield) return board.worth_in_hand(id, view.owner(id));
  const ObjectId host = view.object(id).host;
  return board.permanent_worth(id) + (host == kNoObject ? 0 : board.permanent_worth(host) / 2);
}

Points target_score(Board& board, const Decision& decision, const Option& option) {
  const View& view = board.view();
  if (option.verb == Verb::No) return 0;
  const StackEntry* entry = view.in_progress();
  if (view.current_instruction() != kNoInstruction) {
    // The target of another spell is being changed.
    for (const StackEntry& waiting : view.stack()) {
      if (waiting.source == decision.subject) entry = &waiting;
    }
  }
  const AbilityHint& hint = board.hints().ability(entry->ability);
  const Points rank = target_rank(board, hint, decision.player, option.object);
  const bool survives = hint.only_damage && view.creatures().has(option.object) &&
                        board.body(option.object).need() > hint.damage;
  return survives ? rank / 16 : rank;
}

/// A creature gets what kills it, and a player what nobody else needs.
Points share_score(Board& board, const Decision& decision, const Option& option) {
  const bool is_creature = board.view().creatures().has(decision.subject);
  return kSecondBest *
         std::abs(option.value - (is_creature ? board.body(decision.subject).need() : 1));
}

ObjectId victim_of(Board& board, const Decision& decision) {
  const ObjectId victim =
      next_to_damage(board.view(), decision.subject, [&](ObjectId id) { return board.body(id); });
  // With nothing left to kill, any blocker will do.
  return victim == kNoObject ? decision.options[0].object : victim;
}

Points damage_score(const View& view, const Option& option, ObjectId victim) {
  if (victim == option.object) return 0;
  const bool is_twin = view.card_id(victim) == view.card_id(option.object) &&
                       view.assigned_to(victim) == view.assigned_to(option.object);
  return is_twin ? kSecondBest : 2 * kSecondBest;
}

/// The colour that the hand lacks most, and failing that the one that it uses most.
Points color_score(const Board& board, Player player, int color) {
  const View& view = board.view();
  Points score = 0;
  for (const ObjectId id : view.hand(player)) {
    ManaCost cost = view.card(id).cost;
    if (color >= kColorCount || cost.pips[color] == 0) continue;
    const bool lacks = !view.can_pay(player, cost);
    --cost.pips[color];
    score += lacks && view.can_pay(player, cost) ? 40 : 5;
  }
  return score;
}

/// An opponent's land gets a type that their deck has no use for.
Points land_type_score(Board& board, const Decision& decision, int color) {
  const View& view = board.view();
  const ObjectId subject = decision.subject;
  ObjectId land = view.zone(subject) == Zone::Battlefield ? view.object(subject).host : kNoObject;
  if (const StackEntry* entry = view.in_progress(); land == kNoObject && entry) {
    land = entry->target_count > 0 ? entry->targets[0] : kNoObject;
  }
  if (view.permanents(decision.player).has(land)) return color_score(board, decision.player, color);
  return board.deck(other(decision.player)).colors[color] > 0 ? 2 * kSecondBest : 0;
}

Points shape_score(const Board& board, ObjectId subject, int number) {
  const Shape& shape = board.view().card(subject).shapes[number];
  return board.hints().body_worth(
      {.traits = shape.traits, .power = shape.power, .toughness = shape.toughness});
}

/// Raises by the least that it can, while the prize is worth the life and some life remains.
Points bid_score(Board& board, const Decision& decision, const Option& option) {
  const View& view = board.view();
  const CardHints& hints = board.hints();
  if (option.verb == Verb::No) return 0;
  const int life = view.life(decision.player);
  const int their_life = view.life(other(decision.player));
  const int high = view.in_progress()->that_many;
  if (option.value != high + 1 || life - option.value < kLifeReserve || high >= their_life) {
    return kNever;
  }
  return 2 * board.permanent_worth(decision.subject) -
         (hints.life_worth(life) - hints.life_worth(life - option.value)) -
         (hints.life_worth(their_life) - hints.life_worth(their_life - high));
}

/// A permanent stays tapped while that holds down something of the opponent's.
bool wants_to_untap(const View& view, const Decision& decision) {
  return std::ranges::none_of(view.effects(), [&](const Effect& effect) {
    return effect.source == decision.subject && effect.duration == Duration::WhileTapped &&
           view.permanents(other(decision.player)).has(effect.object);
  });
}

bool accepts_offer(const View& view, Player player) {
  const InstructionId at = view.current_instruction();
  if (at == kNoInstruction) return true;
  const Instruction& first = view.pool().instruction(at + 1);
  return first.op != Op::PayLife ||
         view.life(player) - view.evaluate(first.amount, *view.in_progress()) >= kLifeReserve;
}

Points pick_score(Board& board, const Decision& decision, const Option& option) {
  const View& view = board.view();
  if (option.verb == Verb::No) return 0;
  const bool is_good =
      is_picked_for_good(board.pool(), board.pool().ability(view.in_progress()->ability),
                         view.current_instruction(), view.zone(option.object));
  const Points worth = worth_anywhere(board, option.object);
  return is_good == (side_of(view, option.object) == decision.player) ? worth : -worth;
}

/// What the opponent has on the stack comes first, and then the attacker that would hurt most.
Points source_score(Board& board, const Decision& decision, const Option& option) {
  const View& view = board.view();
  if (option.verb == Verb::No) return 0;
  Points score = 0;
  for (const StackEntry& entry : view.stack()) {
    if (entry.source == option.object) score += 10 * board.hints().ability(entry.ability).hurt;
  }
  if ((view.attacking() | view.blocking()).has(option.object) &&
      side_of(view, option.object) != decision.player) {
    const bool is_unblocked = (view.attacking() - view.blocked()).has(option.object);
    score += is_unblocked ? 9 * board.body(option.object).unblocked_hit() : 1;
  }
  return score;
}

Points side_score(Board& board, Player chooser, const Option& option) {
  if (option.value != 0) return 0;
  Points score = 0;
  for (const ObjectId id : board.view().chosen()) {
    const Player owner = board.view().owner(id);
    const Points worth = board.worth_in_hand(id, owner) - board.unknown_draw_worth(owner);
    score += owner == chooser ? worth : -worth;
  }
  return score;
}

Points draw_score(const View& view, Player player, int cards) {
  const int left = view.library_size(player) - cards;
  return left < 0 ? kNever : cards * kCardPoints + library_worth(left);
}

}  // namespace

Points target_rank(Board& board, const AbilityHint& hint, Player chooser, ObjectId id) {
  constexpr Points kPlayerRank = 30;
  const View& view = board.view();
  const bool is_own = side_of(view, id) == chooser;
  Points rank = is_player(id) ? kPlayerRank : std::max(worth_anywhere(board, id), 1);
  if (view.lands().has(id) && !view.creatures().has(id)) {
    // The land that its player can least do without comes first.
    const ObjectSet lands = board.lands(side_of(view, id));
    rank = 2 * kPlayerRank - static_cast<Points>(std::ranges::count_if(lands, [&](ObjectId land) {
             return view.card_id(land) == view.card_id(id);
           }));
    rank = std::max(rank, 1);
  }
  if (hint.summary.harms == hint.summary.helps)
    return is_own == hint.summary.harms ? rank / 2 : rank;
  return is_own == hint.summary.helps ? rank : -rank;
}

Points price_of(Board& board, ObjectId id) {
  const View& view = board.view();
  const StackEntry& entry = *view.in_progress();
  const Cost& cost = board.pool().ability(entry.ability).cost;
  if (cost.payment == Cost::Payment::Discard) return board.worth_in_hand(id, entry.controller);
  if (cost.payment == Cost::Payment::Tap) return view.creatures().has(id) ? 10 : 2;
  const auto* const end = entry.targets.begin() + entry.target_count;
  if (id == entry.source || std::find(entry.targets.begin(), end, id) != end) return kWin;
  return board.permanent_worth(id) - (view.tapped().has(id) ? 5 : 0);
}

Points quick_score(Board& board, const Decision& decision, const Option& option) {
  const View& view = board.view();
  const Player player = decision.player;
  switch (decision.kind) {
    case DecisionKind::Mulligan:
      return 3 * agrees(option, !keeps_hand(board));
    case DecisionKind::Bottom:
    case DecisionKind::Discard:
      return -board.worth_in_hand(option.object, player);
    case DecisionKind::X:
      return option.value;
    case DecisionKind::Target:
      return target_score(board, decision, option);
    case DecisionKind::Cost:
      return -price_of(board, option.object);
    case DecisionKind::Divide:
      return share_score(board, decision, option);
    case DecisionKind::Mana:
      return option.verb == Verb::Yes ? 0 : kNever;
    case DecisionKind::Spend:
      return -color_score(board, player, option.value);
    case DecisionKind::Color:
      return color_score(board, player, option.value);
    case DecisionKind::Damage:
      return damage_score(view, option, victim_of(board, decision));
    case DecisionKind::Untap:
      return agrees(option, wants_to_untap(view, decision));
    case DecisionKind::May:
      return agrees(option, accepts_offer(view, player));
    case DecisionKind::Choose:
      return pick_score(board, decision, option);
    case DecisionKind::Source:
      return source_score(board, decision, option);
    case DecisionKind::Order: {
      const Player owner = view.owner(option.object);
      return board.worth_in_hand(option.object, owner) * (owner == player ? 1 : -1);
    }
    case DecisionKind::Side:
      return side_score(board, player, option);
    case DecisionKind::TapOrUntap:
      return agrees(option, view.permanents(player).has(decision.subject) ==
                                view.tapped().has(decision.subject));
    case DecisionKind::LandType:
      return land_type_score(board, decision, option.value);
    case DecisionKind::Shape:
      return shape_score(board, decision.subject, option.value);
    case DecisionKind::DrawCount:
      return draw_score(view, player, option.value);
    case DecisionKind::Bid:
      return bid_score(board, decision, option);
    case DecisionKind::Trigger: {
      // What hurts the player goes on the stack first, and so resolves last.
      const StackEntry& trigger = view.waiting_trigger(option);
      return board.hints().ability(trigger.ability).summary.harms && trigger.that_player == player
                 ? 1
                 : 0;
    }
    case DecisionKind::Mode:
    case DecisionKind::Replacement:
    case DecisionKind::Shielded:
      // These go in the order offered. The rest are planned.
    case DecisionKind::Priority:
    case DecisionKind::Attack:
    case DecisionKind::Block:
    case DecisionKind::Count:
      break;
  }
  return 0;
}

Option quick_answer(Board& board, const Decision& decision) {
  if (decision.kind == DecisionKind::Damage) {
    const ObjectId victim = victim_of(board, decision);
    return best_option(decision,
                       [&](const Option& one) { return damage_score(board.view(), one, victim); });
  }
  return best_option(decision,
                     [&](const Option& one) { return quick_score(board, decision, one); });
}

}  // namespace manamill
