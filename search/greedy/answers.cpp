// The questions that come up while a spell is cast or resolves, and in the steps of a turn.

#include <bit>
#include <cstdlib>

#include "search/greedy/scores.hpp"

namespace manamill {
namespace {

Points agrees(const Option& option, bool yes) {
  return (option.verb != Verb::No) == yes ? 0 : kSecondBest;
}

Points target_score(Appraiser& appraiser, const Option& option, const ObjectSet& sensible) {
  const View& view = appraiser.view();
  if (view.current_instruction() != kNoInstruction) {
    return appraiser.score_deflection(view.decision().subject, option.object);
  }
  StackEntry entry = *view.in_progress();
  if (option.verb == Verb::No) {
    appraiser.share_out(entry);
    return appraiser.gain_of(entry, 1);
  }
  if (!sensible.has(option.object)) return kNever;
  entry.targets[entry.target_count++] = option.object;
  return appraiser.best_aim(entry).gain;
}

void score_targets(Appraiser& appraiser, std::span<Points> scores) {
  const auto& options = appraiser.view().decision().options;
  ObjectSet offered;
  for (const Option& option : options) offered |= ObjectSet::of(option.object);
  const ObjectSet sensible = appraiser.sensible_targets(*appraiser.view().in_progress(), offered);
  const bool is_settled = sensible.size() == 1 && options[0].verb != Verb::No &&
                          appraiser.view().current_instruction() == kNoInstruction;
  for (std::size_t index = 0; index < options.size(); ++index) {
    if (is_settled) {
      scores[index] = sensible.has(options[index].object) ? 0 : kNever;
    } else {
      scores[index] = target_score(appraiser, options[index], sensible);
    }
  }
}

Points share_score(Appraiser& appraiser, const Option& option) {
  StackEntry entry = *appraiser.view().in_progress();
  appraiser.share_out(entry);
  std::size_t slot = entry.target_count - 1;
  while (slot > 0 && entry.targets[slot] != appraiser.view().decision().subject) --slot;
  return kSecondBest * std::abs(option.value - entry.shares[slot]);
}

/// Kills the best set of blockers that the damage allows, the first of them first.
Points damage_score(Appraiser& appraiser, const Option& option) {
  const View& view = appraiser.view();
  FixedList<Body, 16> blockers;
  for (const ObjectId id : view.blocking()) {
    if (view.object(id).blocks != view.decision().subject || blockers.full()) continue;
    Body body = appraiser.fresh_forecast().body(id);
    body.damage += view.assigned_to(id);
    if (body.need() > 0) blockers.push_back(body);
  }
  const Squad victims = best_victims({blockers.begin(), blockers.size()},
                                     squad_of(blockers.size()) - 1, view.damage_to_assign());
  // With nothing left to kill, any blocker will do.
  if (victims == 0) return option == view.decision().options[0] ? 0 : kNever;
  for (Squad rest = victims; rest != 0; rest &= rest - 1) {
    const Body& victim = blockers[std::countr_zero(rest)];
    if (view.card_id(victim.id) != view.card_id(option.object)) continue;
    if (view.assigned_to(victim.id) == view.assigned_to(option.object)) return 0;
  }
  return 2 * kSecondBest;
}

/// The colour that the hand lacks most, and failing that the one that it uses most.
Points color_score(Board& board, int color) {
  const View& view = board.view();
  Points score = 0;
  for (const ObjectId id : view.hand(view.me())) {
    ManaCost cost = view.card(id).cost;
    if (color >= kColorCount || cost.pips[color] == 0) continue;
    const bool lacks = !view.can_pay(view.me(), cost);
    --cost.pips[color];
    score += lacks && view.can_pay(view.me(), cost) ? 40 : 5;
  }
  return score;
}

/// An opponent's land gets a type that their deck has no use for.
Points land_type_score(Board& board, int color) {
  const View& view = board.view();
  const ObjectId subject = view.decision().subject;
  ObjectId land = view.zone(subject) == Zone::Battlefield ? view.object(subject).host : kNoObject;
  if (const StackEntry* entry = view.in_progress(); land == kNoObject && entry) {
    land = entry->target_count > 0 ? entry->targets[0] : kNoObject;
  }
  if (view.permanents(view.me()).has(land)) return color_score(board, color);
  return has_any(board.deck_colors(view.opponent()), Traits{1} << color) ? 2 * kSecondBest : 0;
}

Points shape_score(Board& board, int number) {
  const Shape& shape = board.view().card(board.view().decision().subject).shapes[number];
  return body_worth({.traits = shape.traits, .power = shape.power, .toughness = shape.toughness});
}

/// Raises by the least that it can, while the prize is worth the life and some life remains.
Points bid_score(Appraiser& appraiser, const Option& option) {
  constexpr int kReserve = 5;
  const View& view = appraiser.view();
  if (option.verb == Verb::No) return 0;
  const int life = view.life(view.me());
  const int high = view.in_progress()->that_many;
  if (option.value != high + 1 || life - option.value < kReserve) return kNever;
  const int their_life = view.life(view.opponent());
  if (high >= their_life) return kNever;
  return 2 * appraiser.board().permanent_worth(view.decision().subject) -
         (life_worth(life) - life_worth(life - option.value)) -
         (life_worth(their_life) - life_worth(their_life - high));
}

/// A permanent stays tapped while that holds down something of the opponent's.
bool wants_to_untap(const View& view) {
  return std::ranges::none_of(view.effects(), [&](const Effect& effect) {
    return effect.source == view.decision().subject && effect.duration == Duration::WhileTapped &&
           view.permanents(view.opponent()).has(effect.object);
  });
}

Points choice_score(Appraiser& appraiser, const Option& option) {
  const View& view = appraiser.view();
  const InstructionId at = view.current_instruction();
  if (view.decision().kind == DecisionKind::Source) {
    return appraiser.score_rest(at + 1, ObjectSet::of(option.object));
  }
  if (view.decision().kind == DecisionKind::Choose) {
    return appraiser.score_rest(at + 1, view.chosen() | ObjectSet::of(option.object));
  }
  if (option.verb == Verb::No) {
    return appraiser.score_rest(view.pool().instruction(at).jump, view.chosen());
  }
  const Instruction& first = view.pool().instruction(at + 1);
  if (first.op == Op::PayMana && pain_of(appraiser.board(), first.mana) >= view.life(view.me())) {
    return kNever;
  }
  // Life given away is counted twice, as in the cost of an ability.
  const int life = view.life(view.me());
  const int paid = first.op == Op::PayLife ? view.evaluate(first.amount, *view.in_progress()) : 0;
  return appraiser.score_rest(at + 1, view.chosen()) + life_worth(life - paid) - life_worth(life);
}

Points side_score(Appraiser& appraiser, const Option& option) {
  if (option.value != 0) return 0;
  Points score = 0;
  for (const ObjectId id : appraiser.view().chosen()) {
    const Points worth = appraiser.fresh_forecast().worth_in(id, Place::Top);
    score += appraiser.view().owner(id) == appraiser.view().me() ? worth : -worth;
  }
  return score;
}

Points announcing_score(Appraiser& appraiser, const Option& option) {
  const View& view = appraiser.view();
  StackEntry entry = *view.in_progress();
  if (view.decision().kind == DecisionKind::Mode) {
    entry.ability = view.card(entry.source).modes[option.value];
    return appraiser.best_play(entry).gain;
  }
  if (view.decision().kind == DecisionKind::X) {
    entry.x = option.value;
    const bool is_fatal =
        pain_of(appraiser.board(), appraiser.mana_cost(entry)) >= view.life(view.me());
    return is_fatal ? kNever : appraiser.best_aim(entry).gain;
  }
  return -appraiser.price_of(option.object, entry);
}

Points answer_score(Appraiser& appraiser, const Option& option) {
  Board& board = appraiser.board();
  const View& view = board.view();
  const Player me = view.me();
  switch (view.decision().kind) {
    case DecisionKind::Mulligan:
      return 3 * agrees(option, !keeps_hand(board));
    case DecisionKind::Bottom:
    case DecisionKind::Discard:
      return -board.worth_in_hand(option.object, me);
    case DecisionKind::Mode:
    case DecisionKind::X:
    case DecisionKind::Cost:
      return announcing_score(appraiser, option);
    case DecisionKind::Divide:
      return share_score(appraiser, option);
    case DecisionKind::Mana:
      return option.verb == Verb::Yes ? 0 : kNever;
    case DecisionKind::Spend:
      return -color_score(board, option.value);
    case DecisionKind::Color:
      return color_score(board, option.value);
    case DecisionKind::Damage:
      return damage_score(appraiser, option);
    case DecisionKind::Untap:
      return agrees(option, wants_to_untap(view));
    case DecisionKind::May:
    case DecisionKind::Choose:
    case DecisionKind::Source:
      return choice_score(appraiser, option);
    case DecisionKind::Order: {
      const Player owner = view.owner(option.object);
      return board.worth_in_hand(option.object, owner) * (owner == me ? 1 : -1);
    }
    case DecisionKind::Side:
      return side_score(appraiser, option);
    case DecisionKind::TapOrUntap: {
      const ObjectId subject = view.decision().subject;
      return agrees(option, view.permanents(me).has(subject) == view.tapped().has(subject));
    }
    case DecisionKind::LandType:
      return land_type_score(board, option.value);
    case DecisionKind::Shape:
      return shape_score(board, option.value);
    case DecisionKind::DrawCount: {
      Forecast& forecast = appraiser.fresh_forecast();
      forecast.draw(me, option.value);
      forecast.check_deaths();
      return forecast.score();
    }
    case DecisionKind::Bid:
      return bid_score(appraiser, option);
    case DecisionKind::Trigger:
    case DecisionKind::Replacement:
    case DecisionKind::Shielded:
      // These go in the order offered. The rest are not answered by scores.
    case DecisionKind::Priority:
    case DecisionKind::Target:
    case DecisionKind::Attack:
    case DecisionKind::Block:
    case DecisionKind::Count:
      break;
  }
  return 0;
}

}  // namespace

void score_answers(Appraiser& appraiser, std::span<Points> scores) {
  const Decision& decision = appraiser.view().decision();
  if (decision.kind == DecisionKind::Target) {
    score_targets(appraiser, scores);
    return;
  }
  for (std::size_t index = 0; index < scores.size(); ++index) {
    scores[index] = answer_score(appraiser, decision.options[index]);
  }
}

}  // namespace manamill
