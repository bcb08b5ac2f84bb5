#include "io/sets/weights_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/files/text_file.hpp"
#include "io/json/json.hpp"
#include "io/lists/card_list.hpp"

namespace manamill {
namespace {

/// Scores are sums of products of weights, which must stay finite.
constexpr double kLargestWeight = 1e12;

class WeightsReader {
 public:
  explicit WeightsReader(std::string file) : file_(std::move(file)) {}

  [[nodiscard]] ArchetypeWeights read(const Json& root) && {
    const bool tuples = root.contains("archetype_names");
    if (tuples && !root.contains("values")) throw refusal("has archetype_names but no values");
    const Json& cards = tuples ? root["values"] : root;
    if (!cards.is_object() || cards.empty() || cards.size() > kMostSetCards) {
      throw refusal("not archetype weights: wanted an object with the cards' names as keys");
    }
    name_archetypes(tuples ? root["archetype_names"] : keys_of(cards.front()));
    std::set<std::string> seen;
    for (const auto& [card, row] : cards.items()) {
      if (!seen.insert(fold_name(card)).second) throw refusal("'" + card + "' is given twice");
      add_card(card, row);
    }
    return std::move(weights_);
  }

 private:
  [[nodiscard]] Error refusal(const std::string& cause) const {
    return Error::bad_input(file_ + ": " + cause);
  }

  [[nodiscard]] Json keys_of(const Json& row) const {
    if (!row.is_object()) {
      throw refusal("not archetype weights: wanted archetype_names, or an object for each card");
    }
    Json keys = Json::array();
    for (const auto& item : row.items()) keys.push_back(item.key());
    return keys;
  }

  void name_archetypes(const Json& names) {
    if (!names.is_array() || names.empty() || names.size() > kMostArchetypes) {
      throw refusal(fmt::format("must name from 1 to {} archetypes", kMostArchetypes));
    }
    for (const Json& name : names) {
      const std::string text = name.is_string() ? name.get<std::string>() : json_text(name);
      if (std::ranges::count(weights_.archetypes, text) > 0) {
        throw refusal("the archetype '" + text + "' is given twice");
      }
      weights_.archetypes.push_back(text);
    }
  }

  void add_card(const std::string& card, const Json& row) {
    const std::size_t count = weights_.archetypes.size();
    if (!row.is_structured() || row.size() != count) {
      throw refusal(fmt::format("'{}' must have {} weights, one for each archetype", card, count));
    }
    weights_.cards.push_back(card);
    for (std::size_t column = 0; column < count; ++column) {
      const std::string& archetype = weights_.archetypes[column];
      const Json weight = row.is_array() ? row[column] : row.value(archetype, Json());
      if (!weight.is_number() || std::abs(weight.get<double>()) > kLargestWeight) {
        throw refusal(fmt::format("'{}' needs a number of at most {:g} as its weight for {}", card,
                                  kLargestWeight, archetype));
      }
      weights_.values.push_back(weight.get<float>());
    }
  }

  std::string file_;
  ArchetypeWeights weights_;
};

}  // namespace

ArchetypeWeights read_weights_file(const std::filesystem::path& path) {
  return WeightsReader(path.string()).read(parse_json(without_fences(read_text(path))));
}

void require_readable_weights(const SourceFile& file) {
  if (file.text.size() > kMaxTextBytes) {
    throw Error::bad_input(
        fmt::format("{}: would be over {} bytes long", file.name, kMaxTextBytes));
  }
  static_cast<void>(WeightsReader(file.name).read(parse_json(file)));
}

std::string weights_text(const ArchetypeWeights& weights, WeightsLayout layout) {
  const bool named = layout == WeightsLayout::Named;
  std::vector<std::string> lines(weights.cards.size());
  std::vector<std::string> cells(weights.archetypes.size());
  for (std::size_t card = 0; card < lines.size(); ++card) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::string key = named ? json_text(weights.archetypes[column]) + ": " : "";
      cells[column] = fmt::format("{}{}", key, weights.row(card)[column]);
    }
    lines[card] = fmt::format("{}: {}{}{}", json_text(weights.cards[card]), named ? '{' : '[',
                              fmt::join(cells, ", "), named ? '}' : ']');
  }
  const std::string cards = fmt::format("{{\n  {}\n}}", fmt::join(lines, ",\n  "));
  if (named) return cards + "\n";
  return fmt::format("{{\"archetype_names\": {}, \"values\": {}}}\n", json_text(weights.archetypes),
                     cards);
}

}  // namespace manamill
