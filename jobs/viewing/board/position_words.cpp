#include <fmt/format.h>

#include <algorithm>

#include "engine/core/spelling.hpp"
#include "jobs/viewing/board/wording.hpp"

namespace manamill::board {
namespace {

const std::string& card_name(const View& view, ObjectId id) {
  return view.pool().name(view.card_id(id));
}

/// The creatures of a declaration that is under way in that step.
ObjectSet being_declared(const View& view, Step step) {
  return view.step() == step && view.to_ask().any() ? view.declared() : ObjectSet{};
}

ObjectSet attackers_in(const View& view) {
  return view.attacking() | being_declared(view, Step::Attackers);
}

ObjectSet blockers_in(const View& view) {
  return view.blocking() | being_declared(view, Step::Blockers);
}

void add_combat_status(const View& view, ObjectId id, std::vector<std::string>& words) {
  if (attackers_in(view).has(id)) words.emplace_back("attacking");
  for (const ObjectId blocker : blockers_in(view)) {
    const ObjectId attacker = view.object(blocker).blocks;
    if (attacker == id) words.push_back("blocked by " + card_name(view, blocker));
    if (blocker == id && attacker != kNoObject) {
      words.push_back("blocking " + card_name(view, attacker));
    }
  }
}

void add_changed_traits(const View& view, ObjectId id, std::vector<std::string>& words) {
  const Traits now = view.object(id).traits;
  const Traits changed = now ^ view.card(id).traits;
  for (int bit = 0; bit < trait::kNamedCount; ++bit) {
    const Traits one = Traits{1} << static_cast<unsigned>(bit);
    if (!has_any(changed, one)) continue;
    words.push_back(fmt::format("{}{}", has_any(now, one) ? "+" : "-", trait_name(bit)));
  }
  view.for_each_changed_keyword(id, [&](KeywordId keyword, bool gained) {
    words.push_back(fmt::format("{}{}", gained ? "+" : "-", kKeywordRows[keyword].name));
  });
}

std::string entry_words(const View& view, const StackEntry& entry, const Names& names) {
  std::string words = names.possessive[entry.controller] + " " + card_name(view, entry.source);
  if (entry.x > 0) words += fmt::format(", X = {}", entry.x);
  for (std::size_t place = 0; place < entry.target_count; ++place) {
    const ObjectId target = entry.targets.at(place);
    if (target == kNoObject) continue;
    words += place == 0 ? " → " : ", ";
    words += is_player(target) ? names.plain[target] : card_name(view, target);
  }
  const std::string text = ability_text(view.pool(), entry.ability);
  return text.empty() ? words : fmt::format("{} ({})", words, text);
}

}  // namespace

Names Names::seen_by(Player me) {
  Names names{{"the opponent", "the opponent"}, {"the opponent's", "the opponent's"}};
  names.plain[me] = "you";
  names.possessive[me] = "your";
  return names;
}

std::string_view step_words(const View& view) {
  return view.turn() == 0 ? "mulligans" : kSteps[view.step()].words;
}

std::string ability_text(const CardPool& pool, AbilityId id) {
  if (id == kNoAbility) return "";
  const CardId owner = pool.ability(id).card;
  // Abilities of one sort are listed in the order of their lines.
  const auto line_among = [&](const auto& abilities, std::string_view start,
                              std::string_view other_start) -> std::string {
    auto before = std::ranges::find(abilities, id) - abilities.begin();
    if (before == std::ssize(abilities)) return "";
    for (const std::string& line : pool.text(owner).rules) {
      const std::string folded = fold_name(line);
      const std::string word = folded.substr(0, folded.find_first_of(" :{["));
      if ((word == start || word == other_start) && before-- == 0) return line;
    }
    return "";
  };
  const Card& card = pool.card(owner);
  return line_among(card.activated, "activate", "activate") +
         line_among(card.triggered, "when", "at") + line_among(card.modes, "spell", "mode");
}

std::string size_words(const View& view, ObjectId id) {
  if (view.creatures().has(id)) {
    return fmt::format("{}/{}", view.object(id).power, view.object(id).toughness);
  }
  const CardText& text = view.pool().text(view.card_id(id));
  return text.power.empty() ? "" : text.power + "/" + text.toughness;
}

std::string mana_words(const View& view, Player player) {
  std::string words;
  for (int type = 0; type < kManaTypes; ++type) {
    for (int left = view.mana_pool(player)[type]; left > 0; --left) {
      words += fmt::format("{{{}}}", kManaLetters[type]);
    }
  }
  return words;
}

bool is_in_combat(const View& view, ObjectId id) {
  return (attackers_in(view) | blockers_in(view)).has(id);
}

std::vector<std::string> status_words(const View& view, ObjectId id) {
  std::vector<std::string> words;
  if (view.zone(id) != Zone::Battlefield) return words;
  const Object& object = view.object(id);
  if (view.tapped().has(id)) words.emplace_back("tapped");
  if ((view.sick() & view.creatures()).has(id) && object.controller == view.active() &&
      !has_any(object.traits, trait::kHaste)) {
    words.emplace_back("summoning sick");
  }
  add_combat_status(view, id, words);
  if (object.damage > 0) words.push_back(fmt::format("{} damage", object.damage));
  if (object.regenerations > 0) words.emplace_back("will regenerate");
  if (view.card(id).chooses_land_type) {
    words.emplace_back(trait_name(static_cast<int>(trait::kLandTypeShift + object.choice)));
  }
  add_changed_traits(view, id, words);
  for (const Counters& some : view.counters()) {
    if (some.object != id) continue;
    words.push_back(
        fmt::format("{} {}", some.count, view.pool().tables().counter_kinds[some.kind]));
  }
  for (const ObjectId aura : view.auras()) {
    const ObjectId host = view.object(aura).host;
    if (host == id) words.push_back("with " + card_name(view, aura));
    if (aura == id && host != kNoObject) words.push_back("on " + card_name(view, host));
  }
  for (const StackEntry& entry : view.stack()) {
    if (std::count(entry.targets.begin(), entry.targets.begin() + entry.target_count, id) > 0) {
      words.push_back("target of " + card_name(view, entry.source));
    }
  }
  return words;
}

std::vector<std::string> stack_words(const View& view, const Names& names) {
  std::vector<std::string> entries;
  if (const StackEntry* entry = view.in_progress()) {
    StackEntry shown = *entry;
    // Its mode may not be chosen yet.
    if (shown.is_spell && view.card(shown.source).modes.size() > 1) shown.ability = kNoAbility;
    entries.push_back(entry_words(view, shown, names));
  }
  for (std::size_t place = view.stack().size(); place-- > 0;) {
    entries.push_back(entry_words(view, view.stack()[place], names));
  }
  return entries;
}

}  // namespace manamill::board
