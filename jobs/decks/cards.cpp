#include "jobs/decks/cards.hpp"

#include "io/decks/deck_file.hpp"
#include "io/scryfall/verify.hpp"

namespace manamill {
namespace {

Json card_facts(const CardText& card) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  return {{"name", card.name},
          {"mana_cost", card.mana_cost},
          {"type_line", card.type_line},
          {"power", or_null(card.power)},
          {"toughness", or_null(card.toughness)},
          {"rarity", card.rarity}};
}

}  // namespace

JobResult run_cards_list(Job& job) {
  const CardPool& pool = job.pool();
  std::vector<CardId> cards;
  for (std::size_t id = 0; id < pool.size(); ++id) {
    if (!pool.is_token(id)) cards.push_back(id);
  }
  std::sort(cards.begin(), cards.end(),
            [&](CardId left, CardId right) { return pool.name(left) < pool.name(right); });

  Json list = Json::array();
  for (const CardId id : cards) list.push_back(card_facts(pool.text(id)));
  return {.json = {{"cards", list}}};
}

JobResult run_cards_show(const std::string& name, Job& job) {
  const CardText& card = job.pool().text(job.pool().require(name));
  Json json = card_facts(card);
  json["rules"] = card.rules;
  json["origin"] = card.origin;
  return {json};
}

JobResult run_cards_verify(const CardsVerifyOptions& options, Job& job) {
  const scryfall::Verification found =
      scryfall::verify_cards(job.pool(), *open_text_stream(options.file), options.set);
  if (found.compared.empty()) {
    throw Error::bad_input(fmt::format("{}: has no card of the pool to compare", options.file));
  }
  if (found.is_partial) job.note(options.file + ": is only one page of a longer list");
  std::vector<std::string> missing = playable_names(job.pool());
  std::erase_if(missing, [&](const std::string& name) { return found.compared.contains(name); });
  std::ranges::sort(missing);

  Json differences = Json::array();
  for (const auto& [name, fact, ours, theirs] : found.differences) {
    differences.push_back({{"name", name}, {"fact", fact}, {"ours", ours}, {"theirs", theirs}});
  }
  return {.json = {{"cards", found.cards},
                   {"compared", found.compared.size()},
                   {"differences", differences},
                   {"missing", missing}},
          .status = differences.empty() ? JobResult::Status::Done : JobResult::Status::Failed};
}

}  // namespace manamill
