#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/decks/deck_file.hpp"
#include "io/scryfall/verify.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

class CardsVerifyCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& file = flags.text("file", "FILE", file_, "cards from Scryfall, as JSON or JSON Lines");
    file.positional = true;
    file.required = true;
    flags.text("set", "CODE", set_, "the set whose printings give the rarities (default: 6ed)");
  }

  int run(Context& context) override {
    const scryfall::Verification found =
        scryfall::verify_cards(context.pool(), *open_text_stream(file_), set_);
    if (found.compared.empty()) {
      throw Error::bad_input(fmt::format("{}: has no card of the pool to compare", file_));
    }
    if (found.is_partial) context.note(file_ + ": is only one page of a longer list");
    std::vector<std::string> missing = playable_names(context.pool());
    std::erase_if(missing, [&](const std::string& name) { return found.compared.contains(name); });
    std::ranges::sort(missing);

    Json differences = Json::array();
    Table table("llll");
    table.add({"card", "fact", "ours", "theirs"});
    for (const auto& [name, fact, ours, theirs] : found.differences) {
      differences.push_back({{"name", name}, {"fact", fact}, {"ours", ours}, {"theirs", theirs}});
      table.add({name, fact, ours.empty() ? "(none)" : ours, theirs.empty() ? "(none)" : theirs});
    }
    std::string text = differences.empty() ? "" : table.text() + "\n";
    text += fmt::format("Cards compared: {}. Differences: {}. Cards that the file lacks: {}.\n",
                        found.compared.size(), differences.size(), missing.size());
    context.report({{"cards", found.cards},
                    {"compared", found.compared.size()},
                    {"differences", differences},
                    {"missing", missing}},
                   text);
    return differences.empty() ? kExitDone : kExitFault;
  }

 private:
  std::string file_;
  std::string set_ = "6ed";
};

const Registration<CardsVerifyCommand> kCardsVerifyCommand({
    .name = "cards verify",
    .summary = "Lists where the pool's facts differ from a file of Scryfall's",
    .example = "scryfall/cards-6ed.json",
});

}  // namespace
}  // namespace manamill
