#include <atomic>
#include <cstdlib>
#include <new>

#include "engine/library/card_library.hpp"
#include "tests/engine/board.hpp"

// The sanitizers bring their own operator new.
#ifndef __SANITIZE_ADDRESS__

namespace {
std::atomic<std::uint64_t> allocations;
}  // namespace

void* operator new(std::size_t size) {
  ++allocations;
  void* memory = std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace manamill {
namespace {

TEST(Game, AllocatesNothingToStartPlayOrSample) {
  const std::uint64_t at_start = allocations;
  std::vector<Deck> decks;
  for (const std::string& name : stock_deck_names()) decks.push_back(stock(name));
  const std::uint64_t before = allocations;
  ASSERT_GT(before, at_start);

  Random random(1);
  for (const Deck& first : decks) {
    for (const Deck& second : decks) {
      Game game(built_in_pool(), first, second, random.next(), 0);
      while (!game.over()) {
        if (random.below(50) == 0) game = game.view().sample(random);
        game.choose(random.below(game.decision().options.size()));
      }
    }
  }
  EXPECT_EQ(allocations, before);
}

}  // namespace
}  // namespace manamill

#endif
