#include "io/cards/card_files.hpp"

#include "engine/core/error.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"

namespace manamill {
namespace {

/// Cards that are copied from a web page come with no-break spaces.
SourceFile with_plain_spaces(const SourceFile& file) {
  constexpr std::string_view kNoBreak = "\u00A0";
  SourceFile plain{.name = file.name};
  for (std::string_view rest = file.text; !rest.empty();) {
    const bool found = rest.starts_with(kNoBreak);
    plain.text += found ? ' ' : rest.front();
    rest.remove_prefix(found ? kNoBreak.size() : 1);
  }
  return plain;
}

}  // namespace

std::vector<SourceFile> read_card_files(const std::filesystem::path& folder) {
  std::vector<SourceFile> files;
  for (const auto& path : list_files(folder, ".cards")) {
    files.push_back(with_plain_spaces(read_text(path)));
  }
  if (files.empty()) throw Error::bad_input(folder.string() + ": holds no *.cards file");
  return files;
}

std::vector<SourceFile> without_folders(std::vector<SourceFile> files) {
  for (SourceFile& file : files) file.name = std::filesystem::path(file.name).filename();
  return files;
}

}  // namespace manamill
