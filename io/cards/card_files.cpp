#include "io/cards/card_files.hpp"

#include <algorithm>

#include "engine/core/error.hpp"
#include "engine/core/text.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"
#include "io/streams/byte_source.hpp"

namespace manamill {
namespace {

bool looks_like_cards(const std::filesystem::path& path) {
  constexpr std::size_t kSampledBytes = std::size_t{1} << 14U;
  std::error_code failure;
  try {
    if (is_directory(path, failure)) return !list_files(path, ".cards").empty();
    if (path.extension() == ".cards" || !is_regular_file(path, failure)) return false;
    const std::string start = open_text_stream(path)->take(kSampledBytes);
    const auto lines = split_lines(start);
    const auto has_line = [&](std::string_view word) {
      return std::ranges::any_of(lines, [&](std::string_view line) {
        return trim(line.substr(line.starts_with("\xEF\xBB\xBF") ? 3 : 0)).starts_with(word);
      });
    };
    return (has_line("card ") || has_line("token ")) && has_line("type:");
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::vector<std::string> unread_card_files(const std::filesystem::path& folder) {
  std::vector<std::string> names;
  std::error_code failure;
  for (const auto& entry : std::filesystem::directory_iterator(folder, failure)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('.') && looks_like_cards(entry.path())) names.push_back(name);
  }
  std::ranges::sort(names);
  return names;
}

std::vector<SourceFile> read_card_files(const std::filesystem::path& folder) {
  std::vector<SourceFile> files;
  for (const auto& path : list_files(folder, ".cards")) {
    SourceFile file = read_text(path);
    file.text = with_plain_spaces(file.text);
    files.push_back(std::move(file));
  }
  if (files.empty()) throw Error::bad_input(folder.string() + ": holds no *.cards file");
  return files;
}

std::vector<SourceFile> without_folders(std::vector<SourceFile> files) {
  for (SourceFile& file : files) file.name = std::filesystem::path(file.name).filename();
  return files;
}

}  // namespace manamill
