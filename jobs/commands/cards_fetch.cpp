#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/scryfall/cache.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/progress.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

class CardsFetchCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    flags.text("set", "CODE", set_, "the set whose cards to fetch, such as 6ed");
    flags.toggle("rulings", rulings_, "also fetch the rulings on the set's cards");
    flags.choice("bulk", bulk_,
                 {"oracle-cards", "default-cards", "all-cards", "unique-artwork", "rulings"},
                 "a bulk file to fetch");
    flags.text("out", "DIR", folder_, "the cache (default: ~/.cache/manamill/scryfall)");
    flags.toggle("refresh", refresh_, "fetch again even what is cached");
    flags.text("base-url", "URL", base_url_, "a mirror of Scryfall's API");
    flags.number("timeout", timeout_, {0.1, 3600}, "seconds for which a server may be silent");
    flags.number("retries", retries_, {0, 10}, "further tries after a passing failure");
  }

  int run(Context& context) override {
    if (set_.empty() == bulk_.empty()) throw Error::bad_input("give either --set or --bulk");
    if (rulings_ && set_.empty()) {
      throw Error::bad_input("--rulings needs --set; for all of them, give --bulk rulings");
    }
    // Scryfall's limits are for a whole job, so one rank asks.
    if (!context.cluster().leads()) return kExitDone;

    scryfall::Api api(base_url_, http_options(context));
    scryfall::Cache cache(
        folder_.empty() ? scryfall::Cache::usual_folder() : std::filesystem::path(folder_), api,
        refresh_);
    const scryfall::CachedFile file = set_.empty() ? cache.bulk(bulk_) : cache.set(set_);
    download_.reset();
    Json json = {{"file", file.path.string()}, {"fetched", file.fetched}};
    if (!set_.empty()) json["cards"] = file.items;
    std::string text = line_about(file, set_.empty() ? "" : "cards");
    if (rulings_) {
      Progress progress(true, "cards", file.items);
      const scryfall::CachedFile rulings =
          cache.rulings(set_, file, [&](std::size_t done) { progress.update(done); });
      json["rulings_file"] = rulings.path.string();
      json["rulings"] = rulings.items;
      text += line_about(rulings, "rulings");
    }
    context.report(json, text);
    return kExitDone;
  }

 private:
  static std::string line_about(const scryfall::CachedFile& file, std::string_view unit) {
    return fmt::format("{}: {}{}\n", file.path.string(),
                       unit.empty() ? "" : fmt::format("{} {}, ", with_commas(file.items), unit),
                       file.fetched ? "fetched" : "up to date");
  }

  HttpOptions http_options(const Context& context) {
    const auto show_download = [this](std::uint64_t done, std::uint64_t total) {
      constexpr std::uint64_t kMegabyte = 1'000'000;
      if (bulk_.empty() || total < kMegabyte) return true;
      if (!download_) download_.emplace(true, "MB", total / kMegabyte);
      download_->update(done / kMegabyte);
      return true;
    };
    return {.timeout = HttpOptions::Time(static_cast<std::int64_t>(timeout_ * 1000)),
            .attempts = retries_ + 1,
            .carry_on = show_download,
            .notice = [&context](const std::string& line) { context.note(line); }};
  }

  std::string set_;
  bool rulings_ = false;
  std::string bulk_;
  std::string folder_;
  bool refresh_ = false;
  std::string base_url_ = scryfall::kApiUrl;
  double timeout_ = 30;
  int retries_ = 3;
  std::optional<Progress> download_;
};

const Registration<CardsFetchCommand> kCardsFetchCommand({
    .name = "cards fetch",
    .summary = "Fetches a set's cards and rulings, or a bulk file, from Scryfall",
    .example = "--set 6ed --out scryfall",
});

}  // namespace
}  // namespace manamill
