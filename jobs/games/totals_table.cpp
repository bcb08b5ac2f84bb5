#include "jobs/games/totals_table.hpp"

#include <fmt/core.h>

namespace manamill {

Table totals_table(const Tally& tally, std::uint64_t played, double seconds) {
  Table totals("ll");
  totals.add({"games", fmt::format("{} ({} drawn, {} capped)", with_commas(tally.games),
                                   with_commas(tally.draws), with_commas(tally.capped))});
  totals.add({"starter wins", as_percent(tally.per_game(tally.starter_wins))});
  totals.add({"a game", fmt::format("{:.1f} turns, {:.1f} decisions", tally.per_game(tally.turns),
                                    tally.per_game(tally.decisions))});
  totals.add({"played now", fmt::format("{} in {:.2f} s, {} games/s", with_commas(played), seconds,
                                        as_rate(static_cast<double>(played) / seconds))});
  totals.add({"digest", tally.digest_text()});
  return totals;
}

}  // namespace manamill
