#include "io/lists/fields.hpp"

#include <algorithm>
#include <map>

#include "engine/core/enum_table.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

/// The words for each field, of which the earlier are preferred.
constexpr EnumNames<Field> kFieldWords{
    {Field::Name,
     "englishname cardname name card cardtitle productname nombre nom nome kartenname karte carta "
     "carte カード名 название"},
    {Field::Copies,
     "count quantity qty amount copies totalqty totalquantity totalcount mainqty maincount "
     "mainquantity quantityx cardcount cardquantity qtyowned quantityowned ownedqty owned "
     "anzahl menge cantidad quantité quantità quantidade 枚数 数量 количество"},
    {Field::PlainCopies, "regqty regularqty normalqty nonfoilqty regularquantity nonfoilquantity"},
    {Field::FoilCopies, "foilqty foilquantity foilcount"},
    {Field::SideboardCopies,
     "sideqty sideboardqty sidecount sideboardcount sideboardquantity sbqty"},
    {Field::Board, "board section zone boardtype"},
    {Field::Category, "category categories"},
    {Field::InSideboard, "sideboarded sideboard issideboard insideboard"},
    {Field::InMaybeboard, "maybeboard ismaybeboard inmaybeboard"},
    {Field::Set, "setcode editioncode set expansion edition printing setname editionname"},
    {Field::Number, "collectornumber collectorsnumber cardnumber collector cn"},
    {Field::Rarity, "rarity cardrarity"},
    {Field::Identity, "coloridentity colouridentity identity"},
    {Field::Colors, "colors colours color colour cardcolor cardcolour"},
    {Field::Cost, "manacost castingcost cost"},
    {Field::Type, "typeline type types cardtype"},
    {Field::Layout, "layout"},
    {Field::Face, "side"},
    {Field::InBoosters, "isbooster booster inbooster inboosters"},
};

constexpr std::string_view kOtherFieldWords =
    " cmc facecmc mv power toughness loyalty defense pt year elo foil isfoil premium alter altered "
    "proxy "
    "signed promo misprint textless pinned ispinned status finish condition language lang artist "
    "frame frameversion hand life handmodifier lifemodifier attractionlights ";
constexpr std::array<std::string_view, 11> kOtherFieldParts{
    "price", "value", "mana", "rank", "rating", "date", "trade", "wish", "want", "salt", "cost"};
constexpr std::array<std::string_view, 4> kCountParts{"qty", "quantity", "copies", "count"};

struct FieldMeaning {
  Field field;
  std::size_t rank;
};

const FieldMeaning* meaning_of_field_word(const std::string& word) {
  static const auto meanings = [] {
    std::map<std::string_view, FieldMeaning, std::less<>> all;
    for (auto [field, words] : kFieldWords) {
      while (!words.empty()) {
        const std::string_view first = words.substr(0, words.find(' '));
        all.emplace(first, FieldMeaning{field, all.size()});
        words.remove_prefix(std::min(words.size(), first.size() + 1));
      }
    }
    return all;
  }();
  const auto found = meanings.find(word);
  return found == meanings.end() ? nullptr : &found->second;
}

bool has_any_part(const std::string& word, std::span<const std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return word.find(part) != std::string::npos; });
}

bool is_other_field(const std::string& word) {
  const bool is_id = word.ends_with("id") || word.ends_with("ids") || word.starts_with("country");
  return is_id || is_among(word, kOtherFieldWords) || has_any_part(word, kOtherFieldParts);
}

}  // namespace

Fields::Fields(std::vector<std::string> headings) : headings_(std::move(headings)) {
  std::array<std::size_t, static_cast<std::size_t>(Field::Count)> ranks{};
  for (std::size_t place = 0; place < headings_.size(); ++place) {
    const FieldMeaning* meaning =
        meaning_of_field_word(words_.emplace_back(word_of(headings_[place])));
    if (meaning == nullptr) continue;
    std::size_t& rank = ranks[static_cast<std::size_t>(meaning->field)];
    if ((*this)[meaning->field] && rank <= meaning->rank) continue;
    rank = meaning->rank;
    put(meaning->field, place);
  }
}

std::optional<std::size_t> Fields::copies() const {
  return (*this)[Field::Copies] ? (*this)[Field::Copies] : (*this)[Field::PlainCopies];
}

bool Fields::is_used(std::size_t place) const {
  return std::ranges::count(places_, std::optional(place)) > 0;
}

bool Fields::is_unknown(std::size_t place) const {
  const std::string& word = words_[place];
  return !is_used(place) && !is_other_field(word) && meaning_of_field_word(word) == nullptr;
}

bool Fields::is_passed_over(std::size_t place) const {
  const std::string& word = words_[place];
  // Only a face has a letter under "Side", and only a total is sure to include the foils.
  if ((*this)[Field::Face] == place) return true;
  if ((*this)[Field::FoilCopies] == place) {
    return !copies() || ((*this)[Field::Copies] && !words_[*copies()].starts_with("total"));
  }
  if (is_used(place)) return false;
  // Copies to trade are among the others, unless there are no others.
  if (is_other_field(word)) return !copies() && has_any_part(word, kCountParts);
  return has_any_part(word, kCountParts) ||
         board_named(word).value_or(ListBoard::Main) != ListBoard::Main;
}

std::optional<std::size_t> Fields::twin_of(Field field) const {
  const std::optional<std::size_t> place = (*this)[field];
  for (std::size_t later = place.value_or(words_.size()) + 1; later < words_.size(); ++later) {
    if (headings_[later] == headings_[*place]) return later;
  }
  return std::nullopt;
}

bool Fields::are_of_cube() const {
  const auto has = [&](std::string_view word) { return std::ranges::count(words_, word) > 0; };
  return !copies() && (has("maybeboard") || has("colorcategory") || (has("status") && has("cmc")));
}

CardFacts Fields::facts_in(std::span<const std::string> values) const {
  const auto value = [&](Field field) { return (*this)[field] ? values[*(*this)[field]] : ""; };
  CardFacts facts{.set = value(Field::Set),
                  .number = value(Field::Number),
                  .rarity = value(Field::Rarity),
                  .colors = value(Field::Identity),
                  .cost = value(Field::Cost),
                  .type = value(Field::Type),
                  .layout = value(Field::Layout),
                  .face = value(Field::Face),
                  .in_boosters = value(Field::InBoosters)};
  if (facts.colors.empty()) facts.colors = value(Field::Colors);
  // A collection's "Cost" may be a price.
  if (facts.cost.find_first_of("$.,") != std::string::npos) facts.cost.clear();
  facts.tells_colors = (*this)[Field::Identity] || (*this)[Field::Colors] || !facts.cost.empty();
  return facts;
}

}  // namespace manamill::lists
