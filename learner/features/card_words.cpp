#include "learner/features/card_words.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace manamill::learning {
namespace {

/// An ability has many words; at full weight they would drown the card's body.
constexpr float kAbilityWeight = 0.5F;
constexpr int kLargestNamedNumber = 8;

using NamedBit = std::pair<std::uint16_t, const char*>;

constexpr std::array<NamedBit, 7> kStatusWords{{{status::kTapped, "tapped"},
                                                {status::kAttacking, "attacking"},
                                                {status::kBlocking, "blocking"},
                                                {status::kBlocked, "blocked"},
                                                {status::kAttacked, "attacked"},
                                                {status::kDamaged, "damaged"},
                                                {status::kSelf, "self"}}};
constexpr std::array<NamedBit, 6> kFlagWords{{{flag::kUpTo, "up_to"},
                                              {flag::kAtRandom, "at_random"},
                                              {flag::kNoRegeneration, "no_regeneration"},
                                              {flag::kOnce, "once"},
                                              {flag::kAll, "all"},
                                              {flag::kCombatOnly, "combat_only"}}};

class PartList {
 public:
  explicit PartList(const CardPool& pool) : pool_(&pool) {}

  [[nodiscard]] std::vector<NamedPart> take() { return std::move(parts_); }

  void card(const Card& card) {
    traits("is:", card.traits);
    for (const KeywordId id : card.keywords) keyword("has:", id);
    for (const SubtypeId subtype : card.subtypes) {
      parts_.push_back({"subtype:" + pool_->subtype_name(subtype), kAbilityWeight});
    }
    mana("card:cost", card.cost);
    if (has_any(card.traits, trait::kCreature)) {
      number("card:power", card.power);
      number("card:toughness", card.toughness);
    }
    flag_if(card.is_aura, "is:aura");
    flag_if(!card.shapes.empty(), "is:shapeshifter");
    weight_ = kAbilityWeight;
    for (const AbilityId id : card.modes) ability(id);
    for (const AbilityId id : card.activated) ability(id);
    for (const AbilityId id : card.triggered) ability(id);
    for (const AbilityId id : card.statics) ability(id);
  }

  void ability(AbilityId id) {
    const Ability& ability = pool_->ability(id);
    word("ability:", kAbilityKinds[ability.kind].name);
    if (ability.kind == AbilityKind::Activated || ability.kind == AbilityKind::Mana) cost(ability);
    for (const EventRow& event : kEvents) {
      if ((ability.trigger.events & event_bit(event.value)) != 0) word("on:", event.name);
    }
    selector("on:subject:", ability.trigger.subject);
    for (const TargetSpec& spec : ability.targets) {
      flag_if(spec.players != TargetSpec::Players::None, "target:player");
      flag_if(spec.most > 1, "target:several");
      if (spec.divided > 0) number("target:divided", spec.divided);
      if (spec.objects) filter("target:", spec.filter);
    }
    for (const Instruction& step : pool_->program(ability)) instruction(step);
  }

 private:
  void word(const std::string& prefix, std::string_view name) {
    parts_.push_back({prefix + std::string(name), weight_});
  }
  void flag_if(bool present, const std::string& name) {
    if (present) word(name, "");
  }
  void bits(const std::string& prefix, unsigned mask, std::span<const NamedBit> names) {
    for (const auto& [bit, name] : names) {
      if ((mask & bit) != 0) word(prefix, name);
    }
  }
  void keyword(const std::string& prefix, KeywordId id) {
    if (id != kNoKeyword) word(prefix, kKeywordRows[id].name);
  }
  void traits(const std::string& prefix, Traits traits) {
    for (int bit = 0; bit < trait::kNamedCount; ++bit) {
      if (has_any(traits, Traits{1} << bit)) word(prefix, trait_name(bit));
    }
  }

  /// Both as a size, which carries over to numbers never seen, and as a word of its own.
  void number(const std::string& name, int value) {
    const int named = std::clamp(value, -kLargestNamedNumber, kLargestNamedNumber);
    parts_.push_back({name, weight_ * static_cast<float>(named) / 3});
    parts_.push_back({name + "=" + std::to_string(named), weight_ / 2});
  }

  void mana(const std::string& name, const ManaCost& cost) {
    number(name, cost.total());
    flag_if(cost.x_count > 0, name + ":x");
    for (int color = 0; color < kColorCount; ++color) {
      if (cost.pips[color] == 0) continue;
      parts_.push_back(
          {name + ":" + kManaLetters[color], weight_ * static_cast<float>(cost.pips[color]) / 4});
    }
  }

  void cost(const Ability& ability) {
    const Cost& cost = ability.cost;
    mana("pay:mana", cost.mana);
    flag_if(cost.tap, "pay:tap");
    flag_if(cost.sacrifice_self, "pay:sacrifice_self");
    if (cost.life > 0) number("pay:life", cost.life);
    flag_if(cost.payment == Cost::Payment::Sacrifice, "pay:sacrifice");
    flag_if(cost.payment == Cost::Payment::Tap, "pay:tap_other");
    flag_if(cost.payment == Cost::Payment::Discard, "pay:discard");
    if (cost.payment != Cost::Payment::None) filter("pay:with:", cost.payment_filter);
    flag_if(ability.timing != Timing::Instant || ability.once_per_turn, "ability:restricted");
    flag_if(ability.from_graveyard, "ability:from_graveyard");
  }

  void filter(const std::string& prefix, FilterId id) {
    const Filter& filter = pool_->filter(id);
    traits(prefix, filter.all.traits | filter.any.traits);
    traits(prefix + "not:", filter.none.traits);
    keyword(prefix, filter.all.keyword);
    keyword(prefix + "not:", filter.none.keyword);
    bits(prefix, filter.all.status | filter.any.status, kStatusWords);
    bits(prefix + "not:", filter.none.status, kStatusWords);
    for (const auto& [zone, name] : kZones) {
      if ((filter.zones & kAnywhere & ~kInPlay & zone_bit(zone)) != 0) word(prefix + "in:", name);
    }
    if (filter.all.subtype != kNoSubtype) word(prefix, pool_->subtype_name(filter.all.subtype));
    flag_if(filter.whose == Whose::Yours || filter.whose == Whose::Owned, prefix + "yours");
    flag_if(filter.whose == Whose::Opposing, prefix + "opposing");
  }

  void selector(const std::string& prefix, const Selector& selector) {
    if (selector.ref == Ref::None) return;
    word(prefix, kRefs[selector.ref].name);
    if (selector.ref == Ref::Each) filter("each:", selector.filter);
  }

  void amount(const std::string& name, const Amount& amount) {
    if (amount.quantity != Quantity::Constant) {
      word("amount:", kQuantities[amount.quantity].name);
    } else if (amount.value != 0) {
      number(name, amount.value);
    }
  }

  void instruction(const Instruction& step) {
    if (step.op == Op::Jump) return;
    const std::string op = "op:" + std::string(kOps[step.op].name);
    word(op, "");
    selector(op + ":who:", step.who);
    selector(op + ":what:", step.what);
    selector(op + ":also:", step.also);
    amount(op + ":amount", step.amount);
    amount(op + ":second", step.second);
    traits(op + ":", step.traits);
    keyword(op + ":", step.keyword);
    bits("flag:", step.flags, kFlagWords);
    if (step.filter != kAnyPermanent) filter("if:", step.filter);
    if (step.op == Op::Put || step.op == Op::Divert) word("to:", kPlaces[step.place].name);
    flag_if(is_lasting(step.op) && step.duration == Duration::ThisTurn, "lasts:this_turn");
    if (step.op == Op::GrantAbility || step.op == Op::Delay || step.op == Op::ReplaceDraw) {
      ability(step.index);
    } else if (step.op == Op::Create) {
      number("token:power", pool_->card(step.index).power);
    } else if (step.op == Op::AddMana) {
      for (unsigned type = 0; type < kManaTypes; ++type) {
        if ((step.index >> type & 1U) != 0) word("makes:", kManaLetters.substr(type, 1));
      }
    }
  }

  const CardPool* pool_;
  std::vector<NamedPart> parts_;
  float weight_ = 1;
};

}  // namespace

std::vector<NamedPart> parts_of_ability(const CardPool& pool, AbilityId id) {
  PartList list(pool);
  list.ability(id);
  std::vector<NamedPart> parts = list.take();
  for (NamedPart& part : parts) part.weight *= kAbilityWeight;
  return parts;
}

std::vector<NamedPart> parts_of_card(const CardPool& pool, CardId id) {
  PartList list(pool);
  list.card(pool.card(id));
  return list.take();
}

}  // namespace manamill::learning
