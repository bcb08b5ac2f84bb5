#pragma once

#include "engine/library/card_library.hpp"
#include "io/decks/deck_list.hpp"
#include "io/json/json.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {

/// Reads models, folders of decks and opening books from disk. `library` is as for `read_book`. It
/// and the pool must outlive the loaders.
[[nodiscard]] BotLoaders bot_loaders(const CardPool& pool, const CardLibrary* library = nullptr);

/// Every file of the folder but the hidden ones, in the order of their names.
[[nodiscard]] std::vector<DeckList> read_deck_folder(
    const std::vector<std::string>& known, const std::string& folder,
    const std::function<void(const std::string&)>& warn = {});

/// A bot as a run's setting: its name, and a fingerprint of its model, library and book.
[[nodiscard]] Json bot_setting(const BotSpec& spec, const CardPool& pool);

}  // namespace manamill
