#include "jobs/decks/evolution/evolve.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

void declare_evolve(FlagSet& flags, EvolveOptions& options) {
  flags.list("opponents", "DECK", options.opponents,
             "the decks to beat (default: all stock decks)");
  flags.text("bot", "BOT", options.bot, "who plays both sides");
  flags.number("generations", options.generations, "how many; raise it to go on");
  flags.number("population", options.breeding.population, "decks in a generation");
  flags.choice("fitness", options.fitness, "whom decks play for fitness");
  flags.toggle("diverse", options.breeding.diverse,
               "keeps the best deck of each colours and curve");

  flags.number("size", options.size, "cards in a deck");
  flags.number("copies", options.copies, "the most of any card but a basic land");
  flags.text("colors", "LETTERS", options.colors, "the colours that decks may have");
  flags.text("pool", "FILE", options.pool, "a list of the only cards to use, besides basic lands");
  flags.list("ban", "CARD", options.ban, "cards that no deck may have");
  flags.list("require", "CARD", options.require,
             "cards that every deck must have, such as '4 Shock'");
  flags.list("start", "DECK", options.start, "decks for the first generation");

  flags.number("games-per-deck", options.contest.games,
               "games of every deck in a generation's first round");
  flags.number("contest-rounds", options.contest.rounds,
               "each doubles the games of close contenders");
  flags.number("elites", options.elites, "decks that live on unchanged (default: a tenth)");
  flags.number("tournament-size", options.breeding.tournament, "a parent is the best of this many");
  flags.number("crossover-rate", options.breeding.crossover, "the chance of two parents");
  flags.number("mutation-rate", options.breeding.mutation,
               "the chance that a child of two parents mutates");

  flags.number("validation-games", options.validation_games,
               "games on fresh seeds that score the winner");
  flags.list("check-bots", "BOT", options.check_bots, "other bots to score the winner with");
  flags.number("check-games", options.check_games, "games with each of those");
}

void add_scored_row(Table& table, std::string first, std::string second, const Json& figures) {
  table.add({std::move(first), std::move(second), with_commas(figures["games"]),
             as_percent(figures["score"]), interval_text(figures)});
}

std::string validation_text(const Json& result) {
  if (result["validation"].is_null()) return {};
  Table table("llrrr");
  table.add({"bot", "opponent", "games", "score", "95% interval"});
  const auto add_bot = [&](const Json& validation) {
    for (const Json& opponent : validation["opponents"]) {
      if (opponent["games"] > 0)
        add_scored_row(table, validation["bot"], opponent["deck"], opponent);
    }
    add_scored_row(table, validation["bot"], "(all)", validation);
  };
  add_bot(result["validation"]);
  for (const Json& check : result["checks"]) add_bot(check);
  return table.text() + "\n";
}

std::string archive_text(const Json& archive) {
  if (archive.empty()) return {};
  Table table("llrrr");
  table.add({"colours", "curve", "games", "score", "95% interval"});
  for (const Json& elite : archive) {
    add_scored_row(table, elite["colors"], elite["curve"], elite["validation"]);
  }
  return table.text() + "\n";
}

std::string totals_text(const Json& result) {
  Table table("ll");
  if (!result["best_deck"].is_null()) table.add({"best deck", result["best_deck"]});
  if (const Json& validation = result["validation"]; !validation.is_null()) {
    table.add({"its score", as_percent(validation["score"]) + " on fresh seeds"});
  }
  table.add({"generations", fmt::format("{}, in {} games", with_commas(result["generations"]),
                                        with_commas(result["games"]))});
  table.add({"played now", fmt::format("{} games in {}", with_commas(result["played"]),
                                       as_duration(result["seconds"]))});
  table.add({"digest", result["digest"]});
  return table.text();
}

std::string evolve_text(const EvolveResult& result) {
  return archive_text(result.json["archive"]) +
         (result.best_deck.empty() ? "" : result.best_deck + "\n") + validation_text(result.json) +
         totals_text(result.json);
}

const Registration kEvolveCommand({
    .name = "evolve",
    .summary = "Evolves a deck that beats some opponents",
    .example = "--opponents red-aggro white-blue-control --colors BG --out runs/deck",
    .out = CommandInfo::Out::Required,
    .make = command_of(declare_evolve, run_evolve, evolve_text),
});

}  // namespace
}  // namespace manamill
