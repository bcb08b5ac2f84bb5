#include "io/sets/booster_sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/draft/boosters.hpp"
#include "engine/draft/card_names.hpp"

namespace manamill {
namespace {

/// Keeps a sheet's total within 64 bits.
constexpr std::uint64_t kHeaviestSheetWeight = std::uint64_t{1} << 44U;

class SheetReader {
 public:
  SheetReader(const Json& set, std::string place, LoadedSet& loaded)
      : place_(std::move(place)), loaded_(&loaded) {
    const CardNames names(loaded.set.names());
    for (const Json& card : set["cards"]) {
      if (!card.contains("uuid") || !card["uuid"].is_string()) continue;
      if (!card.contains("name") || !card["name"].is_string()) continue;
      if (const auto found = names.find(card["name"].get<std::string>())) {
        cards_.emplace(card["uuid"].get<std::string>(), *found);
      }
    }
  }

  void read(const Json& booster) {
    const Json& sheets = member(booster, "sheets");
    for (const Json& layout : member(booster, "boosters")) {
      loaded_->set.layouts.push_back(read_layout(layout, sheets));
    }
  }

 private:
  [[nodiscard]] Error refusal(const std::string& cause) const {
    return Error::bad_input(place_ + ": " + cause);
  }

  [[nodiscard]] const Json& member(const Json& object, const std::string& key) const {
    if (!object.contains(key) || !object[key].is_structured() || object[key].empty()) {
      throw refusal("'" + key + "' is missing or empty");
    }
    return object[key];
  }

  [[nodiscard]] std::uint64_t whole(const Json& value, std::uint64_t most, const char* what) const {
    const double number = value.is_number() ? value.get<double>() : 0;
    if (number < 1 || number > static_cast<double>(most) || number != std::floor(number)) {
      throw refusal(fmt::format("{} must be from 1 to {}, not {}", what, most, json_text(value)));
    }
    return value.get<std::uint64_t>();
  }

  [[nodiscard]] BoosterLayout read_layout(const Json& object, const Json& sheets) {
    const Json& contents = member(object, "contents");
    BoosterLayout layout{whole(object.value("weight", Json(1U)), kHeaviestSheetWeight, "a weight")};
    int total = 0;
    int unfilled = 0;
    for (const auto& [name, value] : contents.items()) {
      const auto count = static_cast<int>(whole(value, kMostBoosterCards, "a count of slots"));
      total += count;
      if (total > kMostBoosterCards)
        throw refusal(fmt::format("has over {} cards", kMostBoosterCards));
      if (!sheets_.contains(name)) read_sheet(name, member(sheets, name));
      if (loaded_->set.sheets[sheets_[name]].entries.empty()) {
        unfilled += count;
      } else {
        layout.slots.push_back({sheets_[name], count});
      }
    }
    if (layout.slots.empty()) throw refusal("has none of this file's cards");
    std::ranges::max_element(layout.slots, {}, &BoosterLayout::Slots::count)->count += unfilled;
    return layout;
  }

  void read_sheet(const std::string& name, const Json& object) {
    const Json& cards = member(object, "cards");
    const auto says = [&](const char* key) { return object.contains(key) && object[key] == true; };
    Sheet sheet{.balances_colors = says("balanceColors"),
                .repeats = says("allowDuplicates"),
                .fixed = says("fixed")};
    for (const auto& [uuid, weight] : cards.items()) {
      const auto card = cards_.find(uuid);
      if (card == cards_.end()) continue;
      sheet.entries.push_back({card->second, whole(weight, kHeaviestSheetWeight, "a weight")});
    }
    // The same set must draft alike, however its file orders the keys.
    std::ranges::sort(sheet.entries, {}, [](const Sheet::Entry& entry) {
      return std::pair(entry.card, entry.weight);
    });
    if (sheet.entries.size() < cards.size()) {
      loaded_->warnings.push_back(fmt::format(
          "{}: {} of the {} cards on the sheet '{}' are not in this file, and are left out", place_,
          cards.size() - sheet.entries.size(), cards.size(), name));
    }
    sheets_[name] = loaded_->set.sheets.size();
    loaded_->set.sheets.push_back(std::move(sheet));
  }

  std::string place_;
  LoadedSet* loaded_;
  std::map<std::string, DraftCard> cards_;     ///< By UUID.
  std::map<std::string, std::size_t> sheets_;  ///< By name.
};

}  // namespace

void read_booster_sheets(const Json& set, const std::string& file, const std::string& kind,
                         LoadedSet& loaded) {
  std::vector<std::string> kinds;
  if (set.contains("booster") && set["booster"].is_object()) {
    for (const auto& item : set["booster"].items()) kinds.push_back(item.key());
  }
  const std::vector<std::string> wanted =
      kind.empty()
          ? std::vector<std::string>{"draft", "default", "play", "arena", "play-arena", "mtgo"}
          : std::vector{kind};
  const auto chosen = std::ranges::find_first_of(wanted, kinds);
  if (chosen != wanted.end()) {
    SheetReader(set, fmt::format("{}: booster '{}'", file, *chosen), loaded)
        .read(set["booster"][*chosen]);
  } else if (!kind.empty()) {
    throw Error::bad_input(fmt::format("{}: has no booster '{}'{}{}", file, kind,
                                       kinds.empty() ? "" : ", only ", fmt::join(kinds, ", ")));
  } else {
    loaded.warnings.push_back(file + ": describes no draft booster, so packs are made by rarity");
  }
}

}  // namespace manamill
