#include <algorithm>
#include <array>

#include "engine/core/error.hpp"
#include "search/bots/bot_spec.hpp"
#include "search/bots/random_bot.hpp"
#include "search/greedy/greedy.hpp"

namespace manamill {
namespace {

class SearchBot final : public Bot {
 public:
  SearchBot(const SearchSettings& settings, const EvaluatorFactory& make_evaluator)
      : search_(settings, make_evaluator) {}

  void start_game(std::uint64_t seed) override { random_ = Random(seed); }
  std::size_t choose(const View& view) override { return search_.run(view, random_.next()).best; }

 private:
  Search search_;
  Random random_;
};

/// Plays the option that an evaluator thinks likeliest.
class PriorBot final : public Bot {
 public:
  explicit PriorBot(std::unique_ptr<Evaluator> evaluator) : evaluator_(std::move(evaluator)) {}

  void start_game(std::uint64_t /*seed*/) override {}

  std::size_t choose(const View& view) override {
    const std::span<float> priors(priors_.data(), view.decision().options.size());
    static_cast<void>(evaluator_->evaluate(view, priors));
    return static_cast<std::size_t>(std::ranges::max_element(priors) - priors.begin());
  }

 private:
  std::unique_ptr<Evaluator> evaluator_;
  std::array<float, kMaxOptions> priors_{};
};

EvaluatorFactory evaluators_for(const BotSpec& spec, const CardPool& pool,
                                const NetLoader& load_net) {
  if (spec.net.empty()) return heuristic_evaluators(pool, spec.leaves);
  if (!load_net)
    throw Error::bad_input("bot '" + to_string(spec) +
                           "' needs a network, and this command loads none");
  return load_net(spec.net);
}

}  // namespace

BotFactory make_bot_factory(const BotSpec& spec, const CardPool& pool, const NetLoader& load_net) {
  if (spec.kind == BotSpec::Kind::Random) return [] { return std::make_unique<RandomBot>(); };
  if (spec.kind == BotSpec::Kind::Greedy) {
    return [book = std::make_shared<const Playbook>(pool)] {
      return std::make_unique<GreedyBot>(book);
    };
  }
  const EvaluatorFactory make_evaluator = evaluators_for(spec, pool, load_net);
  if (spec.kind == BotSpec::Kind::Net) {
    return [make_evaluator] { return std::make_unique<PriorBot>(make_evaluator()); };
  }
  return [settings = spec.search, make_evaluator] {
    return std::make_unique<SearchBot>(settings, make_evaluator);
  };
}

}  // namespace manamill
