// Reading what a scenario expects.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/scenarios/reading.hpp"

namespace manamill::scenario {
namespace {

class ExpectReader {
 public:
  explicit ExpectReader(const Cast& cast) : cast_(cast) {}

  Expect read(const Json& json) {
    std::vector<std::string> keys{"A", "B", "stack", "winner", "active", "step"};
    for (const auto& [name, id] : cast_.ids) keys.push_back(name);
    require_keys(json, "expect", keys);
    for (const auto& item : json.items()) {
      subject_ = item.value().is_object() ? cast_.find(item.key()) : Reference{};
      if (subject_.id == kNoObject) {
        read_game(item.key(), item.value());
      } else if (is_player(subject_.id)) {
        read_player(item.value());
      } else {
        read_object(item.value());
      }
    }
    if (expect_.checks.empty()) throw Error::bad_input("'expect' checks nothing");
    return expect_;
  }

 private:
  Check& add(Property property, std::string_view key, std::vector<std::string> values) {
    const std::string label =
        fmt::format("{}{}{}", subject_.text, subject_.text.empty() ? "" : " ", key);
    return expect_.checks.emplace_back(Check{
        .label = label, .property = property, .subject = subject_.id, .values = std::move(values)});
  }

  Check& add_number(Property property, std::string_view key, const Json& value) {
    return add(property, key, {std::to_string(as_number(value, key))});
  }

  void add_truth(Property property, std::string_view key, const Json& value) {
    add(property, key, {as_truth(value, key) ? "true" : "false"});
  }

  void add_word(Property property, std::string_view key, const Json& value,
                const std::vector<std::string>& words) {
    add(property, key, {words[as_one_of(value, key, words)]});
  }

  void add_letters(Property property, std::string_view key, const Json& value) {
    std::vector<std::string> letters;
    for (const char letter : as_text(value, key)) {
      if (kManaLetters.find(letter) == std::string_view::npos)
        refuse(key, "letters of WUBRGC", value);
      letters.emplace_back(1, letter);
    }
    add(property, key, letters);
  }

  Check& add_names(Property property, std::string_view key, const Json& value) {
    std::vector<std::string> names;
    for (const Json& name : as_list(value, key)) {
      const std::string text = as_text(name, key);
      const std::optional<CardId> card = cast_.pool.find(text);
      names.push_back(cast_.pool.name(card ? *card : cast_.pool.require(text)));
    }
    return add(property, key, names);
  }

  void read_game(const std::string& key, const Json& value) {
    if (key == "stack") {
      add_number(Property::StackSize, key, value);
    } else if (key == "winner") {
      add_word(Property::Winner, key, value.is_null() ? Json("null") : value,
               {"A", "B", "draw", "null"});
    } else if (key == "active") {
      add_word(Property::Active, key, value, {"A", "B"});
    } else if (key == "step") {
      std::vector<Step> steps;
      steps.reserve(decltype(kSteps)::kSize);
      for (const StepRow& step : kSteps) steps.push_back(step.value);
      add(Property::Step, key, {std::string(name_of(as_step(value, key, steps)))});
    } else {
      refuse(key, "an object", value);
    }
  }

  void read_player(const Json& json) {
    require_keys(json, subject_.text,
                 {"life", "hand", "graveyard", "exile", "battlefield", "library", "library_top",
                  "pool", "tapped", "sees"});
    for (const auto& [key, value] : json.items()) {
      if (const std::optional<Zone> zone = zone_of_key(key)) {
        (value.is_number() ? add_number(Property::Count, key, value)
                           : add_names(Property::Names, key, value))
            .zone = *zone;
      } else if (key == "library_top") {
        add_names(Property::Top, key, value).zone = Zone::Library;
      } else if (key == "sees") {
        add_names(Property::Sees, key, value);
      } else if (key == "pool") {
        add_letters(Property::Pool, key, value);
      } else {
        add_number(key == "life" ? Property::Life : Property::TappedCount, key, value);
      }
    }
  }

  void read_characteristic(const std::string& key, const Json& value) {
    std::string word = as_text(value, key);
    Check& check =
        add(Property::Has, fmt::format("has {}", word), {key == "has" ? "true" : "false"});
    std::replace(word.begin(), word.end(), ' ', '-');
    check.trait = find_trait(word);
    check.keyword = find_keyword(fold_name(word));
    for (std::size_t subtype = 1; subtype < cast_.pool.subtype_count(); ++subtype) {
      if (fold_name(cast_.pool.subtype_name(subtype)) == fold_name(word)) check.subtype = subtype;
    }
    if (check.trait == 0 && check.keyword == kNoKeyword && check.subtype == kNoSubtype) {
      refuse(key, "a list of keywords, card types and subtypes that some card has", value);
    }
  }

  void read_object(const Json& json) {
    require_keys(json, subject_.text,
                 {"zone", "controller", "tapped", "power", "toughness", "damage", "attacking", "on",
                  "colors", "has", "lacks"});
    for (const auto& [key, value] : json.items()) read_property(key, value);
  }

  void read_property(const std::string& key, const Json& value) {
    if (key == "zone") {
      add_word(Property::Zone, key, value,
               {"library", "hand", "battlefield", "graveyard", "stack", "exile"});
    } else if (key == "controller") {
      add_word(Property::Controller, key, value, {"A", "B"});
    } else if (key == "tapped" || key == "attacking") {
      add_truth(key == "tapped" ? Property::Tapped : Property::Attacking, key, value);
    } else if (key == "power" || key == "toughness") {
      add_number(key == "power" ? Property::Power : Property::Toughness, key, value);
    } else if (key == "damage") {
      add_number(Property::Damage, key, value);
    } else if (key == "on") {
      const Reference host =
          value.is_null() ? Reference{.text = "null"} : cast_.require(as_text(value, key));
      add(Property::Host, key, {host.text}).host = host;
    } else if (key == "colors") {
      add_letters(Property::Colors, key, value);
    } else {
      for (const Json& word : as_list(value, key)) read_characteristic(key, word);
    }
  }

  const Cast& cast_;
  Reference subject_;
  Expect expect_;
};

}  // namespace

Expect read_expectations(const Cast& cast, const Json& expect) {
  return ExpectReader(cast).read(expect);
}

}  // namespace manamill::scenario
