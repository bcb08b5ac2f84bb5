#include "learner/features/entities.hpp"

#include <algorithm>

namespace manamill::learning {
namespace {

constexpr int kLibraryDepth = 3;

static_assert(decltype(kFactNames)::kSize <= 64, "Group::facts has a bit for each");

constexpr std::uint64_t bit_if(bool present, Fact fact) {
  return present ? std::uint64_t{1} << static_cast<unsigned>(fact) : 0;
}

struct ZoneFact {
  Zone value;
  Fact fact;
};

constexpr EnumTable<ZoneFact> kZoneFacts{
    {Zone::Gone, Fact::Gone},
    {Zone::Library, Fact::InLibrary},
    {Zone::Hand, Fact::InHand},
    {Zone::Battlefield, Fact::OnBattlefield},
    {Zone::Graveyard, Fact::InGraveyard},
    {Zone::Stack, Fact::OnStack},
    {Zone::Exile, Fact::InExile},
};

bool look_alike(const View& view, ObjectId one, ObjectId another) {
  if (view.card_id(one) != view.card_id(another)) return false;
  return view.zone(one) != Zone::Battlefield || view.object(one) == view.object(another);
}

}  // namespace

void Entities::look_at(const View& view) {
  tokens_.fill(kNoToken);
  tokens_[view.me()] = kDecisionToken + 1;
  tokens_[view.opponent()] = kDecisionToken + 2;
  groups_.clear();
  chosen_ = view.chosen();
  list_entries(view);
  mark_special(view);

  // What the decision names comes first, so that it has a token even on a board that overflows.
  add(view, view.decision().subject);
  for (const Option& option : view.decision().options) add(view, option.object);
  for (const Player player : {view.me(), view.opponent()}) {
    for (const ObjectId id : view.permanents(player) | view.hand(player)) add(view, id);
    for (int depth = 0; depth < kLibraryDepth; ++depth) add(view, view.library_card(player, depth));
  }
  for (const ObjectId id : targeted_ | chosen_) add(view, id);
}

void Entities::list_entries(const View& view) {
  entries_.clear();
  if (const StackEntry* entry = view.in_progress()) entries_.push_back(entry);
  const std::span<const StackEntry> stack = view.stack();
  for (std::size_t height = stack.size(); height > 0 && !entries_.full(); --height) {
    entries_.push_back(&stack[height - 1]);
  }
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    if (entries_[place]->is_spell && entries_[place]->source != kNoObject) {
      tokens_[entries_[place]->source] = static_cast<std::uint8_t>(kFirstEntryToken + place);
    }
  }
}

void Entities::mark_special(const View& view) {
  enchanted_.clear();
  targeted_.clear();
  special_ = ObjectSet::of(view.decision().subject);
  for (const ObjectId aura : view.auras()) enchanted_ |= ObjectSet::of(view.object(aura).host);
  for (const ObjectId id : view.creatures()) special_ |= ObjectSet::of(view.object(id).blocks);
  for (const StackEntry* entry : entries_) {
    special_ |= ObjectSet::of(entry->source);
    for (const ObjectId id : std::span(entry->targets).first(entry->target_count)) {
      targeted_ |= ObjectSet::of(id);
    }
  }
  for (const Effect& effect : view.effects()) special_ |= ObjectSet::of(effect.object);
  special_ |= enchanted_ | targeted_;
}

void Entities::add(const View& view, ObjectId id) {
  if (id == kNoObject || tokens_[id] != kNoToken) return;
  const Group group{.id = id, .facts = facts_of(view, id)};
  const auto shares = [&](const Group& other) {
    return other.facts == group.facts && !special_.has(other.id) && look_alike(view, id, other.id);
  };
  const auto place = static_cast<std::size_t>(
      (special_.has(id) ? groups_.end() : std::ranges::find_if(groups_, shares)) - groups_.begin());
  if (place < groups_.size()) {
    ++groups_[place].copies;
  } else if (groups_.full()) {
    return;
  } else {
    groups_.push_back(group);
  }
  tokens_[id] = static_cast<std::uint8_t>(kFirstEntryToken + entries_.size() + place);
}

std::uint64_t Entities::facts_of(const View& view, ObjectId id) const {
  const Zone zone = view.zone(id);
  const bool in_play = zone == Zone::Battlefield;
  const bool mine = (in_play ? view.object(id).controller : view.owner(id)) == view.me();
  const std::uint64_t facts =
      bit_if(true, kZoneFacts[zone].fact) | bit_if(true, mine ? Fact::Mine : Fact::Theirs) |
      bit_if(id == view.decision().subject, Fact::Subject) | bit_if(chosen_.has(id), Fact::Chosen) |
      bit_if(targeted_.has(id), Fact::Targeted);
  if (!in_play) return facts;
  const DecisionKind kind = view.decision().kind;
  const bool declaring = kind == DecisionKind::Attack || kind == DecisionKind::Block;
  return facts | bit_if(view.tapped().has(id), Fact::Tapped) |
         bit_if(view.sick().has(id) && view.creatures().has(id), Fact::Sick) |
         bit_if(view.attacking().has(id), Fact::Attacking) |
         bit_if(view.blocking().has(id), Fact::Blocking) |
         bit_if(view.blocked().has(id), Fact::Blocked) |
         bit_if(declaring && view.declared().has(id), Fact::Declared) |
         bit_if(declaring && view.to_ask().has(id), Fact::ToAsk) |
         bit_if(view.object(id).regenerations > 0, Fact::Shielded) |
         bit_if(enchanted_.has(id), Fact::Enchanted);
}

}  // namespace manamill::learning
