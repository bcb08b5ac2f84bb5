#include "io/sets/set_cards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "engine/core/text.hpp"

namespace manamill {
namespace {

using FactKeys = std::initializer_list<const char*>;

/// Under the first of those keys that the card has, or else that its front face has.
const Json* find_card_fact(const Json& card, FactKeys keys) {
  for (const char* key : keys) {
    if (card.contains(key) && !card[key].is_null()) return &card[key];
  }
  const bool faced = card.contains("card_faces") && card["card_faces"].is_array();
  return faced && !card["card_faces"].empty() ? find_card_fact(card["card_faces"][0], keys)
                                              : nullptr;
}

std::string card_fact_text(const Json& card, FactKeys keys) {
  const Json* fact = find_card_fact(card, keys);
  return fact && fact->is_string() ? std::string(trim(fact->get<std::string>())) : "";
}

std::string front_face_of(const std::string& text) {
  return text.substr(0, text.find(" //"));
}

bool is_undraftable(const Json& card) {
  constexpr std::array<std::string_view, 7> kLayouts{
      "token", "double_faced_token", "emblem", "art_series", "planar", "scheme", "vanguard"};
  return std::ranges::count(kLayouts, card_fact_text(card, {"layout"})) > 0 ||
         card_fact_text(card, {"rarity"}) == "token";
}

/// Takes a word or its first letter. Special and bonus cards are as scarce as mythics.
std::optional<Rarity> parse_set_rarity(const std::string& text) {
  constexpr std::array<std::pair<std::string_view, Rarity>, 9> kWords{
      {{"common", Rarity::Common},
       {"uncommon", Rarity::Uncommon},
       {"rare", Rarity::Rare},
       {"mythic", Rarity::Mythic},
       {"mythic rare", Rarity::Mythic},
       {"special", Rarity::Mythic},
       {"bonus", Rarity::Mythic},
       {"basic", Rarity::Common},
       {"basic land", Rarity::Common}}};
  const std::string folded = fold_name(text);
  for (const auto& [word, rarity] : kWords) {
    if (folded == word || folded == word.substr(0, 1)) return rarity;
  }
  return std::nullopt;
}

/// Takes "WU", ["W", "U"] or ["White", "Blue"].
std::optional<ManaMask> parse_set_colors(const Json& colors) {
  constexpr std::array<std::string_view, kManaTypes> kWords{"white", "blue",  "black",
                                                            "red",   "green", "colorless"};
  unsigned mask = 0;
  for (const Json& part : colors) {
    if (!part.is_string()) return std::nullopt;
    std::string letters = fold_name(part.get<std::string>());
    const auto* const word = std::ranges::find(kWords, letters);
    if (word != kWords.end()) letters = kManaLetters[word - kWords.begin()];
    for (const unsigned char letter : letters) {
      const std::size_t type = kManaLetters.find(static_cast<char>(std::toupper(letter)));
      if (type < kManaTypes) mask |= 1U << type;
      if (type >= kManaTypes && std::isalnum(letter) != 0) return std::nullopt;
    }
  }
  return static_cast<ManaMask>(mask & trait::kColors);
}

ManaMask colors_in_cost_text(std::string_view cost) {
  unsigned mask = 0;
  for (unsigned color = 0; color < kColorCount; ++color) {
    if (cost.find(kManaLetters[color]) != std::string_view::npos) mask |= 1U << color;
  }
  return static_cast<ManaMask>(mask);
}

}  // namespace

void SetCards::Remark::add(const std::string& where, const std::string& name) {
  if (cards++ == 0) first = fmt::format("{}: '{}'", where, name);
}

void SetCards::add(const Json& card, const std::string& where) {
  if (card.is_string()) return add(Json{{"name", card}}, where);
  const std::string name = card_fact_text(card, {"name"});
  if (card.contains("object") && card["object"] != "card") {
    throw Error::bad_input(file_ + where + ": is Scryfall's " + json_text(card["object"]) +
                           ", not a card");
  }
  if (name.empty()) throw Error::bad_input(file_ + where + ": a card needs a name");
  if (is_undraftable(card)) return undraftable_.add(where, name);
  const std::string side = card_fact_text(card, {"side"});
  if ((!side.empty() && side != "a") || cards_.contains(fold_name(name))) return;

  const std::optional<CardId> id = pool_->find(name);
  SetCard facts = id ? set_card_of(*pool_, *id) : SetCard{name};
  read_facts(card, where, facts);
  if (!id && find_card_fact(card, {"rarity"}) == nullptr) {
    (facts.identity == 0 && facts.type_line.empty() ? unknown_ : unrated_).add(where, name);
  }
  cards_.emplace(fold_name(name), std::move(facts));
}

void SetCards::read_facts(const Json& object, const std::string& where, SetCard& card) const {
  const auto refusal = [&](const char* what, const Json& value) {
    return Error::bad_input(fmt::format("{}{}: '{}' has the unknown {} {}", file_, where, card.name,
                                        what, json_text(value)));
  };
  if (const std::string cost = card_fact_text(object, {"manaCost", "mana_cost"}); !cost.empty()) {
    card.mana_cost = front_face_of(cost);
    card.identity |= colors_in_cost_text(cost);
  }
  if (const auto type = card_fact_text(object, {"type_line", "type", "types"}); !type.empty()) {
    card.type_line = front_face_of(type);
  }
  if (const Json* colors =
          find_card_fact(object, {"colorIdentity", "color_identity", "colors", "color"})) {
    const std::optional<ManaMask> identity = parse_set_colors(*colors);
    if (!identity) throw refusal("colours", *colors);
    card.identity = *identity;
  }
  if (const Json* word = find_card_fact(object, {"rarity"})) {
    const std::optional<Rarity> rarity = parse_set_rarity(card_fact_text(object, {"rarity"}));
    if (!rarity) throw refusal("rarity", *word);
    card.rarity = *rarity;
  }
}

LoadedSet SetCards::finish() const {
  if (cards_.empty()) throw Error::bad_input(file_ + ": has no cards");
  if (cards_.size() > kMostSetCards) {
    throw Error::bad_input(fmt::format("{}: has over {} different cards", file_, kMostSetCards));
  }
  LoadedSet loaded;
  for (const auto& [folded, card] : cards_) loaded.set.cards.push_back(card);
  std::ranges::sort(loaded.set.cards, {}, &SetCard::name);
  const auto warn = [&](const Remark& remark, const char* what) {
    if (remark.cards == 0) return;
    loaded.warnings.push_back(
        fmt::format("{}{} {}{}", file_, remark.first, what,
                    remark.cards > 1 ? fmt::format(" (and {} more)", remark.cards - 1) : ""));
  };
  warn(undraftable_, "is a token or the like, and is left out");
  warn(unknown_, "is only named and is no card of the pool, so it counts as a colourless common");
  warn(unrated_, "has no rarity, so it counts as a common");
  return loaded;
}

}  // namespace manamill
