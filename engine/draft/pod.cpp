#include "engine/draft/pod.hpp"

namespace manamill {

Pod::Pod(const BoosterGenerator& generator, int seats, int rounds, Random& random)
    : shape_{seats, rounds, generator.size()}, boosters_(shape_.picks()), picks_(shape_.picks()) {
  generator.fill(boosters_, random, seats);
}

void Pod::take(std::size_t place) {
  const auto pack = std::span(boosters_).subspan(pack_start(), shape_.pack_size - pick_);
  picks_[seat_ * shape_.picks_a_seat() + taken()] = pack[place];
  pack[place] = pack.back();

  if (++opener_ == shape_.seats) opener_ = 0;
  if (++seat_ < shape_.seats) return;
  seat_ = 0;
  if (++pick_ == shape_.pack_size) {
    pick_ = 0;
    ++round_;
  }
  const int passes = pick_ % shape_.seats;
  const bool leftwards = round_ % 2 == 0;
  opener_ = leftwards ? (shape_.seats - passes) % shape_.seats : passes;
}

}  // namespace manamill
