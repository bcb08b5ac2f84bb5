#include "jobs/run/games/stored_games.hpp"

#include <fmt/format.h>

#include "io/files/folder.hpp"
#include "io/runs/run_folder.hpp"
#include "jobs/run/job.hpp"
#include "search/play/digest.hpp"

namespace manamill {
namespace {

void take_option(Game& game, std::size_t index, const StoredGames::Watcher& watch) {
  if (!watch) {
    game.choose(index);
    return;
  }
  const Game before = game;
  game.choose(index);
  watch(before, before.decision().options[index], game);
}

void take_forced_options(Game& game, const StoredGames::Watcher& watch) {
  while (!game.over() && game.decision().options.size() == 1) take_option(game, 0, watch);
}

/// The value of some options is a place in one of the engine's lists, which may come to be kept
/// differently. It then counts only where the option's object leaves more than one.
std::optional<std::size_t> find_stored_option(const Game& game, const Option& stored) {
  if (const std::optional<std::size_t> same = game.find(stored)) return same;
  const auto& options = game.decision().options;
  const auto has_object = [&](const Option& option) {
    return option.verb == Verb::Pick && stored.verb == Verb::Pick && option.object == stored.object;
  };
  if (std::ranges::count_if(options, has_object) != 1) return std::nullopt;
  return std::ranges::find_if(options, has_object) - options.begin();
}

std::string ending_text(Outcome outcome, int turn) {
  return fmt::format("{} on turn {}", kOutcomes[outcome].name, turn);
}

/// Whether the record may stop short of the game's end: a person has left or conceded.
bool may_end_early(const StoredGame& record, const ShardCatalog& catalog) {
  const auto is_person = [&](Player seat) {
    return catalog.bots[record.bots[seat]] == kHumanPlayer;
  };
  const bool left = record.outcome == Outcome::Ongoing;
  return (is_person(0) && (left || record.outcome == Outcome::SecondSeatWins)) ||
         (is_person(1) && (left || record.outcome == Outcome::FirstSeatWins));
}

}  // namespace

Game with_options(const Game& game, const GameOptions& options) {
  State state = game.state();
  state.options = options;
  return Game(state);
}

std::vector<std::filesystem::path> shards_at(const std::filesystem::path& path) {
  if (path.extension() == ".h5") return {path};
  if (!is_present(path))
    throw Error::bad_input(path.string() + ": cannot read the folder: No such file or directory");
  auto shards = list_shards(is_present(shards_of_run(path)) ? shards_of_run(path) : path);
  if (shards.empty()) throw Error::bad_input(path.string() + ": holds no shards");
  return shards;
}

StoredGames::StoredGames(const std::filesystem::path& path, const std::vector<SourceFile>* own,
                         bool all_cards) {
  const ShardReader shard(path);
  catalog_ = shard.catalog();
  games_ = shard.games();
  choices_ = shard.choices();
  std::size_t next = 0;
  for (const StoredGame& game : games_) {
    first_choices_.push_back(next);
    next += game.decisions;
  }
  try {
    const CardLibrary stored(catalog_.cards, {});
    if (own || all_cards) {
      const CardLibrary wider({own ? *own : catalog_.cards.own, catalog_.cards.built_in});
      pool_ = std::make_unique<const CardPool>(wider.pool((all_cards ? wider : stored).names()));
    } else {
      pool_ = std::make_unique<const CardPool>(stored.pool(stored.names()));
    }
    for (const DeckList& list : catalog_.decks) decks_.push_back(deck_of(*pool_, list));
  } catch (const Error& error) {
    throw Error::bad_input(fmt::format("{}: {}", path.string(), error.what()));
  }
}

Game StoredGames::start(std::size_t row) const {
  const StoredGame& record = games_[row];
  return {*pool_,      decks_[record.decks[0]], decks_[record.decks[1]],
          record.seed, record.starter,          catalog_.options};
}

std::optional<std::string> StoredGames::replay(std::size_t row, const Watcher& watch) const {
  std::optional<std::string> departure = first_departure(row, watch);
  if (departure && catalog_.rules_revision != kRulesRevision) {
    *departure += "; it was played under " + revision_words(catalog_.rules_revision);
  }
  return departure;
}

std::optional<std::string> StoredGames::first_departure(std::size_t row,
                                                        const Watcher& watch) const {
  const StoredGame& record = games_[row];
  GameOptions options = catalog_.options;
  const bool adds_forced = watch && !options.every_priority && !options.show_forced;
  if (adds_forced) options.every_priority = options.show_forced = true;
  Game game = with_options(start(row), options);
  std::uint64_t digest = record.seed;

  for (std::size_t number = 0; number < record.decisions; ++number) {
    const StoredChoice& choice = choices_[first_choices_[row] + number];
    if (game.over()) return fmt::format("it ends after {} of {} choices", number, record.decisions);
    const std::optional<std::size_t> index = find_stored_option(game, choice.option);
    if (!index || game.decision().kind != choice.kind) {
      return fmt::format("choice {} ({}: {}) is not offered on turn {}", number,
                         name_of(choice.kind), name_of(choice.option.verb), game.turn());
    }
    digest = extend_digest(digest, {choice.kind, game.decision().player, choice.option});
    take_option(game, *index, watch);
    if (adds_forced) take_forced_options(game, watch);
  }
  const Outcome outcome =
      !game.over() && may_end_early(record, catalog_) ? record.outcome : game.outcome();
  if (outcome != record.outcome || game.turn() != record.turns) {
    return fmt::format("it stands at {} instead of {}", ending_text(outcome, game.turn()),
                       ending_text(record.outcome, record.turns));
  }
  digest = close_game(game.state(), outcome, digest, record.decisions).digest;
  if (digest == record.digest) return std::nullopt;
  return fmt::format("its digest is {:016x} instead of {:016x}", digest, record.digest);
}

}  // namespace manamill
