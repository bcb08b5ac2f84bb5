#include "learner/features/vocabulary.hpp"

#include <fmt/format.h>

#include <map>

namespace manamill::learning {
namespace {

using Names = std::vector<std::string>;

Names names_up_to(std::size_t count, auto name_at) {
  Names names;
  names.reserve(count);
  for (std::size_t index = 0; index < count; ++index) names.emplace_back(name_at(index));
  return names;
}

Names count_names() {
  constexpr std::size_t kEach = Vocabulary::kLargestCount + 1;
  return names_up_to(decltype(kMeasureNames)::kSize * kEach, [](std::size_t index) {
    return fmt::format("{}={}", kMeasureNames[static_cast<Measure>(index / kEach)].name,
                       index % kEach);
  });
}

/// Abilities are numbered within their card, so that other cards change no name.
Names ability_names(const CardPool& pool) {
  std::vector<int> so_far(pool.size());
  return names_up_to(pool.ability_count(), [&](std::size_t id) {
    if (id <= CardPool::land_ability(kColorCount - 1)) return fmt::format("{}", kManaLetters[id]);
    const CardId card = pool.ability(static_cast<AbilityId>(id)).card;
    return fmt::format("{}#{}", pool.name(card), so_far[card]++);
  });
}

}  // namespace

Vocabulary::Vocabulary(const CardPool& pool)
    : facts_(add_all("fact:", kFactNames.names())),
      steps_(add_all("step:", kSteps.names())),
      verbs_(add_all("verb:", kVerbs.names())),
      kinds_(add_all("kind:", kDecisionKinds.names())),
      ties_(add_all("relation:", kTieNames.names())),
      reverse_ties_(add_all("reverse:", kTieNames.names())),
      measures_(add_all("number:", kMeasureNames.names())),
      counts_(add_all("number:", count_names())),
      resolving_(add_all("resolving:", kOps.names())),
      effects_(add_all("effect:", kOps.names())),
      traits_(add_all("is:", names_up_to(trait::kNamedCount, trait_name))),
      keywords_(add_all(
          "has:", names_up_to(kKeywordRows.size(), [](auto id) { return kKeywordRows[id].name; }))),
      heads_(add_all("head:", kDecisionKinds.names())),
      cards_(add_all("name:", names_up_to(pool.size(), [&](CardId id) { return pool.name(id); }))),
      abilities_(add_all("text:", ability_names(pool))),
      primitives_(static_cast<WordId>(size())) {
  for (WordId head = heads_; head < cards_; ++head) add_parts(head, {{"head:any", 1}});
  for (std::size_t id = 0; id < pool.size(); ++id) add_parts(card(id), parts_of_card(pool, id));
  for (std::size_t id = 0; id < pool.ability_count(); ++id) {
    add_parts(ability(id), parts_of_ability(pool, id));
  }
}

WordId Vocabulary::intern(const std::string& name) {
  if (size() > UINT16_MAX) throw Error::bad_input("there are too many cards for a network");
  const auto [entry, is_new] = ids_.emplace(name, static_cast<WordId>(size()));
  if (is_new) table_.names.push_back(name);
  return entry->second;
}

WordId Vocabulary::add_all(const std::string& prefix, std::span<const std::string> names) {
  const std::size_t first = size();
  for (const std::string& name : names) intern(prefix + name);
  if (size() != first + names.size()) throw Error::fault("two words share a name in " + prefix);
  return static_cast<WordId>(first);
}

void Vocabulary::add_parts(WordId compound, const std::vector<NamedPart>& parts) {
  // Summed in the order of their names, parts give the same floats whatever their ids.
  std::map<std::string, float> weights;
  for (const NamedPart& part : parts) weights[part.name] += part.weight;
  for (const auto& [name, weight] : weights) {
    if (weight != 0) table_.parts.push_back({compound, intern(name), weight});
  }
}

}  // namespace manamill::learning
