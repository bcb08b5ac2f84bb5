// How the bots play, what networks are told, and what one that 0.1.0 trained makes of it.

#include <cmath>

#include "engine/core/random.hpp"
#include "engine/game/game.hpp"
#include "engine/game/view.hpp"
#include "engine/library/card_library.hpp"
#include "io/decks/deck_file.hpp"
#include "io/files/text_file.hpp"
#include "learner/acting/net_evaluator.hpp"
#include "learner/features/observer.hpp"
#include "tests/formats/releases.hpp"
#include "tests/jobs/program.hpp"

namespace manamill {
namespace {

/// Shows each decision of a game of random choices, with its number from 0. No bot has a part in
/// it.
void watch_random_game(const CardPool& pool, const Deck& first, const Deck& second,
                       std::uint64_t seed, auto watch) {
  Game game(pool, first, second, seed, static_cast<Player>(seed % 2));
  Random random(seed);
  for (int number = 0; !game.over(); ++number) {
    watch(game.view(), number);
    game.choose(random.below(static_cast<std::uint32_t>(game.decision().options.size())));
  }
}

/// Hashes observations by the names of their words, so that the numbering of a vocabulary plays no
/// part. Sums stand for what has no order: a compound's parts, a bag's words, and the relations.
class ObservationHasher {
 public:
  explicit ObservationHasher(const learning::Vocabulary& vocabulary) {
    for (const std::string& name : vocabulary.names()) {
      std::uint64_t hash = 0;
      for (const char letter : name) hash = mix(hash, static_cast<unsigned char>(letter));
      words_.push_back(hash);
    }
    for (const auto& part : vocabulary.table().parts) {
      words_[part.compound] += mix(words_[part.word], std::llround(part.weight * 4096));
    }
  }

  [[nodiscard]] std::uint64_t operator()(const auto& seen) const {
    std::uint64_t hash = mix(words_[seen.head], seen.subject);
    for (std::size_t bag = 0; bag < seen.tokens() + seen.options(); ++bag) {
      std::uint64_t terms = 0;
      for (const auto& term : seen.bag(bag)) terms += mix(words_[term.word], term.amount);
      hash = mix(hash, terms);
    }
    for (const auto pointer : seen.pointers) hash = mix(hash, pointer);
    std::uint64_t relations = 0;
    for (const auto& relation : seen.relations) {
      relations += mix(mix(words_[relation.word], relation.from), relation.to);
    }
    return mix(hash, relations);
  }

 private:
  std::vector<std::uint64_t> words_;
};

/// A change to how greedy plays changes the signature on purpose. Nothing else may.
TEST(PinnedBehaviour, TheBenchSignature) {
  EXPECT_EQ(result_of({"bench", "--seconds", "0.01"}).at("signature"), "a8ce6ebdd257c333");
}

/// Stored models rely on these words. Between them, the decks hold every card of 0.1.0.
TEST(PinnedBehaviour, TheObservationsOfRandomGames) {
  const std::filesystem::path folder = release_folder("0.1.0") / "every-card";
  const CardPool& pool = built_in_pool();
  const Json config = parse_json(read_text(folder / "decks.json"));
  std::vector<Deck> decks;
  for (const Json& file : config.at("decks")) {
    decks.push_back(load_deck(pool, folder / file.get<std::string>()));
  }

  const learning::Vocabulary vocabulary(pool);
  learning::Observer observer(vocabulary);
  const ObservationHasher hash_of(vocabulary);
  std::uint64_t hash = 0;
  int decisions = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const Deck& first = decks[seed % decks.size()];
    const Deck& second = decks[seed / decks.size() % decks.size()];
    watch_random_game(pool, first, second, seed, [&](const View& view, int /*number*/) {
      hash = mix(hash, hash_of(observer.observe(view)));
      ++decisions;
    });
  }
  EXPECT_EQ(decisions, 100'096);
  EXPECT_EQ(hash, 0x6050e5816f734f69U);
}

/// `stored` holds the option that the network likes best, its probability, the critic's value, and
/// the Q head's for that option.
void expect_stored_choice(Evaluator& network, const View& view, const Json& stored) {
  constexpr double kRounding = 1e-3;
  std::vector<float> policy(view.decision().options.size());
  const float value = network.evaluate(view, policy);
  const auto best = std::max_element(policy.begin(), policy.end());
  EXPECT_EQ(best - policy.begin(), stored.at(0).get<int>());
  EXPECT_NEAR(*best, stored.at(1).get<double>(), kRounding);
  EXPECT_NEAR(value, stored.at(2).get<double>(), kRounding);
  EXPECT_NEAR(network.worth(best - policy.begin()), stored.at(3).get<double>(), kRounding);
}

void expect_stored_choices(const std::filesystem::path& folder, const Json& game) {
  std::vector<SourceFile> card_files;
  for (const Json& file : game.at("cards")) {
    card_files.push_back(read_text(folder / file.get<std::string>()));
  }
  const CardPool pool = whole_pool_with(card_files);
  const auto network = learning::load_net(folder / "model.h5", pool)();
  const auto deck = [&](int seat) {
    return load_deck(pool, folder / game.at("decks").at(seat).get<std::string>());
  };

  const Json& choices = game.at("choices");
  std::size_t compared = 0;
  watch_random_game(pool, deck(0), deck(1), game.at("seed"), [&](const View& view, int number) {
    const auto stored = choices.find(std::to_string(number));
    if (stored == choices.end()) return;
    SCOPED_TRACE(testing::Message() << "seed " << game.at("seed") << ", decision " << number);
    expect_stored_choice(*network, view, *stored);
    ++compared;
  });
  EXPECT_EQ(compared, choices.size());
}

TEST(PinnedBehaviour, TheChoicesOfAStoredNetwork) {
  const std::filesystem::path folder = release_folder("0.1.0") / "network";
  const Json games = parse_json(read_text(release_folder("0.2.0") / "network-choices.json"));
  EXPECT_EQ(games.size(), 16U);
  for (const Json& game : games) expect_stored_choices(folder, game);
}

/// The derived features have changed since, but must go on meaning what the network learnt.
TEST(PinnedBehaviour, ANetworkOfTheFirstReleaseKeepsNearlyAllItsChoices) {
  const Json then = parse_json(read_text(release_folder("0.1.0") / "network/choices.json"));
  const Json now = parse_json(read_text(release_folder("0.2.0") / "network-choices.json"));
  int choices = 0;
  int kept = 0;
  for (std::size_t game = 0; game < then.size(); ++game) {
    const Json& later = now.at(game).at("choices");
    for (const auto& [number, choice] : then[game].at("choices").items()) {
      ++choices;
      kept += later.contains(number) && later[number][0] == choice[0] ? 1 : 0;
    }
  }
  EXPECT_EQ(choices, 457);
  EXPECT_GE(kept, choices * 97 / 100);
}

}  // namespace
}  // namespace manamill
