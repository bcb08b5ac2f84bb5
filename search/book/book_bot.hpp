#pragma once

#include <memory>

#include "search/book/opening_book.hpp"
#include "search/play/bot.hpp"

namespace manamill {

/// Plays as another bot does, but keeps or mulligans by a book. Without a book it explores: it
/// mulligans by lot whatever it holds, so that its games show how every kind of hand fares.
class BookBot final : public Bot {
 public:
  BookBot(std::unique_ptr<Bot> player, std::shared_ptr<const OpeningBook> book)
      : player_(std::move(player)), book_(std::move(book)) {}

  void start_game(std::uint64_t seed) override {
    player_->start_game(seed);
    lots_ = Random(mix(seed, 1));
  }

  [[nodiscard]] std::size_t choose(const View& view) override {
    // The other bot is always asked, so that a book doesn't shift its random numbers.
    const std::size_t own = player_->choose(view);
    const Decision& decision = view.decision();
    if (decision.kind != DecisionKind::Mulligan) return own;
    const std::optional<bool> keeps = book_ ? book_->keeps(view) : keeps_by_lot(view);
    if (!keeps) return own;
    const Verb wanted = *keeps ? Verb::No : Verb::Yes;
    for (std::size_t index = 0; index < decision.options.size(); ++index) {
      if (decision.options[index].verb == wanted) return index;
    }
    return own;
  }

 private:
  static constexpr double kExploringRate = 0.4;
  static constexpr int kDeepestExploration = 3;

  bool keeps_by_lot(const View& view) {
    return view.mulligans(view.me()) >= kDeepestExploration || lots_.unit() >= kExploringRate;
  }

  std::unique_ptr<Bot> player_;
  std::shared_ptr<const OpeningBook> book_;
  Random lots_;
};

}  // namespace manamill
