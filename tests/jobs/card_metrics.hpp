#pragma once

// The card metrics of 17Lands, worked out apart from the program's own code.

#include <map>
#include <string>

#include "tests/jobs/program.hpp"

namespace manamill {

/// Counts by "deck", "opening_hand", "drawn" and "tutored".
using CopiesByPlace = std::map<std::string, int>;

inline Json row_named(const Json& rows, const std::string& name) {
  for (const Json& row : rows) {
    if (row["name"] == name) return row;
  }
  ADD_FAILURE() << "no row for " << name;
  return Json::object();
}

struct ExpectedMetrics {
  /// By card, then by JSON key.
  std::map<std::string, std::map<std::string, int>> cards;

  void add(const std::string& name, CopiesByPlace copies, bool won) {
    const int in_hand = copies["opening_hand"] + copies["drawn"];
    if (copies["deck"] + in_hand == 0) return;
    const std::map<std::string, int> weights{
        {"gp", copies["deck"]},
        {"oh", copies["opening_hand"]},
        {"gd", copies["drawn"]},
        {"gih", in_hand},
        {"gns", std::max(0, copies["deck"] - in_hand - copies["tutored"])}};
    for (const auto& [metric, weight] : weights) {
      cards[name][metric + "_games"] += weight;
      cards[name][metric + "_wins"] += won ? weight : 0;
    }
  }

  void expect_in(const Json& stats) const {
    EXPECT_EQ(stats["cards"].size(), cards.size());
    for (const auto& [name, counts] : cards) {
      const Json row = row_named(stats["cards"], name);
      for (const auto& [key, count] : counts) EXPECT_EQ(row.at(key), count) << name << " " << key;
      for (const std::string metric : {"gp", "oh", "gd", "gih", "gns"}) {
        const double games = counts.at(metric + "_games");
        EXPECT_EQ(row.at(metric + "_wr"),
                  games == 0 ? Json() : Json(counts.at(metric + "_wins") / games));
      }
      const bool defined = !row["gih_wr"].is_null() && !row["gns_wr"].is_null();
      EXPECT_EQ(row["iwd"],
                defined ? Json(row["gih_wr"].get<double>() - row["gns_wr"].get<double>()) : Json());
    }
  }
};

}  // namespace manamill
