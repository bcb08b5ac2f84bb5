#include "io/sets/set_cards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/lists/headings.hpp"
#include "io/lists/json_card.hpp"

namespace manamill {
namespace {

std::string front_face_of(const std::string& text) {
  return text.substr(0, text.find(" //"));
}

bool is_undraftable(const CardFacts& facts) {
  constexpr std::string_view kLayouts =
      " token doublefacedtoken emblem artseries planar scheme vanguard ";
  return lists::is_among(lists::letters_of(facts.layout), kLayouts) ||
         lists::is_among(fold_name(facts.rarity), " token t ");
}

/// Takes a word or its first letter. Special and bonus cards are as scarce as mythics.
std::optional<Rarity> parse_set_rarity(const std::string& text) {
  constexpr EnumNames<Rarity> kWords{
      {Rarity::Common, " common c basic basicland land l "},
      {Rarity::Uncommon, " uncommon u "},
      {Rarity::Rare, " rare r "},
      {Rarity::Mythic, " mythic mythicrare m special s bonus b timeshifted promo "}};
  const std::string word = lists::letters_of(text);
  for (const auto& [rarity, words] : kWords) {
    if (lists::is_among(word, words)) return rarity;
  }
  return std::nullopt;
}

std::optional<ManaMask> parse_color_word(const std::string& word) {
  constexpr std::array<std::string_view, kColorCount> kWords{"white", "blue", "black", "red",
                                                             "green"};
  if (lists::is_among(word, " colorless colourless none artifact land and ")) return 0;
  const auto* const named = std::ranges::find(kWords, word);
  if (named != kWords.end()) return 1U << (named - kWords.begin());
  unsigned mask = 0;
  for (const unsigned char letter : word) {
    const std::size_t type = kManaLetters.find(static_cast<char>(std::toupper(letter)));
    if (type >= kManaTypes) return std::nullopt;
    mask |= 1U << type;
  }
  return mask & trait::kColors;
}

/// Takes "WU", "W U" or "White, Blue".
std::optional<ManaMask> parse_set_colors(const std::string& text) {
  ManaMask mask = 0;
  std::string word;
  for (const unsigned char sign : fold_name(text) + ' ') {
    if (std::isalnum(sign) != 0 || sign >= 0x80) {
      word += static_cast<char>(sign);
      continue;
    }
    const std::optional<ManaMask> colors = parse_color_word(std::exchange(word, ""));
    if (!colors) return std::nullopt;
    mask |= *colors;
  }
  return mask;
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

void SetCards::add_json(const Json& card, const std::string& where) {
  if (card.is_string()) return add_json(Json{{"name", card}}, where);
  if (card.contains("object") && card["object"] != "card") {
    throw Error::bad_input(file_ + where + ": is Scryfall's " + json_text(card["object"]) +
                           ", not a card");
  }
  const lists::JsonCard row(card);
  for (const std::string& key : row.possible_counts()) {
    if (possible_counts_.size() < kMaxShownProblems) possible_counts_.insert(key);
  }
  add(row[lists::Field::Name], row.facts(), where);
}

void SetCards::add(const std::string& name, const CardFacts& facts, const std::string& where,
                   std::optional<unsigned> copies) {
  if (name.empty()) throw Error::bad_input(file_ + where + ": a card needs a name");
  if (is_undraftable(facts)) return undraftable_.add(where, name);
  if (lists::is_among(facts.face, " b c d e ")) return;
  const std::optional<bool> in_boosters =
      facts.in_boosters.empty() ? true : lists::truth_of(facts.in_boosters);
  if (!in_boosters) {
    throw Error::bad_input(
        fmt::format("{}{}: whether '{}' is in boosters must be yes or no, not {}", file_, where,
                    name, json_text(facts.in_boosters)));
  }

  const auto [place, is_new] = cards_.try_emplace(fold_name(name));
  if (cards_.size() > kMostSetCards) {
    throw Error::bad_input(fmt::format("{}: has over {} different cards", file_, kMostSetCards));
  }
  Gathered& gathered = place->second;
  // A promotional printing may have another rarity than the one in boosters.
  if (is_new || (*in_boosters && gathered.copies_in_boosters == 0)) {
    gathered.card = described(name, facts, where);
  }
  gathered.copies = copies ? gathered.copies + *copies : 1;
  if (*in_boosters)
    gathered.copies_in_boosters = copies ? gathered.copies_in_boosters + *copies : 1;
}

SetCard SetCards::described(const std::string& name, const CardFacts& facts,
                            const std::string& where) {
  const auto refusal = [&](const char* what, const std::string& value) {
    return Error::bad_input(fmt::format("{}{}: '{}' has the unknown {} {:.200}", file_, where, name,
                                        what, json_text(value)));
  };
  const std::optional<CardId> id = pool_->find(name);
  SetCard card = id ? set_card_of(*pool_, *id) : SetCard{name};
  if (!facts.cost.empty()) card.mana_cost = front_face_of(facts.cost);
  card.identity |= colors_in_cost_text(facts.cost);
  if (!facts.type.empty()) card.type_line = front_face_of(facts.type);
  const bool is_gold = lists::is_among(lists::letters_of(facts.colors),
                                       " m gold multi multicolor multicolored multicolour ");
  if (!facts.colors.empty() && (!is_gold || card.identity == 0)) {
    const std::optional<ManaMask> identity = parse_set_colors(facts.colors);
    if (!identity) throw refusal("colours", facts.colors);
    card.identity = *identity;
  }
  if (!facts.rarity.empty()) {
    const std::optional<Rarity> rarity = parse_set_rarity(facts.rarity);
    if (!rarity) throw refusal("rarity", facts.rarity);
    card.rarity = *rarity;
  }
  if (id) return card;
  if (facts.rarity.empty()) {
    (facts.tells_colors ? unrated_ : unknown_).add(where, name);
  } else if (!facts.tells_colors && !card.is("Land")) {
    uncolored_.add(where, name);
  }
  return card;
}

LoadedSet SetCards::finish() const {
  if (cards_.empty()) throw Error::bad_input(file_ + ": has no cards");
  std::vector<const Gathered*> sorted;
  sorted.reserve(cards_.size());
  for (const auto& [folded, gathered] : cards_) sorted.push_back(&gathered);
  std::ranges::sort(sorted, {},
                    [](const Gathered* each) { return std::string_view(each->card.name); });
  // Scryfall marks no card of some sets as being in boosters.
  const bool has_marks = std::ranges::any_of(sorted, [](const Gathered* each) {
    return each->copies_in_boosters > 0 && !each->card.is_basic_land();
  });
  LoadedSet loaded;
  Remark outside;
  for (const Gathered* each : sorted) {
    loaded.set.cards.push_back(each->card);
    loaded.set.copies.push_back(has_marks ? each->copies_in_boosters : each->copies);
    if (loaded.set.copies.back() == 0) outside.add("", each->card.name);
  }
  const auto warn = [&](const Remark& remark, const char* what) {
    if (remark.cards == 0) return;
    loaded.warnings.push_back(
        fmt::format("{}{} {}{}", file_, remark.first, what,
                    remark.cards > 1 ? fmt::format(" (and {} more)", remark.cards - 1) : ""));
  };
  for (const std::string& key : possible_counts_) {
    loaded.warnings.push_back(fmt::format(
        "{}: the key '{:.60}' is passed over; if it holds counts, call it Count", file_, key));
  }
  warn(undraftable_, "is a token or the like, and is left out");
  warn(unknown_,
       "has no rarity or colours and is no card of the pool, so it counts as a colourless common");
  warn(uncolored_, "has no colours or mana cost, so it counts as colourless");
  warn(outside, "is marked as not in boosters, and stays out of them");
  warn(unrated_, "has no rarity, so it counts as a common");
  return loaded;
}

}  // namespace manamill
