#include <gmock/gmock.h>

#include <cmath>

#include "engine/core/random.hpp"
#include "jobs/run/ratings/bradley_terry.hpp"
#include "jobs/run/ratings/sprt.hpp"
#include "jobs/statistics/counts.hpp"

namespace manamill {
namespace {

/// Counts how often 95% intervals hold the truth.
struct Coverage {
  double hits = 0;
  double trials = 0;

  void add(double low, double high, double truth) {
    ++trials;
    if (low <= truth && truth <= high) ++hits;
  }
  void add(const Rating& rating, double truth) {
    add(rating.elo - rating.error, rating.elo + rating.error, truth);
  }
  void add(const ScoreEstimate& estimate, double truth) { add(estimate.low, estimate.high, truth); }
  void expect_nominal() const { EXPECT_NEAR(hits / trials, 0.95, 0.02); }
};

/// Pairs in which the first player's mean score is that of `lead`. Up to the share `draws` of the
/// games is drawn, and whoever starts has an edge.
Encounter simulate(Random& random, double lead, int pairs, double draws = 0) {
  const double mean = score_of_elo(lead);
  const double room = std::min(mean, 1 - mean);
  Encounter encounter{.second = 1, .games = 2.0 * pairs};
  for (int pair = 0; pair < pairs; ++pair) {
    std::size_t halves = 0;
    for (const double edge : {0.1 * room, -0.1 * room}) {
      const double luck = random.unit();
      if (luck < mean + edge - draws * room) ++halves;
      if (luck < mean + edge + draws * room) ++halves;
    }
    ++encounter.pairs[halves];
    encounter.points += static_cast<double>(halves) / 2;
  }
  return encounter;
}

// The reference values are those of the tests of fastchess.
TEST(Sprt, MatchesTheReferenceValues) {
  const Sprt normalized{.elo0 = 0, .elo1 = 2, .scale = Sprt::Scale::Normalized};
  EXPECT_NEAR(normalized.llr({365, 16618, 36229, 16974, 390}), 2.25, 0.0225);
  EXPECT_NEAR((Sprt{.elo0 = 0.5, .elo1 = 2.5}).llr({223, 9863, 21279, 10037, 246}), -3.07, 0.0307);
  EXPECT_NEAR((Sprt{.elo0 = 0, .elo1 = 2}).llr({871, 26175, 55983, 26678, 821}), -4.98, 0.0498);
  EXPECT_NEAR(normalized.upper(), 2.944, 0.001);
  EXPECT_NEAR(normalized.lower(), -2.944, 0.001);
}

TEST(Sprt, CopesWithOneSidedCountsAndTheWidestHypotheses) {
  for (const Sprt::Scale scale : {Sprt::Scale::Logistic, Sprt::Scale::Normalized}) {
    const Sprt sprt{.elo0 = -Sprt::reach_of(scale), .elo1 = Sprt::reach_of(scale), .scale = scale};
    EXPECT_EQ(sprt.result({}), Sprt::Result::Open);
    EXPECT_EQ(sprt.result({0, 0, 0, 0, 1'000'000'000}), Sprt::Result::H1);
    EXPECT_EQ(sprt.result({50, 0, 0, 0, 0}), Sprt::Result::H0);
    EXPECT_NEAR(sprt.llr({0, 0, 50, 0, 0}), 0, 0.01);
  }
}

TEST(Sprt, ErrsNoMoreOftenThanItPromises) {
  Random random(1);
  const Sprt sprt{.elo0 = 0, .elo1 = 60};
  int errors = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const bool ahead = trial % 2 == 0;
    PairCounts counts{};
    while (sprt.result(counts) == Sprt::Result::Open) {
      const PairCounts more = simulate(random, ahead ? sprt.elo1 : sprt.elo0, 8).pairs;
      std::ranges::transform(counts, more, counts.begin(), std::plus<>());
    }
    if ((sprt.result(counts) == Sprt::Result::H1) != ahead) ++errors;
  }
  EXPECT_THAT(errors, testing::AllOf(testing::Gt(15), testing::Lt(60)));
}

TEST(Elo, MatchesTheReferenceValues) {
  const Rating ahead = elo_of_pairs({34, 54, 63, 64, 75});
  EXPECT_NEAR(ahead.elo, 55.58, 0.01);
  EXPECT_NEAR(ahead.error, 27.65, 0.01);
  const Rating behind = elo_of_pairs({332, 433, 498, 333, 334});
  EXPECT_NEAR(behind.elo, -8.64, 0.01);
  EXPECT_NEAR(behind.error, 10.33, 0.01);
}

TEST(Elo, IsFiniteAndUncertainForAnyCounts) {
  for (const PairCounts& counts :
       {PairCounts{}, {0, 0, 0, 0, 500}, {1, 0, 0, 0, 0}, {0, 0, 9, 0, 0}, {0, 0, 1, 0, 500}}) {
    const auto [elo, error] = elo_of_pairs(counts);
    EXPECT_LT(std::abs(elo), 2000);
    EXPECT_THAT(error, testing::AllOf(testing::Gt(10), testing::Lt(1000)));
  }
}

TEST(BradleyTerry, AgreesWithTheEloOfOneMatch) {
  const std::vector<Encounter> match{{0, 1, 580, 336, {34, 54, 63, 64, 75}}};
  const std::vector<Rating> ratings = bradley_terry(2, match);
  EXPECT_NEAR(ratings[0].elo - ratings[1].elo, 55.58, 0.5558);
  EXPECT_NEAR(ratings[0].error + ratings[1].error, 27.65, 0.2765);
  EXPECT_NEAR(ratings[0].elo + ratings[1].elo, 0, 1e-9);
}

TEST(BradleyTerry, IsFiniteForPerfectScoresAndUnconnectedPlayers) {
  const std::vector<Encounter> chain{{0, 1, 2e9, 2e9, {0, 0, 0, 0, 1'000'000'000}},
                                     {1, 2, 200, 200, {0, 0, 0, 0, 100}}};
  const std::vector<Rating> ratings = bradley_terry(4, chain);
  EXPECT_GT(ratings[0].elo, ratings[1].elo + 3000);
  EXPECT_GT(ratings[1].elo, ratings[2].elo + 800);
  for (const Rating& rating : ratings) {
    EXPECT_TRUE(std::isfinite(rating.elo) && std::isfinite(rating.error));
    EXPECT_GT(rating.error, 100);
  }
}

TEST(Intervals, CoverTheEloOfAMatch) {
  Random random(2);
  for (const double lead : {0, 80, -250}) {
    Coverage elo;
    Coverage score;
    for (int trial = 0; trial < 2000; ++trial) {
      const Encounter match = simulate(random, lead, 150);
      elo.add(elo_of_pairs(match.pairs), lead);
      score.add(wilson_interval(match.points / match.games, match.games), score_of_elo(lead));
    }
    elo.expect_nominal();
    score.expect_nominal();
  }
}

Coverage coverage_of_ratings(bool gauntlet, int pairs, double draws) {
  const std::vector<double> truth{30, -250, -100, -20, 90, 250};
  Random random(3);
  Coverage coverage;
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<Encounter> encounters;
    for (std::size_t first = 0; first < (gauntlet ? 1 : truth.size()); ++first) {
      for (std::size_t second = first + 1; second < truth.size(); ++second) {
        encounters.push_back(simulate(random, truth[first] - truth[second], pairs, draws));
        encounters.back().first = first;
        encounters.back().second = second;
      }
    }
    const std::vector<Rating> ratings = bradley_terry(truth.size(), encounters);
    for (std::size_t player = 0; player < truth.size(); ++player) {
      coverage.add(ratings[player], truth[player]);
    }
  }
  return coverage;
}

TEST(Intervals, CoverTournamentRatings) {
  coverage_of_ratings(false, 5, 0).expect_nominal();
  coverage_of_ratings(false, 100, 0).expect_nominal();
  coverage_of_ratings(false, 100, 0.5).expect_nominal();
  coverage_of_ratings(true, 50, 0).expect_nominal();
}

// The card does nothing, so every rate is that of the deck.
TEST(Intervals, CoverCardMetricsWhoseCopiesShareAGame) {
  Random random(4);
  std::array<Coverage, 3> coverages;
  for (int trial = 0; trial < 2000; ++trial) {
    CardCounts card;
    for (int game = 0; game < 200; ++game) {
      CardCopies copies{.deck = 4};
      for (unsigned copy = 0; copy < copies.deck; ++copy) copies.drawn += random.below(3) / 2;
      card.add(copies, random.unit() < 0.55);
    }
    coverages[0].add(*card.gp.rate(), 0.55);
    coverages[1].add(*card.gih.rate(), 0.55);
    coverages[2].add(*card.iwd(), 0);
  }
  for (const Coverage& coverage : coverages) coverage.expect_nominal();
}

TEST(Intervals, CoverTheSynergyOfTwoCards) {
  Random random(5);
  const std::array<double, 4> chances{0.4, 0.45, 0.5, 0.7};
  Coverage coverage;
  for (int trial = 0; trial < 2000; ++trial) {
    CardPairCounts pair;
    for (int game = 0; game < 300; ++game) {
      const std::uint32_t hand = random.below(4);
      pair.by_hand[hand].add(random.unit() < chances[hand]);
    }
    coverage.add(*pair.synergy(), 0.15);
  }
  coverage.expect_nominal();
}

}  // namespace
}  // namespace manamill
