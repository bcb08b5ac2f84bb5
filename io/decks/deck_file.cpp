#include "io/decks/deck_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"

namespace manamill {

Deck load_deck(const CardPool& pool, const std::string& name_or_path) {
  if (std::optional<Deck> stock = find_stock_deck(pool, name_or_path)) return std::move(*stock);

  const std::filesystem::path path(name_or_path);
  if (!is_present(path) && !path.has_parent_path() && !path.has_extension()) {
    const std::vector<std::string> names = stock_deck_names();
    std::string hint = suggestion(name_or_path, names);
    if (hint.empty()) hint = fmt::format(" (stock decks: {})", fmt::join(names, ", "));
    throw Error::bad_input(
        fmt::format("no stock deck or file is called '{}'{}", name_or_path, hint));
  }
  return parse_deck(pool, path.stem(), read_text(path));
}

}  // namespace manamill
