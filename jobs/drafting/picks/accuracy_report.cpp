#include "jobs/drafting/picks/accuracy_report.hpp"

#include <nlohmann/json.hpp>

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

}  // namespace manamill
