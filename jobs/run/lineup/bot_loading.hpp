#pragma once

#include "io/json/json.hpp"
#include "search/bots/bot_spec.hpp"

namespace manamill {

/// Reads models, folders of decks and opening books from disk. The pool must outlive it.
[[nodiscard]] BotLoaders bot_loaders(const CardPool& pool);

/// A bot as a run's setting: its name, and a fingerprint of its model, library and book.
[[nodiscard]] Json bot_setting(const BotSpec& spec, const CardPool& pool);

}  // namespace manamill
