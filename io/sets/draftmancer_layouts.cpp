#include "io/sets/draftmancer_layouts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "engine/draft/boosters.hpp"
#include "io/lists/headings.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kHeaviestCubeLayout = 1'000'000'000;
constexpr std::size_t kMostCubeLayouts = 1000;

class CubeLayoutReader {
 public:
  CubeLayoutReader(const Json& layouts, const std::string& file, CardSet& set)
      : layouts_(&layouts), file_(&file), set_(&set) {}

  void read_all() {
    for (const auto& item : layouts_->items()) add(item.key(), Json(), 0);
  }

  /// A round is a layout's name, or a list of names or of objects with a name and a weight.
  void read_rounds(const Json& rounds) {
    if (!rounds.is_array() || rounds.empty()) throw refusal("predeterminedLayouts must be a list");
    for (std::size_t round = 0; round < rounds.size(); ++round) {
      const Json choices = rounds[round].is_array() ? rounds[round] : Json::array({rounds[round]});
      if (choices.empty()) throw refusal("a round of predeterminedLayouts is empty");
      for (const Json& choice : choices) {
        add(name_in(choice), choice.is_object() ? choice.value("weight", Json()) : Json(), round);
      }
    }
  }

 private:
  [[nodiscard]] Error refusal(const std::string& cause) const {
    return Error::bad_input(*file_ + ": " + cause);
  }

  [[nodiscard]] std::string name_in(const Json& value) const {
    const Json& name = value.contains("name") ? value["name"] : value;
    if (!name.is_string()) throw refusal(fmt::format("{:.60} has no name", json_text(value)));
    return name.get<std::string>();
  }

  [[nodiscard]] std::uint64_t whole(const Json& value, std::uint64_t most, const char* what) const {
    if (!value.is_number_unsigned() || value == 0 || value.get<std::uint64_t>() > most) {
      throw refusal(
          fmt::format("{} must be from 1 to {}, not {:.60}", what, most, json_text(value)));
    }
    return value.get<std::uint64_t>();
  }

  void add(const std::string& name, const Json& weight, std::size_t round) {
    if (!layouts_->contains(name) || !(*layouts_)[name].contains("slots")) {
      throw refusal(fmt::format("there is no layout '{}' with slots", name));
    }
    if (set_->layouts.size() == kMostCubeLayouts) {
      throw refusal(fmt::format("has over {} layouts", kMostCubeLayouts));
    }
    const Json& object = (*layouts_)[name];
    BoosterLayout layout{
        .weight = whole(weight.is_null() ? object.value("weight", Json(1U)) : weight,
                        kHeaviestCubeLayout, "a layout's weight"),
        .round = round};
    const Json& slots = object["slots"];
    int total = 0;
    for (const auto& [key, slot] : slots.items()) {
      layout.slots.push_back(slots.is_object() ? slots_of(key, slot) : listed_slots(slot));
      total += layout.slots.back().count;
    }
    if (total == 0 || total > kMostBoosterCards) {
      throw refusal(
          fmt::format("the layout '{}' must have 1 to {} cards", name, kMostBoosterCards));
    }
    set_->layouts.push_back(std::move(layout));
  }

  [[nodiscard]] BoosterLayout::Slots listed_slots(const Json& slot) const {
    const std::string name = name_in(slot);
    const Json count = slot.contains("count") ? slot["count"] : Json();
    if (!slot.contains("sheets")) return slots_of(name, count);
    if (!slot["sheets"].is_array() || slot["sheets"].size() != 1) {
      throw refusal(
          fmt::format("the slot '{}' must have one sheet: give each its own layout", name));
    }
    return slots_of(name_in(slot["sheets"][0]), count);
  }

  [[nodiscard]] BoosterLayout::Slots slots_of(const std::string& name, const Json& count) const {
    const auto sheet = std::ranges::find(set_->sheets, name, &Sheet::name);
    if (sheet == set_->sheets.end() || sheet->entries.empty()) {
      throw refusal(fmt::format("the sheet '{}' is missing or empty", name));
    }
    return {static_cast<std::size_t>(sheet - set_->sheets.begin()),
            static_cast<int>(whole(count, kMostBoosterCards, "a count of slots"))};
  }

  const Json* layouts_;
  const std::string* file_;
  CardSet* set_;
};

void warn_of_unused_parts(const Json& settings, const std::string& file, LoadedSet& loaded) {
  constexpr std::string_view kHeeded =
      " layouts predeterminedLayouts withReplacement name cubeCobraID cardBack "
      "cardTitleHeightFactor showSlots showSheets ";
  for (const auto& [key, value] : settings.items()) {
    if (lists::is_among(key, kHeeded)) continue;
    loaded.warnings.push_back(
        fmt::format("{}: the setting '{:.60}' is passed over{}", file, key,
                    key == "boostersPerPlayer" ? "; --rounds gives that" : ""));
  }
  std::set<std::size_t> used;
  std::set<int> sizes;
  for (const BoosterLayout& layout : loaded.set.layouts) {
    int size = 0;
    for (const auto& [sheet, count] : layout.slots) {
      used.insert(sheet);
      size += count;
    }
    sizes.insert(size);
  }
  if (sizes.size() > 1) {
    loaded.warnings.push_back(file + ": its layouts differ in size, but all packs get the same");
  }
  for (std::size_t sheet = 0; sheet < loaded.set.sheets.size(); ++sheet) {
    if (used.contains(sheet)) continue;
    loaded.warnings.push_back(fmt::format("{}: the sheet '{}' is in no layout, and is left out",
                                          file, loaded.set.sheets[sheet].name));
  }
}

}  // namespace

void apply_draftmancer_settings(const Json& settings, const std::string& file, LoadedSet& loaded) {
  const Json layouts = settings.value("layouts", Json());
  if (!layouts.is_object() || layouts.empty()) {
    throw Error::bad_input(file + ": has no layouts: give each sheet a count, as in [Rare(1)]");
  }
  CubeLayoutReader reader(layouts, file, loaded.set);
  if (settings.contains("predeterminedLayouts")) {
    reader.read_rounds(settings["predeterminedLayouts"]);
  } else {
    reader.read_all();
  }
  const Json replaces = settings.value("withReplacement", Json(false));
  if (!replaces.is_boolean())
    throw Error::bad_input(file + ": withReplacement must be true or false");
  loaded.set.collation = replaces.get<bool>() ? Collation::Printed : Collation::Cube;
  warn_of_unused_parts(settings, file, loaded);
}

}  // namespace manamill
