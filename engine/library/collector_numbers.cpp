#include "engine/library/collector_numbers.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "engine/core/embedded.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"

namespace manamill {
namespace {

struct CollectorNumbers {
  std::map<std::string, std::string_view> codes;  ///< By each folded name of a set.
  std::map<std::pair<std::string_view, std::string>, std::string_view> cards;
};

CollectorNumbers read_collector_numbers() {
  CollectorNumbers numbers;
  for (const EmbeddedFile& file : embedded_set_files()) {
    if (!file.name.ends_with("/numbers.txt")) continue;
    const std::string_view code = file.name.substr(0, file.name.find('/'));
    numbers.codes.emplace(code, code);
    for (const std::string_view line : split_lines(file.text)) {
      const std::string_view key = line.substr(0, line.find(' '));
      const std::string_view name = trim(line.substr(key.size()));
      if (key == "=") {
        numbers.codes.emplace(fold_name(name), code);
      } else if (!name.empty()) {
        numbers.cards.emplace(std::pair(code, fold_name(key)), name);
      }
    }
  }
  return numbers;
}

}  // namespace

std::optional<std::string_view> card_numbered(std::string_view set, std::string_view number) {
  static const CollectorNumbers numbers = read_collector_numbers();
  const auto code = numbers.codes.find(fold_name(set));
  if (code == numbers.codes.end()) return std::nullopt;
  number.remove_prefix(std::min(number.size(), number.find_first_not_of('0')));
  const auto card = numbers.cards.find({code->second, fold_name(number)});
  if (card == numbers.cards.end()) return std::nullopt;
  return card->second;
}

}  // namespace manamill
