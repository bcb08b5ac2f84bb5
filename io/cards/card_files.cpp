#include "io/cards/card_files.hpp"

#include "engine/core/error.hpp"
#include "io/files/folder.hpp"
#include "io/files/text_file.hpp"

namespace manamill {

std::vector<SourceFile> read_card_files(const std::filesystem::path& folder) {
  std::vector<SourceFile> files;
  for (const auto& path : list_files(folder, ".cards")) files.push_back(read_text(path));
  if (files.empty()) throw Error::bad_input(folder.string() + ": holds no *.cards file");
  return files;
}

std::vector<SourceFile> without_folders(std::vector<SourceFile> files) {
  for (SourceFile& file : files) file.name = std::filesystem::path(file.name).filename();
  return files;
}

}  // namespace manamill
