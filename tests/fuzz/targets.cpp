#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "engine/library/card_library.hpp"
#include "io/decks/deck_file.hpp"
#include "io/decks/deck_text.hpp"
#include "io/files/text_file.hpp"
#include "io/json/config_file.hpp"
#include "io/scenarios/scenario_file.hpp"
#include "io/scryfall/verify.hpp"
#include "io/sets/set_file.hpp"
#include "io/sets/weights_file.hpp"
#include "io/seventeenlands/draft_file.hpp"
#include "io/seventeenlands/game_file.hpp"
#include "search/bots/bot_spec.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::fuzz {
namespace {

void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

/// Each parser gets its input as users' files reach it, decoding and unpacking included.
std::filesystem::path as_file(const std::string& bytes) {
  static const ScratchFolder folder;
  std::filesystem::remove(folder / "input");
  folder.write("input", bytes);
  return folder / "input";
}

void read_deck(const std::string& bytes) {
  const CardPool& pool = built_in_pool();
  // Few names keep the search for the nearest one from taking all the time.
  static const std::vector<std::string> names{"Shock", "Mountain", "Aether Flash", "Goblin King"};
  const SourceFile file = read_text(as_file(bytes));
  const CardList as_pool = parse_card_list(file, names, ListUse::Pool);
  const CardList list = parse_card_list(file, names);
  require(as_pool.cards.size() >= list.cards.size(), "a pool drops no card that a deck keeps");
  require_no_problems(list);
  if (!std::ranges::all_of(list.cards, &ListedCard::known)) return;
  const Deck deck = deck_of(pool, playable_deck(pool.names(), "deck", list));
  const CardList written = parse_card_list({"written", deck_text(pool, deck)}, names);
  require(counts_of(written).main == counts_of(list).main, "a written deck reads back");
}

void read_cards(const std::string& bytes) {
  const CardSources own{.own = {read_text(as_file(bytes))}};
  const CardLibrary library(own);
  library.check_own_cards();
  const CardPool pool = library.pool(CardLibrary(own, {}).names());
  const CardLibrary stored(pool.tables().sources, {});
  try {
    const CardPool again = stored.pool(stored.names());
    require(again.size() == pool.size() &&
                again.tables().instructions.size() == pool.tables().instructions.size(),
            "stored cards compile as they did");
  } catch (const Error&) {
    require(false, "stored cards compile");
  }
}

void read_scenarios(const std::string& bytes) {
  const CardPool& pool = built_in_pool();
  for (const scenario::Scenario& each : parse_scenarios(pool, read_text(as_file(bytes)))) {
    static_cast<void>(scenario::run(pool, each));
  }
}

void read_settings(const std::string& bytes) {
  static_cast<void>(read_config(as_file(bytes)));
}

void read_games(const std::string& bytes) {
  GameFile file(as_file(bytes));
  for (HumanGame game; file.next(game);) {
    for (const HumanGame::Card& card : game.cards) {
      require(card.place < file.cards().size(), "a game's cards are the file's");
    }
  }
}

void read_drafts(const std::string& bytes) {
  const PickReading reading{.skip_bad_rows = bytes.size() % 2 == 0};
  static_cast<void>(read_draft_file(as_file(bytes), reading));
}

void read_stream(const std::string& bytes) {
  const std::unique_ptr<ByteSource> source = open_text_stream(as_file(bytes));
  while (!source->take(1000).empty()) {
  }
}

void read_bot(const std::string& bytes) {
  const BotSpec spec = parse_bot_spec(bytes);
  const std::string spelled = to_string(spec);
  try {
    require(parse_bot_spec(spelled) == spec, "a bot's spelling means the same bot");
  } catch (const Error&) {
    require(false, "a bot's spelling is accepted");
  }
}

void read_scryfall(const std::string& bytes) {
  static_cast<void>(
      scryfall::verify_cards(built_in_pool(), *open_text_stream(as_file(bytes)), "6ed"));
}

void read_set(const std::string& bytes) {
  static_cast<void>(read_set_file(as_file(bytes), built_in_pool()));
}

void read_weights(const std::string& bytes) {
  const ArchetypeWeights weights = read_weights_file(as_file(bytes));
  require(weights.values.size() == weights.cards.size() * weights.archetypes.size(),
          "each card has a weight for each archetype");
}

}  // namespace

std::span<const Target> targets() {
  static constexpr auto kTargets = std::to_array<Target>({
      {"bots", read_bot},
      {"cards", read_cards},
      {"configs", read_settings},
      {"decks", read_deck},
      {"drafts", read_drafts},
      {"games", read_games},
      {"scenarios", read_scenarios},
      {"scryfall", read_scryfall},
      {"sets", read_set},
      {"streams", read_stream},
      {"weights", read_weights},
  });
  return kTargets;
}

bool accepts(const Target& target, const std::string& bytes) {
  try {
    target.read(bytes);
    return true;
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::BadInput) throw;
    return false;
  }
}

}  // namespace manamill::fuzz
