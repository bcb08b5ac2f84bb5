#include "jobs/games/sprt_flags.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

namespace manamill {
namespace {

const char* sprt_word(Sprt::Verdict verdict) {
  if (verdict == Sprt::Verdict::Open) return "open";
  return verdict == Sprt::Verdict::H0 ? "H0" : "H1";
}

const char* sprt_word(Sprt::Scale scale) {
  return scale == Sprt::Scale::Logistic ? "logistic" : "normalized";
}

}  // namespace

void SprtFlags::declare(FlagSet& flags) {
  constexpr double kReach = Sprt::reach_of(Sprt::Scale::Logistic);
  constexpr Bounds<double> kRisk{1e-9, 0.4};
  flags.toggle("sprt", wanted_, "stops once it is settled whether seat 0 leads by elo1 or elo0");
  flags.number("elo0", sprt_.elo0, {-kReach, kReach}, "for --sprt: the lead under H0");
  flags.number("elo1", sprt_.elo1, {-kReach, kReach}, "for --sprt: the lead under H1");
  flags.number("alpha", sprt_.alpha, kRisk, "for --sprt: the risk of wrongly accepting H1");
  flags.number("beta", sprt_.beta, kRisk, "for --sprt: the risk of wrongly accepting H0");
  flags.choice("elo-scale", scale_, {"logistic", "normalized"}, "for --sprt, the kind of Elo");
  flags.number("sprt-step", step_, {2, kMaxGames}, "for --sprt: the fewest games between looks");
}

std::optional<Sprt> SprtFlags::test() const {
  Sprt sprt = sprt_;
  if (scale_ == sprt_word(Sprt::Scale::Normalized)) sprt.scale = Sprt::Scale::Normalized;
  if (!wanted_) {
    if (sprt == Sprt{} && step_ == Series{}.least_stage) return std::nullopt;
    throw Error::bad_input("the flags of the sequential test do nothing without --sprt");
  }
  if (sprt.elo0 >= sprt.elo1) {
    throw Error::bad_input(
        fmt::format("--elo0 ({:g}) must be less than --elo1 ({:g})", sprt.elo0, sprt.elo1));
  }
  if (const double reach = Sprt::reach_of(sprt.scale); sprt.elo0 < -reach || sprt.elo1 > reach) {
    throw Error::bad_input(fmt::format(
        "--elo0 and --elo1 must be from -{0:g} to {0:g} on the {1} scale", reach, scale_));
  }
  return sprt;
}

void SprtFlags::add_to(Json& settings) const {
  if (!wanted_) return;
  settings.update({{"sprt", true},
                   {"elo0", sprt_.elo0},
                   {"elo1", sprt_.elo1},
                   {"alpha", sprt_.alpha},
                   {"beta", sprt_.beta},
                   {"elo-scale", scale_},
                   {"sprt-step", step_}});
}

void SprtFlags::apply_to(Series& series) const {
  if (!wanted_) return;
  series.least_stage = step_;
  series.settled = [sprt = *test()](const Tally& so_far) {
    return sprt.verdict(so_far.pairs) != Sprt::Verdict::Open;
  };
}

Json sprt_json(const Sprt& sprt, const PairCounts& pairs) {
  return {{"verdict", sprt_word(sprt.verdict(pairs))},
          {"llr", sprt.llr(pairs)},
          {"lower", sprt.lower()},
          {"upper", sprt.upper()},
          {"elo0", sprt.elo0},
          {"elo1", sprt.elo1},
          {"alpha", sprt.alpha},
          {"beta", sprt.beta},
          {"elo_scale", sprt_word(sprt.scale)}};
}

std::string sprt_text(const Sprt& sprt, const PairCounts& pairs) {
  const Sprt::Verdict verdict = sprt.verdict(pairs);
  const bool ahead = verdict == Sprt::Verdict::H1;
  const std::string finding =
      verdict == Sprt::Verdict::Open
          ? fmt::format("not settled between {:g} and {:g}", sprt.elo0, sprt.elo1)
          : fmt::format("{}: a lead of {:g} rather than {:g}", sprt_word(verdict),
                        ahead ? sprt.elo1 : sprt.elo0, ahead ? sprt.elo0 : sprt.elo1);
  return fmt::format("{} {} Elo (LLR {:.2f}; bounds {:.2f}, {:.2f})", finding,
                     sprt_word(sprt.scale), sprt.llr(pairs), sprt.lower(), sprt.upper());
}

}  // namespace manamill
