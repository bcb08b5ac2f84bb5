#include <nlohmann/json.hpp>

#include "engine/core/error.hpp"
#include "jobs/analysis/findings.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/games/bot_loading.hpp"

namespace manamill {
namespace {

class AnalyzeCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& path =
        flags.text("path", "PATH", path_, "a file of scenarios, a run's folder or a shard");
    path.positional = true;
    path.required = true;
    flags.text("name", "NAME", name_, "the scenario, if the file holds several");
    flags.number("game", game_, {0, UINT64_MAX}, "the stored game with this index, from 0");
    flags.number("choice", choice_, {0, UINT64_MAX}, "its choice with this index, from 0");
    flags.number("turn", turn_, {0, UINT16_MAX}, "or else its first decision from this turn on");
    flags.text("bot", "BOT", bot_, "the search: mcts with any settings but a book");
  }

  int run(Context& context) override {
    if (!context.cluster().leads()) return kExitDone;
    BotSpec spec = parse_bot_spec(bot_);
    if (spec.kind != BotSpec::Kind::Mcts || !spec.book.empty()) {
      throw Error::bad_input("--bot must be mcts, without a book, not '" + bot_ + "'");
    }
    spec.search.thorough = true;
    const StudiedPosition position = find_position(context);
    const View view = position.game.view();
    const BotLoaders load = bot_loaders(view.pool());
    const std::unique_ptr<Search> search = make_search(spec, view.pool(), load);
    const std::string library = spec.belief.empty() ? std::string(kStockLibrary) : spec.belief;
    const DeckLibrary archetypes(view.pool(), library_decks(library, view.pool(), load));

    SearchResult result;
    with_search_threads(context.threads(),
                        [&] { result = search->run(view, context.settings().seed); });
    const Json findings = findings_json(position, to_string(spec), result, archetypes);
    context.report(findings, findings_text(findings));
    return kExitDone;
  }

 private:
  [[nodiscard]] StudiedPosition find_position(Context& context) const {
    std::error_code ignored;
    const bool is_stored = path_.ends_with(".h5") || std::filesystem::is_directory(path_, ignored);
    if (!is_stored && !game_ && !choice_ && !turn_) {
      return scenario_position(context.pool(), path_, name_, context.settings().seed);
    }
    if (!is_stored) {
      throw Error::bad_input(path_ +
                             ": is no run or shard, which --game, --choice and --turn need");
    }
    if (!game_ || choice_.has_value() == turn_.has_value() || !name_.empty()) {
      throw Error::bad_input(
          "for a stored game give --game N, either --choice N or --turn N, and no --name");
    }
    const CardPool* pool = context.settings().cards.empty() ? nullptr : &context.pool();
    return stored_position(pool, path_, {*game_, choice_.value_or(0), turn_.value_or(0)});
  }

  std::string path_;
  std::string name_;
  std::optional<std::uint64_t> game_;
  std::optional<std::uint64_t> choice_;
  std::optional<int> turn_;
  std::string bot_ = "mcts:iterations=5000";
};

const Registration<AnalyzeCommand> kAnalyzeCommand({
    .name = "analyze",
    .summary = "Searches one position of a scenario or a stored game, and explains it",
    .example = "runs/first --game 7 --turn 9",
});

}  // namespace
}  // namespace manamill
