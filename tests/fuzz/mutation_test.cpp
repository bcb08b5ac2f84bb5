#include <gtest/gtest.h>

#include <set>

#include "engine/core/random.hpp"
#include "io/files/text_file.hpp"
#include "tests/fuzz/targets.hpp"

namespace manamill::fuzz {
namespace {

constexpr int kMutantsOfATarget = 400;

std::vector<std::string> seeds_of(const Target& target) {
  const std::filesystem::path folder = MANAMILL_SOURCE_DIR "/tests/fuzz/seeds";
  const std::set<std::filesystem::path> files(
      std::filesystem::directory_iterator(folder / target.name), {});
  std::vector<std::string> seeds;
  seeds.reserve(files.size());
  for (const auto& file : files) seeds.push_back(read_bytes(file, kMaxTextBytes));
  return seeds;
}

void mutate(std::string& bytes, Random& random) {
  const auto place = [&] { return random.next() % (bytes.size() + 1); };
  const std::size_t at = place();
  const std::size_t length = 1 + random.next() % 12;
  switch (random.next() % 5) {
    case 0:
      bytes.erase(at, length);
      break;
    case 1:
      bytes.insert(at, bytes.substr(place(), length));
      break;
    case 2:
      bytes.replace(at, 1, 1, static_cast<char>(random.next()));
      break;
    case 3:
      bytes.insert(at, std::to_string(random.next() >> (random.next() % 64)));
      break;
    default:
      bytes.resize(at);
  }
}

class Parser : public testing::TestWithParam<std::size_t> {};

TEST_P(Parser, TakesItsSeedsAndRefusesMutantsOnlyAsBadInput) {
  const Target& target = targets()[GetParam()];
  const std::vector<std::string> seeds = seeds_of(target);
  ASSERT_FALSE(seeds.empty());
  for (const std::string& seed : seeds) EXPECT_TRUE(accepts(target, seed)) << seed;

  Random random(GetParam());
  int refused = 0;
  for (int mutant = 0; mutant < kMutantsOfATarget; ++mutant) {
    std::string bytes = seeds[mutant % seeds.size()];
    for (int change = 0; change <= mutant % 3; ++change) mutate(bytes, random);
    EXPECT_NO_THROW(refused += accepts(target, bytes) ? 0 : 1) << bytes;
  }
  EXPECT_GT(refused, 0);
}

INSTANTIATE_TEST_SUITE_P(Each, Parser, testing::Range<std::size_t>(0, targets().size()),
                         [](const auto& each) { return std::string(targets()[each.param].name); });

}  // namespace
}  // namespace manamill::fuzz
