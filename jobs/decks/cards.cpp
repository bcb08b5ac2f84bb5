#include "jobs/decks/cards.hpp"

#include "io/scryfall/verify.hpp"
#include "jobs/run/lineup/set_loading.hpp"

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

JobResult run_cards_list(const std::string& set, Job& job) {
  std::vector<std::string> names = set.empty() ? job.library().names() : load_set(job, set).names();
  std::ranges::sort(names);
  Json list = Json::array();
  // One at a time, so that there may be more of them than a pool holds.
  for (const std::string& name : names) {
    const CardPool pool = job.library().pool({&name, 1});
    if (pool.size() > 0) list.push_back(card_facts(pool.text(0)));
  }
  if (list.size() < names.size()) {
    job.note(fmt::format("Left out {} of the set's cards, which can't be played.",
                         names.size() - list.size()));
  }
  return {.json = {{"cards", list}}};
}

JobResult run_cards_show(const std::string& name, Job& job) {
  job.library().require(name);
  const CardPool pool = job.library().pool({&name, 1});
  const CardText& card = pool.text(0);
  Json json = card_facts(card);
  json["rules"] = card.rules;
  json["origin"] = card.origin;
  return {json};
}

JobResult run_cards_verify(const CardsVerifyOptions& options, Job& job) {
  const scryfall::Verification found =
      scryfall::verify_cards(job.whole_pool(), *open_text_stream(options.file), options.set);
  if (found.compared.empty()) {
    throw Error::bad_input(fmt::format("{}: has no card of the pool to compare", options.file));
  }
  if (found.is_partial) job.note(options.file + ": is only one page of a longer list");
  std::vector<std::string> missing = job.library().names();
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
