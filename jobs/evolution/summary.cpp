#include "jobs/evolution/summary.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/output/table.hpp"

namespace manamill::evolution {
namespace {

void add_scored_row(Table& table, std::string first, std::string second, const Json& figures) {
  table.add({std::move(first), std::move(second), with_commas(figures["games"]),
             as_percent(figures["score"]),
             as_percent(figures["low"]) + " to " + as_percent(figures["high"])});
}

std::string validation_text(const Json& result) {
  if (result["validation"].is_null()) return {};
  Table table("llrrr");
  table.add({"bot", "opponent", "games", "score", "95% interval"});
  const auto add_bot = [&](const Json& validation) {
    for (const Json& opponent : validation["opponents"]) {
      if (opponent["games"] > 0)
        add_scored_row(table, validation["bot"], opponent["deck"], opponent);
    }
    add_scored_row(table, validation["bot"], "(all)", validation);
  };
  add_bot(result["validation"]);
  for (const Json& check : result["checks"]) add_bot(check);
  return table.text() + "\n";
}

std::string archive_text(const Json& archive) {
  if (archive.empty()) return {};
  Table table("llrrr");
  table.add({"colours", "curve", "games", "score", "95% interval"});
  for (const Json& elite : archive) {
    add_scored_row(table, elite["colors"], elite["curve"], elite["validation"]);
  }
  return table.text() + "\n";
}

std::string totals_text(const Json& result) {
  Table table("ll");
  if (!result["best_deck"].is_null()) table.add({"best deck", result["best_deck"]});
  if (const Json& validation = result["validation"]; !validation.is_null()) {
    table.add({"its score", as_percent(validation["score"]) + " on fresh seeds"});
  }
  table.add({"generations", fmt::format("{}, in {} games", with_commas(result["generations"]),
                                        with_commas(result["games"]))});
  table.add({"played now", fmt::format("{} games in {}", with_commas(result["played"]),
                                       as_duration(result["seconds"]))});
  table.add({"digest", result["digest"]});
  return table.text();
}

}  // namespace

std::string summary_text(const Json& result, const std::string& list) {
  return archive_text(result["archive"]) + (list.empty() ? "" : list + "\n") +
         validation_text(result) + totals_text(result);
}

}  // namespace manamill::evolution
