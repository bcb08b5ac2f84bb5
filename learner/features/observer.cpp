#include "learner/features/observer.hpp"

#include <bit>

namespace manamill::learning {

const Observation& Observer::observe(const View& view) {
  const Decision& decision = view.decision();
  entities_.look_at(view);
  combat_.look_at(view);
  color_sources_ = ColorSources::in_play(view);
  for (const ObjectId id : view.hand(view.me())) {
    if (has_any(view.card(id).traits, trait::kLand)) color_sources_.add(view.card(id));
  }
  seen_.terms.clear();
  seen_.bag_ends.clear();
  seen_.relations.clear();
  seen_.pointers.clear();
  seen_.head = vocabulary_->head(decision.kind);
  const bool answers_stack = decision.subject == kNoObject && !entities_.entries().empty();
  seen_.subject = answers_stack ? Entities::kFirstEntryToken : pointer_to(decision.subject);

  describe_decision(view);
  describe_player(view, view.me());
  describe_player(view, view.opponent());
  for (const StackEntry* entry : entities_.entries()) describe_entry(view, *entry);
  for (const Entities::Group& group : entities_.groups()) describe_group(view, group);
  for (const Option& option : decision.options) describe_option(view, option);
  return seen_;
}

void Observer::describe_decision(const View& view) {
  const DecisionKind kind = view.decision().kind;
  say_if(true, Fact::Decision);
  say(vocabulary_->word(kind));
  say(vocabulary_->word(view.step()));
  say_if(view.active() == view.me(), Fact::MyTurn);
  say_if(view.starter() == view.me(), Fact::Started);
  say_number(Measure::Round, view.turn() / 4);
  say_number(Measure::StackSize, static_cast<int>(view.stack().size()));
  say_number(Measure::MyLife, view.life(view.me()) / 2);
  say_number(Measure::TheirLife, view.life(view.opponent()) / 2);
  if (const int incoming = total_power(view, unblocked_attackers(view)); incoming > 0) {
    say_number(Measure::Incoming, incoming);
    say_if(incoming >= view.life(other(view.active())), Fact::Lethal);
  }
  if (kind == DecisionKind::Damage) say_number(Measure::ToAssign, view.damage_to_assign());
  if (kind == DecisionKind::Mulligan || kind == DecisionKind::Bottom) describe_opening_hand(view);
  if (const InstructionId id = view.current_instruction(); id != kNoInstruction) {
    say(vocabulary_->resolving(view.pool().instruction(id).op));
  }
  relate(current(), Tie::Asks, seen_.subject);
  end_bag();
}

void Observer::describe_opening_hand(const View& view) {
  ObjectSet spells;
  for (const ObjectId id : view.hand(view.me())) {
    if (!has_any(view.card(id).traits, trait::kLand)) spells.add(id);
  }
  const int lands = view.hand_size(view.me()) - spells.size();
  int plays = 0;
  for (const ObjectId id : spells) {
    plays +=
        color_sources_.lack(view.card(id)) == 0 && view.card(id).mana_value <= lands + 1 ? 1 : 0;
  }
  say_number(Measure::HandLands, lands);
  say_number(Measure::HandPlays, plays);
  say_number(Measure::Mulligans, view.mulligans(view.me()));
}

void Observer::describe_player(const View& view, Player player) {
  const ObjectSet creatures = view.permanents(player) & view.creatures();
  say_if(true, Fact::Seat);
  say_if(true, player == view.me() ? Fact::Mine : Fact::Theirs);
  say_if(view.active() == player && view.lands_played(player) > 0, Fact::LandPlayed);
  say_number(Measure::Life, view.life(player));
  say_number(Measure::Hand, view.hand_size(player));
  say_number(Measure::Library, view.library_size(player) / 5);
  say_if(view.library_size(player) > view.library_size(other(player)), Fact::Outlasts);
  say_number(Measure::Graveyard, view.graveyard(player).size() / 3);
  say_number(Measure::Lands, (view.permanents(player) & view.lands()).size());
  say_number(Measure::Mana, view.mana_available(player));
  say_number(Measure::Creatures, creatures.size());
  say_number(Measure::Force, total_power(view, creatures));
  say_number(Measure::Material, mana_value_of(view, view.permanents(player) - view.lands()) / 2);
  const int each_turn = damage_through(view, raiders_of(view, other(player)), creatures);
  if (each_turn > 0) say_number(Measure::Clock, (view.life(player) + each_turn - 1) / each_turn);
  describe_effects(view, player);
  end_bag();
}

void Observer::describe_entry(const View& view, const StackEntry& entry) {
  say_if(true, &entry == view.in_progress() ? Fact::InProgress : Fact::OnStack);
  say_if(!view.stack().empty() && &entry == &view.stack().back(), Fact::TopOfStack);
  say_if(true, entry.controller == view.me() ? Fact::Mine : Fact::Theirs);
  if (entry.is_spell && entry.source != kNoObject)
    say(vocabulary_->card(view.card_id(entry.source)));
  if (entry.ability != kNoAbility) say(vocabulary_->ability(entry.ability));
  if (entry.x > 0) say_number(Measure::X, entry.x);
  relate(entities_.token_of(entry.controller), Tie::Controls, current());
  relate(current(), Tie::ComesFrom, entities_.token_of(entry.source));
  for (const ObjectId target : std::span(entry.targets).first(entry.target_count)) {
    relate(current(), Tie::Targets, entities_.token_of(target));
  }
  end_bag();
}

void Observer::describe_group(const View& view, const Entities::Group& group) {
  say(vocabulary_->card(view.card_id(group.id)));
  for (std::uint64_t facts = group.facts; facts != 0; facts &= facts - 1) {
    say_if(true, static_cast<Fact>(std::countr_zero(facts)));
  }
  if (group.copies > 1) say_number(Measure::Copies, group.copies);
  if (view.zone(group.id) == Zone::Battlefield) {
    describe_permanent(view, group.id);
  } else if (view.hand(view.me()).has(group.id)) {
    const Card& card = view.card(group.id);
    const int lands = (view.permanents(view.me()) & view.lands()).size();
    say_if(!has_any(card.traits, trait::kLand) && card.mana_value <= lands, Fact::Affordable);
    say_if(color_sources_.lack(card) > 0, Fact::OffColor);
  }
  end_bag();
}

void Observer::describe_permanent(const View& view, ObjectId id) {
  const Object& object = view.object(id);
  // The card's word has the printed traits, so one that is lost is taken away again.
  constexpr Traits kNamed = (Traits{1} << trait::kNamedCount) - 1;
  for (Traits changed = (object.traits ^ view.card(id).traits) & kNamed; changed != 0;
       changed &= changed - 1) {
    const int bit = std::countr_zero(changed);
    const int sign = has_any(object.traits, Traits{1} << bit) ? 1 : -1;
    say(vocabulary_->trait(bit), sign * Observation::kUnit);
  }
  view.for_each_changed_keyword(id, [&](KeywordId keyword, bool gained) {
    say(vocabulary_->keyword(keyword), (gained ? 1 : -1) * Observation::kUnit);
  });
  if (view.creatures().has(id)) {
    say_number(Measure::Power, object.power);
    say_number(Measure::Toughness, object.toughness - object.damage);
    if (object.damage > 0) say_number(Measure::Damage, object.damage);
    describe_fight(view, id);
  }
  describe_effects(view, id);
  relate(entities_.token_of(object.controller), Tie::Controls, current());
  relate(current(), Tie::Enchants, entities_.token_of(object.host));
  relate(current(), Tie::Blocks, entities_.token_of(object.blocks));
}

void Observer::describe_fight(const View& view, ObjectId id) {
  say_if(combat_.regenerates(id), Fact::Regenerates);
  say_if(combat_.doomed(id), Fact::Dies);
  if (const int overkill = combat_.damage_to(view, id) - toughness_left(view, id); overkill >= 0) {
    say_number(Measure::Overkill, overkill);
  }
  const ObjectSet foes = combat_.foes_of(view, id);
  if (foes.empty()) return;
  int shortfall = Vocabulary::kLargestCount;
  for (const ObjectId foe : foes) {
    if (combat_.regenerates(foe)) continue;
    shortfall = std::min(shortfall, toughness_left(view, foe) - combat_.damage_to(view, foe));
  }
  say_if(shortfall <= 0, Fact::Kills);
  if (shortfall > 0 && shortfall < Vocabulary::kLargestCount)
    say_number(Measure::Shortfall, shortfall);
}

void Observer::describe_effects(const View& view, ObjectId id) {
  for (const Effect& effect : view.effects()) {
    if (effect.duration == Duration::WhileOnBattlefield) continue;
    const ObjectId bearer = effect.object == kNoObject ? effect.controller : effect.object;
    if (bearer == id) say(vocabulary_->effect(effect.op));
  }
}

void Observer::say_number(Measure measure, int number) {
  // Four makes a weight of 1, and larger numbers stop growing at a weight of 8.
  constexpr int kStep = Observation::kUnit / 4;
  constexpr int kLargest = INT8_MAX / kStep;
  say(vocabulary_->word(measure, number));
  if (number != 0) say(vocabulary_->word(measure), kStep * std::clamp(number, -kLargest, kLargest));
}

void Observer::relate(std::uint8_t from, Tie tie, std::uint8_t to) {
  if (from == Entities::kNoToken || to == Entities::kNoToken || from == to) return;
  seen_.relations.push_back({vocabulary_->word(tie), from, to});
  seen_.relations.push_back({vocabulary_->reverse(tie), to, from});
}

std::uint8_t Observer::pointer_to(ObjectId id) const {
  const std::uint8_t token = entities_.token_of(id);
  return token == Entities::kNoToken ? Entities::kDecisionToken : token;
}

}  // namespace manamill::learning
