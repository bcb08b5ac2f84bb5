#include "io/scenarios/scenario_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/scenarios/reading.hpp"

namespace manamill {
namespace scenario {
namespace {

constexpr int kDefaultLibrarySize = 10;

class PositionReader {
 public:
  PositionReader(Cast& cast, Position& position) : cast_(cast), position_(position) {}

  void read(const Json& scenario) {
    read_player(scenario.value("A", Json::object()), 0);
    read_player(scenario.value("B", Json::object()), 1);
    for (const auto& [aura, host] : hosts_) {
      if (!cast_.ids.contains(host)) refuse("on", "the id of a permanent", host);
      position_.cards[aura].on = cast_.ids.at(host) - kFirstCard;
    }
    static_cast<void>(start_from(cast_.pool, position_, 0));  // Refuses an impossible position.
  }

 private:
  void read_player(const Json& player, Player owner) {
    require_keys(player, owner == 0 ? "A" : "B",
                 {"life", "hand", "library", "battlefield", "graveyard", "exile"});
    for (const auto& item : player.items()) {
      const std::optional<Zone> zone = zone_of_key(item.key());
      if (!zone) {
        position_.life[owner] = as_number(item.value(), "life");
        continue;
      }
      for (const Json& card : as_list(item.value(), item.key())) read_card(card, owner, *zone);
    }
    if (player.contains("library")) return;
    for (int count = 0; count < kDefaultLibrarySize; ++count)
      read_card("Plains", owner, Zone::Library);
  }

  void read_card(const Json& card, Player owner, Zone zone) {
    const Json fields = card.is_string() ? Json{{"card", card}} : card;
    require_keys(fields, "a card", {"card", "id", "tapped", "sick", "on"});
    const std::size_t index = position_.cards.size();
    const Position::Placement placement{cast_.pool.require(as_text(member(fields, "card"), "card")),
                                        owner,
                                        zone,
                                        as_truth(fields.value("tapped", Json(false)), "tapped"),
                                        as_truth(fields.value("sick", Json(false)), "sick"),
                                        {}};
    if ((placement.tapped || placement.sick) && zone != Zone::Battlefield) {
      throw Error::bad_input("only a permanent can be 'tapped' or 'sick'");
    }
    position_.cards.push_back(placement);
    if (fields.contains("on")) hosts_.emplace_back(index, as_text(fields["on"], "on"));
    if (!fields.contains("id")) return;
    const std::string id = as_text(fields["id"], "id");
    if (cast_.find(id).id != kNoObject) refuse("id", "a name that no player or other card has", id);
    cast_.ids[id] = Position::id_of(index);
  }

  Cast& cast_;
  Position& position_;
  std::vector<std::pair<std::size_t, std::string>> hosts_;
};

/// `where` is kept up to date, for the caller's error message.
Scenario read_scenario(const CardPool& pool, const Json& json, std::string& where) {
  Scenario scenario;
  if (json.contains("name") && json["name"].is_string())
    where += fmt::format(" ({})", json_text(json["name"]));
  require_keys(json, "a scenario", {"name", "why", "A", "B", "script"});
  scenario.name = as_text(member(json, "name"), "name");
  if (json.contains("why")) static_cast<void>(as_text(json["why"], "why"));
  Cast cast{pool, {}};
  PositionReader(cast, scenario.position).read(json);
  const std::string outer = where;
  for (const Json& step : as_list(member(json, "script"), "script")) {
    where = fmt::format("{}, step {}", outer, scenario.script.size() + 1);
    scenario.script.push_back(read_step(cast, step));
  }
  return scenario;
}

}  // namespace
}  // namespace scenario

std::vector<scenario::Scenario> parse_scenarios(const CardPool& pool, const SourceFile& file) {
  const Json json = parse_json(file);
  if (!json.is_array() || json.empty()) {
    throw Error::bad_input(fmt::format("{}: expected a list of one or more scenarios", file.name));
  }
  std::vector<scenario::Scenario> scenarios;
  for (const Json& one : json) {
    std::string where = fmt::format("scenario {}", scenarios.size() + 1);
    try {
      scenarios.push_back(scenario::read_scenario(pool, one, where));
    } catch (const Error& error) {
      throw Error::bad_input(fmt::format("{}: {}: {}", file.name, where, error.what()));
    }
  }
  return scenarios;
}

}  // namespace manamill
