#include "search/evolution/archive.hpp"

#include <array>
#include <map>
#include <set>

#include "search/evolution/profile.hpp"

namespace manamill::evolution {

std::string_view curve_name(Curve curve) {
  constexpr std::array<std::string_view, 3> kNames{"low", "middle", "high"};
  return kNames[static_cast<std::size_t>(curve)];
}

Niche niche_of(const CardPool& pool, const Deck& deck) {
  const Profile profile = profile_of(pool, deck.cards);
  if (profile.mean_mana_value < 2.5) return {profile.colors, Curve::Low};
  return {profile.colors, profile.mean_mana_value < 3.5 ? Curve::Middle : Curve::High};
}

std::vector<std::vector<std::size_t>> group_by_niche(const CardPool& pool, const Field& field) {
  std::map<Niche, std::vector<std::size_t>> by_niche;
  for (std::size_t place = 0; place < field.size(); ++place) {
    by_niche[niche_of(pool, field[place].deck)].push_back(place);
  }
  std::vector<std::vector<std::size_t>> groups;
  groups.reserve(by_niche.size());
  for (auto& [niche, places] : by_niche) groups.push_back(std::move(places));
  return groups;
}

Field archive_of(const CardPool& pool, const Field& ranked) {
  std::set<Niche> taken;
  Field archive;
  for (const Contender& contender : ranked) {
    if (taken.insert(niche_of(pool, contender.deck)).second) archive.push_back(contender);
  }
  return archive;
}

}  // namespace manamill::evolution
