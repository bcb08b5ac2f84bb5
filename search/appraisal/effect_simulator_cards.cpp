// How a simulation names, counts, chooses and moves cards, hidden ones included.

#include "search/appraisal/effect_simulator.hpp"

namespace manamill {
namespace {

/// A card that a player gives up is likely to be among their worst.
constexpr Points kUnknownLoss = 60;
constexpr Points kUnknownPermanent = 90;

/// The only player whose objects can pass the filter, or kNoObject.
ObjectId holder_of(const Filter& filter, Player you) {
  if (filter.whose == Whose::Anyone) return kNoObject;
  return filter.whose == Whose::Opposing ? other(you) : you;
}

}  // namespace

ObjectSet EffectSimulator::players(const Selector& selector) {
  if (selector.ref == Ref::None || selector.ref == Ref::You)
    return ObjectSet::of(entry_.controller);
  return name(selector).ids & (ObjectSet::of(0) | ObjectSet::of(1));
}

EffectSimulator::Group EffectSimulator::name(const Selector& selector) {
  const Ref ref = selector.ref;
  if (ref == Ref::None) return {};
  if (ref == Ref::They) return {ObjectSet::of(they_)};
  if (ref == Ref::Chosen) return chosen_;
  if (ref == Ref::Seen) return seen_;
  if (ref == Ref::Marked) return marked_;
  if (ref == Ref::Rest) {
    return {seen_.ids - chosen_.ids, std::max(seen_.unknown - chosen_.unknown, 0), seen_.holder,
            seen_.zone};
  }
  if (ref == Ref::Each) return name_each(selector);
  if (ref == Ref::Top) return name_top(selector);
  if (ref != Ref::ControllerOf && ref != Ref::OwnerOf)
    return {forecast_->view().select(selector, entry_)};
  const ObjectId id = name({.ref = selector.inner, .slot = selector.slot}).ids.first();
  return {ObjectSet::of(id == kNoObject ? id : forecast_->controller_of(id))};
}

EffectSimulator::Group EffectSimulator::name_top(const Selector& selector) {
  const ObjectId player = players({.ref = selector.inner, .slot = selector.slot}).first();
  if (player == kNoObject) return {};
  Group top{.ids{}, .holder = player};
  for (int depth = 0; depth < std::min<int>(selector.count, forecast_->seat(player).library);
       ++depth) {
    const ObjectId card = forecast_->view().library_card(player, depth);
    top.ids |= ObjectSet::of(card);
    if (card == kNoObject) ++top.unknown;
  }
  return top;
}

EffectSimulator::Group EffectSimulator::name_each(const Selector& selector) {
  const View& view = forecast_->view();
  const Filter& filter = view.pool().filter(selector.filter);
  if ((filter.all.status & status::kSeen) != 0) return seen_;

  Selector plain = selector;
  ObjectId holder = holder_of(filter, entry_.controller);
  if (selector.inner != Ref::None) {
    holder = players({.ref = selector.inner, .slot = selector.slot}).first();
    if (holder == kNoObject) return {};
    plain.inner = holder == entry_.controller ? Ref::You : Ref::Opponent;
  }
  Group group{view.select(plain, entry_) - forecast_->moved()};
  const auto add_passing = [&](const ObjectSet& ids) {
    for (const ObjectId id : ids) {
      if (holder != kNoObject && forecast_->controller_of(id) != holder) continue;
      if (printed_passes(filter, view.card(id))) group.ids.add(id);
    }
  };
  const auto reaches = [&](Zone zone) { return (filter.zones & zone_bit(zone)) != 0; };
  if (reaches(Zone::Battlefield) && (filter.all.status | filter.none.status) == 0) {
    add_passing(forecast_->entered());
  }
  group.holder = holder == kNoObject ? view.opponent() : holder;
  if (reaches(Zone::Library)) add_passing(view.unseen(group.holder) - forecast_->moved());
  if (reaches(Zone::Hand)) {
    const int known = (view.hand(group.holder) - forecast_->moved()).size();
    const int unknown = std::max(forecast_->seat(group.holder).hand - known, 0);
    group.unknown = filter.all.empty() && filter.any.empty() ? unknown : unknown / 2;
    group.zone = Zone::Hand;
  }
  return group;
}

int EffectSimulator::number(const Amount& amount, ObjectId recipient) {
  if (amount.quantity == Quantity::Constant) return amount.value;
  if (amount.quantity == Quantity::CountOf) return amount.value * name(amount.of).size();
  if (amount.quantity == Quantity::HalfLife) return (forecast_->seat(they_).life + 1) / 2;
  if (amount.quantity != Quantity::Share) return forecast_->view().evaluate(amount, entry_);
  for (std::size_t slot = 0; slot < entry_.target_count; ++slot) {
    if (entry_.targets[slot] == recipient) return entry_.shares[slot];
  }
  return 0;
}

/// Whether the owners of the chosen objects are glad of it, judged by what is next done to them.
bool EffectSimulator::is_wanted(InstructionId choice, const Group& among) const {
  const View& view = forecast_->view();
  const ObjectId sample = among.ids.first();
  const Zone zone = sample == kNoObject || is_player(sample) ? among.zone : view.zone(sample);
  for (InstructionId at = choice + 1; at < view.pool().ability(entry_.ability).end; ++at) {
    const Instruction& step = view.pool().instruction(at);
    if (step.what.ref != Ref::Chosen || step.op == Op::Reveal) continue;
    if (step.op != Op::Put || zone == Zone::Battlefield) return false;
    return step.place == Place::Hand || step.place == Place::Battlefield ||
           (step.place == Place::Top && zone != Zone::Hand);
  }
  return false;
}

void EffectSimulator::choose(Player player, InstructionId at) {
  Forecast& forecast = *forecast_;
  const Instruction& step = forecast.view().pool().instruction(at);
  Group among = name(step.what);
  if (!step.has(flag::kAlso)) chosen_ = {.ids{}, .holder = among.holder, .zone = among.zone};
  seen_ = among;
  const bool wanted = is_wanted(at, among);
  const ObjectSet permanents = forecast.permanents();
  const auto appeal = [&](Player holder, Points worth) {
    return (holder == player) == wanted ? worth : -worth;
  };
  const int count = std::min(number(step.amount), among.size());
  for (int picked = 0; picked < count; ++picked) {
    ObjectId best = kNoObject;
    Points best_appeal = among.unknown > 0 ? appeal(among.holder, kUnknownLoss) : -kWin;
    for (const ObjectId id : among.ids) {
      const Points worth =
          permanents.has(id) ? forecast.worth_of(id) : forecast.worth_in(id, Place::Hand);
      if (appeal(forecast.controller_of(id), worth) <= best_appeal) continue;
      best = id;
      best_appeal = appeal(forecast.controller_of(id), worth);
    }
    if (step.has(flag::kUpTo) && (best_appeal < 0 || picked == kHandSize)) break;
    chosen_.ids |= ObjectSet::of(best);
    among.ids -= ObjectSet::of(best);
    if (best != kNoObject) continue;
    ++chosen_.unknown;
    --among.unknown;
  }
  entry_.that_many = static_cast<std::int16_t>(chosen_.size());
}

void EffectSimulator::put(const Group& group, Place place, Player player, bool for_owner) {
  Forecast& forecast = *forecast_;
  const View& view = forecast.view();
  entry_.that_many = static_cast<std::int16_t>(group.size());
  for (const ObjectId id : group.ids) {
    if (place != Place::Battlefield) {
      forecast.send(id, place);
    } else if (!is_player(id) && view.zone(id) != Zone::Gone && !forecast.permanents().has(id) &&
               has_any(view.card(id).traits, trait::kPermanentTypes)) {
      const Player owner = view.owner(id);
      if (view.zone(id) == Zone::Hand) forecast.credit(owner, -forecast.worth_in(id, Place::Hand));
      arrive(id, for_owner ? owner : player, kNoObject);
    }
  }
  if (group.unknown == 0) return;
  if (group.zone == Zone::Hand) {
    forecast.credit(group.holder, -kUnknownLoss * group.unknown);
    forecast.change_hand(group.holder, -group.unknown);
    forecast.change_library(group.holder, is_in_library(place) ? group.unknown : 0);
  } else if (place == Place::Hand) {
    forecast.draw(group.holder, group.unknown);
  } else if (!is_in_library(place)) {
    forecast.change_library(group.holder, -group.unknown);
  }
  if (place == Place::Battlefield) {
    forecast.credit(for_owner ? group.holder : player, kUnknownPermanent * group.unknown);
  }
}

}  // namespace manamill
