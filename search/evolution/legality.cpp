#include "search/evolution/legality.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/error.hpp"

namespace manamill::evolution {

Legality::Legality(const CardPool& pool, Constraints constraints)
    : pool_(&pool), constraints_(std::move(constraints)) {
  lands_ = allowed_cards(/*lands=*/true);
  for (const auto& [land, copies] : lands_) colors_ |= colors_made(pool.card(land));
  colors_ &= constraints_.colors;
  spells_ = allowed_cards(/*lands=*/false);

  for (const auto& [card, copies] : constraints_.required) {
    if (copies <= most(card)) continue;
    throw Error::bad_input(fmt::format("every deck must have {} {}, but {}", copies,
                                       pool.name(card), limit_of(card).reason));
  }
  bound_lands();
}

int Legality::nearest_land_count(int lands) const {
  return std::clamp(lands, fewest_lands_, most_lands_);
}

std::optional<std::string> Legality::objection_to(const Deck& deck) const {
  if (std::ssize(deck.cards) != size()) {
    return fmt::format("has {} cards, but the size is {}", deck.cards.size(), size());
  }
  const CardCounts counts = count_cards(deck.cards);
  for (const auto& [card, copies] : counts) {
    if (copies <= most(card)) continue;
    return fmt::format("has {} {}, but {}", copies, pool_->name(card), limit_of(card).reason);
  }
  for (const auto& [card, copies] : constraints_.required) {
    if (copies_in(counts, card) >= copies) continue;
    return fmt::format("has {} {}, but must have {}", copies_in(counts, card), pool_->name(card),
                       copies);
  }
  return std::nullopt;
}

Legality::Limit Legality::limit_of(CardId id) const {
  const Card& card = pool_->card(id);
  if (pool_->is_token(id)) return {0, "it is a token"};
  if (constraints_.banned.contains(id)) return {0, "it is banned"};
  if (!suits(card, constraints_.colors)) {
    return {0, "it is outside the colours " + color_letters(constraints_.colors)};
  }
  if (!is_land(card) && !suits(card, colors_)) return {0, "no allowed land pays for it"};
  if (is_basic_land(card)) return {size(), fmt::format("the size is {}", size())};

  const int owned = constraints_.owned ? copies_in(*constraints_.owned, id) : constraints_.copies;
  if (owned == 0) return {0, "it is not in the pool"};
  if (owned < constraints_.copies) return {owned, fmt::format("the pool has only {}", owned)};
  return {constraints_.copies, fmt::format("the limit is {} of a card", constraints_.copies)};
}

CardCounts Legality::allowed_cards(bool lands) const {
  CardCounts allowed;
  for (std::size_t index = 0; index < pool_->size(); ++index) {
    const auto id = static_cast<CardId>(index);
    if (is_land(pool_->card(id)) != lands) continue;
    if (const int copies = limit_of(id).copies; copies > 0) allowed[id] = copies;
  }
  return allowed;
}

void Legality::bound_lands() {
  const int required_lands = profile_of(*pool_, spell_out(constraints_.required)).lands;
  const int required_spells = total_of(constraints_.required) - required_lands;
  fewest_lands_ = size() * 3 / 10;
  most_lands_ = size() / 2;

  const auto refusal = [&](const std::string& cause) {
    return Error::bad_input(fmt::format("no deck of {} cards with {} to {} lands can be made: {}",
                                        size(), fewest_lands_, most_lands_, cause));
  };
  const int spells = total_of(spells_);
  const int lands = total_of(lands_);
  if (std::max(fewest_lands_, size() - spells) > std::min(most_lands_, lands)) {
    throw refusal(fmt::format("the allowed cards come to {} spells and {} lands", spells,
                              lands < size() ? std::to_string(lands) : "enough"));
  }
  const int fewest = std::max({fewest_lands_, required_lands, size() - spells});
  const int most = std::min({most_lands_, lands, size() - required_spells});
  if (fewest > most) {
    throw refusal(
        fmt::format("{} spells and {} lands are required", required_spells, required_lands));
  }
  fewest_lands_ = fewest;
  most_lands_ = most;
}

}  // namespace manamill::evolution
