#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

#include "jobs/cli/play/screen.hpp"
#include "jobs/viewing/board/wording.hpp"

namespace manamill::playing {
namespace {

/// Whether the other player sees this choice made. That a player had a choice and passed it up
/// would tell of their hand.
bool is_made_openly(DecisionKind kind, const Option& taken) {
  using enum DecisionKind;
  if (kind == Mulligan) return true;
  if (taken.verb == Verb::Pass || taken.verb == Verb::No) return false;
  return kind == Priority || kind == Mode || kind == X || kind == Target || kind == Divide ||
         kind == Color || kind == Attack || kind == Block || kind == Source || kind == TapOrUntap ||
         kind == LandType || kind == Shape || kind == Bid;
}

/// One step of a game, from one player's views before and after it.
class News {
 public:
  News(const Game& before, const Game& after, Player me)
      : old_(before.state(), me), now_(after.state(), me), names_(board::Names::seen_by(me)) {}

  void tell_choice(const Game& game, const Option& taken) {
    const Decision& decision = game.decision();
    if (taken.verb == Verb::Play || taken.verb == Verb::Cast) played_ = taken.object;
    if (!is_made_openly(decision.kind, taken)) return;
    const bool mine = decision.player == old_.me();
    board::Names names = names_;
    names.plain[decision.player] = mine ? "yourself" : "themself";
    std::string words = board::option_words(game, taken, names);
    if (!mine) {
      tell("the opponent " + words.insert(words.find(' '), "s"));
    } else if (decision.options.size() == 1 && decision.kind != DecisionKind::Color) {
      tell("you must " + words);
    }
  }

  void tell_moves() {
    std::vector<std::string> drawn;
    int known_arrivals = 0;
    for (ObjectId id = kFirstCard; id < kNoObject; ++id) {
      const Zone from = old_.zone(id);
      const Zone to = now_.zone(id);
      if (from == to || id == played_) continue;
      const bool mine = now_.owner(id) == now_.me();
      if (from == Zone::Library && to == Zone::Hand && mine) {
        drawn.push_back(now_.pool().name(now_.card_id(id)));
        continue;
      }
      if (to == Zone::Hand && from != Zone::Library && !mine) ++known_arrivals;
      tell_move(id, from, to);
    }
    if (!drawn.empty()) tell(fmt::format("you draw {}", fmt::join(drawn, ", ")));
    const Player them = now_.opponent();
    const int draws = now_.hand_size(them) - old_.hand_size(them) - known_arrivals;
    if (draws > 0) {
      tell(draws == 1 ? "the opponent draws a card"
                      : fmt::format("the opponent draws {} cards", draws));
    }
  }

  void tell_changes() {
    for (Player player = 0; player < kPlayers; ++player) {
      for (const ObjectId id : now_.permanents(player) & old_.permanents(other(player))) {
        tell(fmt::format("{} comes under {} control", name(now_, id), names_.possessive[player]));
      }
      if (now_.life(player) == old_.life(player)) continue;
      tell(fmt::format("{} life: {} to {}", names_.possessive[player], old_.life(player),
                       now_.life(player)));
    }
    if (now_.turn() != old_.turn()) {
      text_ += fmt::format("Turn {}, {}\n", now_.turn(),
                           now_.active() == now_.me() ? "yours" : "the opponent's");
    }
    for (std::size_t place = 0; place < now_.stack().size(); ++place) {
      const StackEntry& entry = now_.stack()[place];
      const bool is_old =
          place < old_.stack().size() && old_.stack()[place].ability == entry.ability;
      if (is_old || now_.pool().ability(entry.ability).kind != AbilityKind::Triggered) continue;
      tell(fmt::format("{} {} triggers", names_.possessive[entry.controller],
                       name(now_, entry.source)));
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  static const std::string& name(const View& view, ObjectId id) {
    return view.pool().name(view.card_id(id));
  }

  /// A View puts every unseen card in the library.
  void tell_move(ObjectId id, Zone from, Zone to) {
    const View& known = to == Zone::Gone ? old_ : now_;
    const bool lost_track =
        from == Zone::Hand && to == Zone::Library && known.owner(id) != known.me();
    if (lost_track) return;
    constexpr std::array kArrivals{"is gone",
                                   "goes into the library",
                                   "goes to the hand",
                                   "enters the battlefield",
                                   "goes to the graveyard",
                                   "goes on the stack",
                                   "is exiled"};
    const bool is_shown = from == Zone::Library && to == Zone::Hand;
    tell(
        fmt::format("{} {} {}", names_.possessive[known.owner(id)], name(known, id),
                    is_shown ? "is seen in the hand" : kArrivals.at(static_cast<std::size_t>(to))));
  }

  void tell(std::string line) {
    line[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(line[0])));
    text_ += "  " + line + "\n";
  }

  View old_;
  View now_;
  board::Names names_;
  ObjectId played_ = kNoObject;  ///< The choice itself tells of its move.
  std::string text_;
};

}  // namespace

std::string news_text(const Game& before, const Option& taken, const Game& after, Player me) {
  News news(before, after, me);
  news.tell_choice(before, taken);
  if (before.turn() > 0) news.tell_moves();
  news.tell_changes();
  return news.text();
}

}  // namespace manamill::playing
