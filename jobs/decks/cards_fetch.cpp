#include "jobs/decks/cards_fetch.hpp"

#include "io/scryfall/cache.hpp"

namespace manamill {

CardsFetchResult run_cards_fetch(const CardsFetchOptions& options, Job& job) {
  require_within(options.limits());
  if (options.set.empty() != options.bulk.has_value())
    throw Error::bad_input("give either --set or --bulk");
  if (options.rulings && options.set.empty()) {
    throw Error::bad_input("--rulings needs --set; for all of them, give --bulk rulings");
  }
  // Scryfall's limits are for a whole job, so one rank asks.
  if (!job.leads()) return {};

  Progress download;
  const auto show_download = [&](std::uint64_t done, std::uint64_t total) {
    constexpr std::uint64_t kMegabyte = 1'000'000;
    if (!options.bulk || total < kMegabyte) return !job.stopping();
    if (!download) download = job.progress("MB", total / kMegabyte);
    return download(done / kMegabyte);
  };
  scryfall::Api api(
      options.base_url,
      {.timeout = HttpOptions::Time(static_cast<std::int64_t>(options.timeout * 1000)),
       .attempts = options.retries + 1,
       .carry_on = show_download,
       .notice = std::bind_front(&Job::note, &job)});
  scryfall::Cache cache(
      options.out.empty() ? scryfall::Cache::usual_folder() : std::filesystem::path(options.out),
      api, options.refresh);
  const scryfall::CachedFile file =
      options.bulk ? cache.bulk(*options.bulk) : cache.set(options.set);

  Json json = {{"file", file.path.string()}, {"fetched", file.fetched}};
  if (!options.bulk) json["cards"] = file.items;
  if (!options.rulings) return {{json}};
  const scryfall::CachedFile rulings =
      cache.rulings(options.set, file, job.progress("cards", file.items));
  json.update({{"rulings_file", rulings.path.string()}, {"rulings", rulings.items}});
  return {{json}, rulings.fetched};
}

}  // namespace manamill
