#include "jobs/run/lineup/bot_loading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/run_folder.hpp"
#include "jobs/run/lineup/book_file.hpp"
#include "learner/acting/net_evaluator.hpp"

namespace manamill {
namespace {

std::vector<Deck> load_deck_library(const CardPool& pool, const std::string& folder) {
  std::vector<Deck> decks;
  for (const DeckList& list : read_deck_folder(pool.names(), folder))
    decks.push_back(deck_of(pool, list));
  return decks;
}

Json library_setting(const std::string& library, const CardPool& pool) {
  std::vector<DeckList> lists;
  for (const Deck& deck : library_decks(library, pool, bot_loaders(pool))) {
    lists.push_back(list_of(pool, deck));
  }
  return fingerprint_of(json_text(decks_setting(lists)));
}

}  // namespace

std::vector<DeckList> read_deck_folder(const std::vector<std::string>& known,
                                       const std::string& folder,
                                       const std::function<void(const std::string&)>& warn) {
  std::error_code failure;
  const std::filesystem::directory_iterator entries(folder, failure);
  if (failure) {
    throw Error::bad_input(fmt::format("{}: a library is '{}' or a folder of deck files: {}",
                                       folder, kStockLibrary, failure.message()));
  }
  std::vector<std::string> files;
  for (const auto& entry : entries) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (!hidden && !entry.is_directory(failure)) files.push_back(entry.path().string());
  }
  if (files.empty()) throw Error::bad_input(folder + ": holds no deck files");
  std::sort(files.begin(), files.end());
  std::vector<DeckList> decks;
  decks.reserve(files.size());
  for (const std::string& file : files) decks.push_back(load_deck_list(known, file, warn));
  return decks;
}

BotLoaders bot_loaders(const CardPool& pool, const CardLibrary* library) {
  return {.net = [&pool](const std::string& file) { return learning::load_net(file, pool); },
          .library = [&pool](const std::string& folder) { return load_deck_library(pool, folder); },
          .book =
              [&pool, library](const std::string& file) {
                return std::make_shared<const OpeningBook>(read_book(pool, file, library));
              }};
}

Json bot_setting(const BotSpec& spec, const CardPool& pool) {
  Json bot = {{"name", to_string(spec)}};
  if (!spec.net.empty()) bot["model"] = file_setting(spec.net);
  if (!spec.belief.empty()) bot["library"] = library_setting(spec.belief, pool);
  if (!spec.book.empty() && spec.book != kExploringBook) bot["book"] = file_setting(spec.book);
  return bot;
}

}  // namespace manamill
