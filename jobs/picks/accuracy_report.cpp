#include "jobs/picks/accuracy_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/output/table.hpp"

namespace manamill {
namespace {

Json with_agreement(Json json, const picking::Agreement& agreement) {
  json["picks"] = agreement.picks;
  json["top1"] = agreement.top(1);
  json["top2"] = agreement.top(2);
  json["top3"] = agreement.top(3);
  json["loss"] = agreement.mean(agreement.loss);
  return json;
}

void add_agreement(Table& table, const std::string& label, const picking::Agreement& agreement) {
  table.add({label, with_commas(agreement.picks), as_percent(agreement.top(1)),
             as_percent(agreement.top(2)), as_percent(agreement.top(3))});
}

}  // namespace

Json accuracy_json(const picking::Accuracy& accuracy) {
  Json json = with_agreement(Json::object(), accuracy.overall());
  json["by_pack"] = Json::array();
  json["by_pick"] = Json::array();
  for (const auto& [pack, agreement] : accuracy.by_pack()) {
    json["by_pack"].push_back(with_agreement({{"pack", pack + 1}}, agreement));
  }
  for (const auto& [numbers, agreement] : accuracy.by_pick) {
    json["by_pick"].push_back(
        with_agreement({{"pack", numbers.first + 1}, {"pick", numbers.second + 1}}, agreement));
  }
  return json;
}

std::string accuracy_text(const picking::Accuracy& accuracy) {
  Table table("lrrrr");
  table.add({"", "picks", "top 1", "top 2", "top 3"});
  for (const auto& [numbers, agreement] : accuracy.by_pick) {
    add_agreement(table, fmt::format("pack {}, pick {}", numbers.first + 1, numbers.second + 1),
                  agreement);
  }
  for (const auto& [pack, agreement] : accuracy.by_pack()) {
    add_agreement(table, fmt::format("pack {}", pack + 1), agreement);
  }
  add_agreement(table, "all", accuracy.overall());
  return table.text();
}

}  // namespace manamill
