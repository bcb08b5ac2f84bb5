// The words of a land, a spell or an ability as an option: what it would change, and the mana.

#include "learner/features/observer.hpp"

namespace manamill::learning {
namespace {

/// Whether the ability asks someone else to pay its X, as Power Sink does.
bool taxes_by_x(const View& view, AbilityId ability) {
  return std::ranges::any_of(
      view.pool().program(view.pool().ability(ability)),
      [](const Instruction& step) { return step.op == Op::PayMana && step.mana.x_count > 0; });
}

bool is_offered(const View& view, CardId card) {
  return std::ranges::any_of(view.decision().options, [&](const Option& option) {
    return option.verb == Verb::Cast && view.card_id(option.object) == card;
  });
}

/// The most of the `left` mana that the other cards in hand could use after paying for one.
int mana_for_others(const View& view, ObjectId card, int left) {
  constexpr int kMostMana = 31;
  const ManaCost first = view.casting_cost(card);
  std::uint64_t sums = 1;
  for (const ObjectId id : view.hand(view.me()) - ObjectSet::of(card)) {
    if (!is_offered(view, view.card_id(id))) continue;
    ManaCost both = view.casting_cost(id);
    const int cost = both.total();
    both += first;
    if (cost <= std::min(left, kMostMana) && view.can_pay(view.me(), both)) {
      sums |= sums << static_cast<unsigned>(cost);
    }
  }
  const auto bits = static_cast<unsigned>(std::clamp(left, 0, kMostMana) + 1);
  return static_cast<int>(std::bit_width(sums & ((std::uint64_t{1} << bits) - 1))) - 1;
}

}  // namespace

void Observer::describe_land(const View& view, const Card& land) {
  const ColorSources before = ColorSources::in_play(view);
  ColorSources after = before;
  after.add(land);
  const int mana =
      view.mana_available(view.me()) + (has_any(land.traits, trait::kEntersTapped) ? 0 : 1);
  int helped = 0;
  int largest = 0;
  for (const ObjectId id : view.hand(view.me())) {
    const Card& card = view.card(id);
    helped += after.lack(card) < before.lack(card) ? 1 : 0;
    if (after.lack(card) == 0 && card.mana_value <= mana) {
      largest = std::max<int>(largest, card.mana_value);
    }
  }
  say_number(Measure::Helped, helped);
  say_number(Measure::Enables, largest);
}

void Observer::describe_cast(const View& view, ObjectId id) {
  const ManaCost cost = view.casting_cost(id);
  const int left = view.mana_available(view.me()) - cost.total();
  say_number(Measure::ManaLeft, left);
  if (view.active() == view.me() && cost.x_count == 0) {
    say_number(Measure::Unspent, left - mana_for_others(view, id, left));
  }
  if (const auto& modes = view.card(id).modes; modes.size() == 1) {
    describe_prospect(view, prospects(view).at_best(view.sketch(modes[0], id, view.me()), cost));
    if (cost.x_count > 0 && taxes_by_x(view, modes[0])) {
      say_if(left > view.mana_available(view.opponent()), Fact::Outbids);
    }
  }
}

void Observer::describe_activation(const View& view, ObjectId source, AbilityId ability) {
  const StackEntry play = view.sketch(ability, source, view.me());
  const ManaCost& cost = view.pool().ability(ability).cost.mana;
  if (cost.total() > 0)
    say_number(Measure::ManaLeft, view.mana_available(view.me()) - cost.total());
  say_if((fodder_of(view, play) & combat_.pending_losses().lost).any(), Fact::Salvages);
  describe_prospect(view, prospects(view).at_best(play, cost));
}

void Observer::describe_x(const View& view, int x) {
  say_number(Measure::ManaLeft, view.decision().options.back().value - x);
  if (view.in_progress() == nullptr) return;
  StackEntry play = *view.in_progress();
  play.x = static_cast<std::int16_t>(x);
  const Prospect prospect = prospects(view).aimed(play);
  describe_prospect(view, prospect);
  if (taxes_by_x(view, play.ability)) {
    say_if(x > view.mana_available(view.opponent()), Fact::Outbids);
  } else if (x > 0) {
    --play.x;
    say_if(prospect.balance() > prospects(view).aimed(play).balance(), Fact::JustEnough);
  }
}

void Observer::describe_share(const View& view, int share) {
  if (view.in_progress() == nullptr) return;
  StackEntry play = *view.in_progress();
  const std::size_t first = view.pool().ability(play.ability).targets.size() - 1;
  *std::ranges::find(std::span(play.shares).subspan(first), 0) = static_cast<std::uint8_t>(share);
  describe_prospect(view, prospects(view).of(play));
  const ObjectId target = view.decision().subject;
  say_if(view.creatures().has(target) && share == toughness_left(view, target), Fact::JustEnough);
}

/// `target` is kNoObject for taking no more.
void Observer::describe_target(const View& view, ObjectId target) {
  if (view.in_progress() == nullptr || view.in_progress()->target_count == kMaxTargets) return;
  StackEntry play = *view.in_progress();
  if (target != kNoObject) play.targets[play.target_count++] = target;
  describe_prospect(view, prospects(view).of(play));
}

void Observer::describe_prospect(const View& view, const Prospect& prospect) {
  const PendingLosses& idle = combat_.pending_losses();
  const bool hurts_them = prospect.their_life != idle.life[view.opponent()];
  const bool hurts_me = prospect.my_life != idle.life[view.me()];
  say_if(prospect.taken > 0, Fact::Kills);
  say_if(prospect.lost > 0, Fact::Dies);
  say_if(prospect.saved > 0, Fact::Saves);
  if (prospect.balance() > 0) say_number(Measure::Gain, prospect.balance());
  if (prospect.balance() < 0) say_number(Measure::Loss, -prospect.balance());
  if (hurts_them) say_number(Measure::TheirLifeAfter, std::max(prospect.their_life, 0));
  if (hurts_me) say_number(Measure::MyLifeAfter, std::max(prospect.my_life, 0));
  say_if(hurts_them && prospect.wins(), Fact::Lethal);
  say_if(hurts_me && prospect.my_life <= 0, Fact::Exposed);
  say_if(prospect.my_life > 0 && idle.life[view.me()] <= 0, Fact::Rescues);
  if (prospect.times > 1) say_number(Measure::Times, prospect.times);
}

}  // namespace manamill::learning
