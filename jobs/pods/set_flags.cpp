#include "jobs/pods/set_flags.hpp"

#include <fmt/core.h>

#include "io/files/text_file.hpp"
#include "io/sets/set_file.hpp"
#include "jobs/pods/picker_loading.hpp"
#include "search/draft/card_worth.hpp"

namespace manamill {

void SetFlags::declare(FlagSet& flags) {
  flags.text("set", "FILE", file_,
             "MTGJSON, Scryfall JSON or a card list (default: Sixth Edition)");
}

void SetFlags::declare_booster(FlagSet& flags) {
  flags.text("booster", "KIND", booster_, "which of MTGJSON's boosters, such as arena");
}

CardSet SetFlags::load(Context& context) const {
  if (file_.empty()) {
    if (!booster_.empty()) throw Error::bad_input("--booster needs --set with an MTGJSON file");
    return sixth_edition();
  }
  LoadedSet loaded = read_set_file(file_, context.pool(), booster_);
  for (const std::string& warning : loaded.warnings) context.note("warning: " + warning);
  return std::move(loaded.set);
}

std::string SetFlags::setting(const CardSet& set) {
  std::string text;
  for (const SetCard& card : set.cards) {
    text += fmt::format("{}|{}|{}|{}|{}\n", card.name, card.mana_cost, card.type_line,
                        card.identity, static_cast<int>(card.rarity));
  }
  for (const Sheet& sheet : set.sheets) {
    text += fmt::format("\n{} {} {}", sheet.balances_colors, sheet.repeats, sheet.fixed);
    for (const auto& [card, weight] : sheet.entries) text += fmt::format(" {}:{}", card, weight);
  }
  for (const BoosterLayout& layout : set.layouts) {
    text += fmt::format("\n{}", layout.weight);
    for (const auto& [sheet, count] : layout.slots) text += fmt::format(" {}:{}", sheet, count);
  }
  return set.code + " " + fingerprint_of(text);
}

void RatingsFlag::declare(FlagSet& flags) {
  flags.text("ratings", "PICKER", picker_,
             "build by this picker's order of first picks, and not by the builder's own judgement");
}

std::vector<Points> RatingsFlag::worths(Context& context, const CardSet& set) const {
  if (picker_.empty()) return judged_worths(set, context.pool());
  const std::unique_ptr<PickerSource> source = load_picker(parse_picker(picker_), set);
  const std::vector<DraftCard> unknown = source->unknown_cards(set.names());
  if (!unknown.empty()) {
    context.note(fmt::format("warning: {} doesn't know {} of the set's {} cards, such as '{}'",
                             picker_, unknown.size(), set.cards.size(),
                             set.cards[unknown[0]].name));
  }
  return picker_worths(set, *source);
}

}  // namespace manamill
