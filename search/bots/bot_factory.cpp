#include "engine/core/error.hpp"
#include "search/belief/deck_library.hpp"
#include "search/book/book_bot.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/bots/policy_bot.hpp"
#include "search/bots/random_bot.hpp"
#include "search/greedy/greedy.hpp"

namespace manamill {
namespace {

class SearchBot final : public Bot {
 public:
  SearchBot(const SearchSettings& settings, const EvaluatorFactory& make_evaluator,
            std::shared_ptr<const DeckLibrary> library)
      : search_(settings, make_evaluator, std::move(library)) {}

  void start_game(std::uint64_t seed) override { random_ = Random(seed); }
  std::size_t choose(const View& view) override {
    const std::uint64_t seed = random_.next();
    return must_pass(view) ? 0 : search_.run(view, seed).best;
  }

 private:
  Search search_;
  Random random_;
};

Error missing_loader(const std::string& name, const std::string& what) {
  return Error::bad_input("'" + name + "' needs " + what + ", and this command loads none");
}

EvaluatorFactory evaluators_for(const BotSpec& spec, const CardPool& pool, const BotLoaders& load) {
  if (spec.net.empty()) return heuristic_evaluators(pool, spec.leaves, spec.search.iterations);
  if (!load.net) throw missing_loader(to_string(spec), "a network");
  if (spec.kind == BotSpec::Kind::Net) return load.net(spec.net);
  return with_rollouts(load.net(spec.net), pool, spec.leaves);
}

std::shared_ptr<const DeckLibrary> library_for(const BotSpec& spec, const CardPool& pool,
                                               const BotLoaders& load) {
  if (spec.belief.empty()) return nullptr;
  return std::make_shared<const DeckLibrary>(pool, library_decks(spec.belief, pool, load));
}

BotFactory factory_without_book(const BotSpec& spec, const CardPool& pool, const BotLoaders& load) {
  if (spec.kind == BotSpec::Kind::Random) return [] { return std::make_unique<RandomBot>(); };
  if (spec.kind == BotSpec::Kind::Greedy) {
    return [hints = std::make_shared<const CardHints>(pool)] {
      return std::make_unique<GreedyBot>(hints);
    };
  }
  const EvaluatorFactory make_evaluator = evaluators_for(spec, pool, load);
  if (spec.kind == BotSpec::Kind::Net) {
    return [make_evaluator, top = spec.top] {
      return std::make_unique<PolicyBot>(make_evaluator(), top);
    };
  }
  return [settings = spec.search, make_evaluator, library = library_for(spec, pool, load)] {
    return std::make_unique<SearchBot>(settings, make_evaluator, library);
  };
}

}  // namespace

BotFactory make_bot_factory(const BotSpec& spec, const CardPool& pool, const BotLoaders& load) {
  BotFactory make_player = factory_without_book(spec, pool, load);
  if (spec.book.empty()) return make_player;
  std::shared_ptr<const OpeningBook> book;
  if (spec.book != kExploringBook) {
    if (!load.book) throw missing_loader(to_string(spec), "an opening book");
    book = load.book(spec.book);
  }
  return [make_player, book] { return std::make_unique<BookBot>(make_player(), book); };
}

std::unique_ptr<Search> make_search(const BotSpec& spec, const CardPool& pool,
                                    const BotLoaders& load) {
  return std::make_unique<Search>(spec.search, evaluators_for(spec, pool, load),
                                  library_for(spec, pool, load));
}

std::vector<Deck> library_decks(const std::string& library, const CardPool& pool,
                                const BotLoaders& load) {
  if (library != kStockLibrary) {
    if (!load.library) throw missing_loader("belief=" + library, "a folder of decks");
    return load.library(library);
  }
  std::vector<Deck> decks;
  for (const std::string& name : stock_deck_names()) {
    if (std::optional<Deck> deck = find_stock_deck(pool, name)) decks.push_back(std::move(*deck));
  }
  return decks;
}

}  // namespace manamill
