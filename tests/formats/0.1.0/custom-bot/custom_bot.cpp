// A bot that plays a land, then any creature, and attacks with everything.

#include <iostream>
#include <manamill/search.hpp>

namespace api = manamill::api;

namespace {

class Reckless : public api::Bot {
 public:
  std::size_t choose(const api::View& view) override {
    const std::vector<api::Option> options = view.options();
    for (std::size_t place = 0; place < options.size(); ++place) {
      if (likes(view, options[place])) return place;
    }
    return 0;  // Passes, keeps the hand, and doesn't block.
  }

 private:
  static bool likes(const api::View& view, const api::Option& option) {
    if (view.question() == "attack") return option.verb == "yes";
    for (const api::Card& card : view.hand(view.me())) {
      if (card.id == option.object) return option.verb == "play" || card.is_creature;
    }
    return false;
  }
};

}  // namespace

int main() {
  const api::Cards cards;
  const api::Deck deck = api::stock_deck("red-aggro");
  Reckless mine;
  for (const char* name : {"random", "greedy"}) {
    const auto theirs = api::make_bot(cards, name);
    const api::Score score = api::play_games(cards, {deck, mine}, {deck, *theirs}, 200);
    std::cout << "won " << score.wins[0] << " of " << score.games << " against " << name << '\n';
  }
}
