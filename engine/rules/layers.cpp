// Rule 613: the interaction of continuous effects.

#include "engine/rules/layers.hpp"

#include <algorithm>

#include "engine/rules/bounded.hpp"
#include "engine/rules/indices.hpp"
#include "engine/rules/keywords.hpp"
#include "engine/rules/lasting.hpp"
#include "engine/rules/status.hpp"

namespace manamill::rules {
namespace {

/// Rule 613.1: start from the printed values, with the shape chosen on entering (rule 707.2).
void reset_to_copiable(State& state, ObjectId id) {
  Object& object = state.objects[id];
  const Card& card = state.card(id);
  object.traits = card.traits;
  give_printed_keywords(state, object);
  object.power = card.power;
  object.toughness = card.toughness;
  object.controller = object.entered_under;
  if (card.shapes.empty()) return;
  const Shape& shape = card.shapes[object.choice];
  object.traits |= shape.traits;
  object.power = shape.power;
  object.toughness = shape.toughness;
}

/// One pass of all the layers over the stale permanents.
class Layering {
 public:
  explicit Layering(State& state) : state_(state) {}

  void run() {
    apply_with_dependency(ops_in(Layer::Control));
    settle_control(state_);
    apply_with_dependency(ops_in(Layer::Type));
    apply_with_dependency(ops_in(Layer::Color));
    apply_with_dependency(ops_in(Layer::Ability));
    // Rule 613.4: characteristic-defining abilities, other base sizes, then modifiers.
    apply_each(ops_in(Layer::BaseSize),
               [this](const Effect& effect) { return defines_own(effect); });
    apply_each(ops_in(Layer::BaseSize),
               [this](const Effect& effect) { return !defines_own(effect); });
    apply_each(ops_in(Layer::Size), [](const Effect& /*effect*/) { return true; });
    apply_each(ops_in(Layer::Rules), [](const Effect& /*effect*/) { return true; });
  }

  /// Rules 302.6 and 506.4: what a change of controller does.
  static void settle_control(State& state) {
    for (const ObjectId id : state.stale) {
      const Player controller = state.objects[id].controller;
      if (state.players[controller].permanents.has(id)) continue;
      state.players[other(controller)].permanents.remove(id);
      state.players[controller].permanents.add(id);
      state.sick.add(id);
      remove_from_combat(state, id);
    }
  }

 private:
  /// The objects of an effect with several parts, fixed when its first part applies (rule 613.6).
  struct Reach {
    ObjectSet objects;
    InstructionId first = kNoInstruction;
    ObjectId source = kNoObject;
  };

  [[nodiscard]] bool defines_own(const Effect& effect) const {
    return effect.object == kNoObject && state_.instruction(effect).what.ref == Ref::This;
  }

  template <class Predicate>
  void apply_each(OpMask layer, Predicate wanted) {
    if ((state_.present & layer) == 0) return;
    for (const Effect& effect : state_.effects) {
      if ((op_bit(effect.op) & layer) != 0 && wanted(effect)) apply(effect);
    }
  }

  /// Rule 613.8a: whether `first` can change what `second` applies to, or whether it exists.
  [[nodiscard]] bool influences(const Effect& first, const Effect& second) const {
    if (second.object != kNoObject) return false;
    if (changes_statics(first.op) && applies_to(state_, first, second.source)) return true;
    const Filter& filter = state_.pool->filter(state_.instruction(second).what.filter);
    if (first.op == Op::Control) return filter.whose != Whose::Anyone;
    const KeywordId keyword = state_.instruction(first).keyword;
    for (const Filter::Terms& terms : {filter.all, filter.none, filter.any}) {
      if (keyword != kNoKeyword && terms.keyword == keyword) return true;
    }
    Traits written = state_.instruction(first).traits;
    if (first.op == Op::SetLandType) written = trait::kLandTypes;
    if (first.op == Op::SetColor) written = trait::kColors;
    return has_any(filter.all.traits | filter.none.traits | filter.any.traits, written);
  }

  /// Rule 613.8b: an effect waits for those it depends on; a loop falls back on timestamps.
  void apply_with_dependency(OpMask layer) {
    if ((state_.present & layer) == 0) return;
    FixedList<std::uint8_t, kMaxEffects> left;
    for (std::size_t index = 0; index < state_.effects.size(); ++index) {
      if ((op_bit(state_.effects[index].op) & layer) != 0) left.push_back(index);
    }
    const auto must_wait = [&](std::uint8_t index) {
      const Effect& effect = state_.effects[index];
      return std::any_of(left.begin(), left.end(), [&](std::uint8_t earlier) {
        const Effect& rival = state_.effects[earlier];
        return earlier != index && influences(rival, effect) && !influences(effect, rival);
      });
    };
    while (!left.empty()) {
      const std::uint8_t* next = std::find_if_not(left.begin(), left.end(), must_wait);
      if (next == left.end()) next = left.begin();
      apply(state_.effects[*next]);
      left.erase(next - left.begin());
    }
  }

  ObjectSet objects_of(const Effect& effect, const Scope& scope) {
    if (effect.object != kNoObject) return ObjectSet::of(effect.object) & state_.stale;
    const Selector& what = state_.instruction(effect).what;
    const Filter& filter = state_.pool->filter(what.filter);
    if (what.ref != Ref::Each || what.inner != Ref::None || filter.greatest) {
      return select(state_, what, scope) & state_.stale;
    }
    InstructionId first = effect.instruction;
    while (state_.pool->instruction(first).has(flag::kAlso)) --first;
    for (const Reach& reach : reaches_) {
      if (reach.first == first && reach.source == effect.source) return reach.objects;
    }
    const ObjectSet objects = passing(state_, filter, scope, state_.stale);
    if (!reaches_.full()) reaches_.push_back({objects, first, effect.source});
    return objects;
  }

  void apply(const Effect& effect) {
    if (is_suspended(state_, effect)) return;
    const StackEntry entry = entry_for(state_, effect);
    const Scope scope(entry);
    const ObjectSet objects = objects_of(effect, scope);
    if (objects.empty()) return;

    // What a resolved effect fixed once, a static ability works out each time.
    const Instruction& instruction = state_.instruction(effect);
    Effect fixed = effect;
    if (effect.duration == Duration::WhileOnBattlefield) {
      fixed.amount = bounded(evaluate(state_, instruction.amount, scope));
      fixed.second = bounded(evaluate(state_, instruction.second, scope));
      if (effect.op == Op::SetLandType) fixed.amount = state_.objects[effect.source].choice;
      if (effect.op == Op::Control)
        fixed.controller = select(state_, instruction.who, scope).first() & 1U;
    }
    for (const ObjectId id : objects) change(state_.objects[id], fixed, instruction);
  }

  /// Rule 305.7.
  static void set_land_type(Object& object, Traits type) {
    if (!has_any(object.traits, trait::kLand)) return;
    object.traits &= ~(trait::kLandTypes | trait::kKeywords | trait::kMarks);
    object.traits |= trait::kTextLost | type;
    object.keywords = 0;
  }

  /// What tells the other rules to look for an effect of Layer::Rules on an object.
  static Traits note_of(const Instruction& rule) {
    if (rule.op == Op::Restrict) return rule.traits;
    if (rule.op == Op::GrantAbility) return trait::kGranted;
    return rule.op == Op::ExtraMana ? trait::kExtraMana : trait::kCombatRule;
  }

  void change(Object& object, const Effect& effect, const Instruction& instruction) {
    const Traits traits = instruction.traits;
    switch (kOps[effect.op].layer) {
      case Layer::Control:
        object.controller = effect.controller;
        break;
      case Layer::Type:
        if (effect.op == Op::AddTypes) {
          object.traits |= traits;
        } else {
          set_land_type(
              object, traits != 0 ? traits : Traits{1} << (trait::kLandTypeShift + effect.amount));
        }
        break;
      case Layer::Color:
        object.traits = (object.traits & ~trait::kColors) | traits;
        break;
      case Layer::Ability:
        if (effect.op == Op::Gain) {
          object.traits |= traits;
          if (traits == 0) object.keywords |= claim_slot(state_, instruction.keyword);
        } else {
          object.traits &= ~traits;
          object.keywords &= ~slot_of(state_, instruction.keyword);
        }
        break;
      case Layer::BaseSize:
        object.power = effect.amount;
        object.toughness = effect.second;
        break;
      case Layer::Size:
        object.power = bounded(object.power + effect.amount);
        object.toughness = bounded(object.toughness + effect.second);
        break;
      case Layer::Rules:
        object.traits |= note_of(instruction);
        break;
      case Layer::None:
        break;
    }
  }

  State& state_;
  FixedList<Reach, 16> reaches_;
};

}  // namespace

void recompute(State& state) {
  if (state.varying_effects) invalidate_varying(state);
  state.stale &= state.battlefield();
  for (const ObjectId id : state.stale) reset_to_copiable(state, id);
  if ((state.present & ~ops_in(Layer::None)) != 0) {
    Layering(state).run();
  } else {
    Layering::settle_control(state);
  }
  for (const ObjectId id : state.stale) {
    index_permanent(state, id);
    if (!state.creatures.has(id)) remove_from_combat(state, id);
  }
  state.unchecked |= state.stale;
  state.stale.clear();
}

}  // namespace manamill::rules
