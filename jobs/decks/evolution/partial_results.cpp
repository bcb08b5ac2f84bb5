#include "jobs/decks/evolution/partial_results.hpp"

#include <fmt/format.h>

#include "cluster/ranks/bytes.hpp"
#include "io/files/folder.hpp"
#include "io/hdf5/file.hpp"

namespace manamill::evolution {
namespace {

constexpr hdf5::Format kPartialResultsFormat{"manamill-evolution-interim", 1};

template <class Sums>
void add_each(std::vector<Sums>& totals, const std::vector<Sums>& more) {
  totals.resize(std::max(totals.size(), more.size()));
  for (std::size_t place = 0; place < more.size(); ++place) totals[place] += more[place];
}

/// All that an entry holds is made of 64-bit counts.
template <class Value>
std::vector<std::uint64_t> as_counts(const std::vector<Value>& values) {
  return unpack_values<std::vector<std::uint64_t>>(pack_values(values));
}

template <class Value>
std::vector<Value> read_counts(const hdf5::Group& group, const std::string& name) {
  return unpack_values<std::vector<Value>>(pack_values(group.read<std::uint64_t>(name)));
}

void read_entries(const std::filesystem::path& path,
                  std::multimap<std::string, PartialResults::Entry>& entries) {
  try {
    const hdf5::Group root = hdf5::open_file(path, kPartialResultsFormat);
    for (const std::string& name : root.names()) {
      const hdf5::Group group = root.group(name);
      PartialResults::Entry entry{
          {}, {read_counts<Tally>(group, "bouts"), read_counts<Trials>(group, "cards")}};
      for (const IndexRange run : read_counts<IndexRange>(group, "items")) entry.items.add(run);
      entries.emplace(name, std::move(entry));
    }
  } catch (const Error&) {
    // Its games are played again.
  }
}

}  // namespace

Results& Results::operator+=(const Results& more) {
  add_each(matchups, more.matchups);
  add_each(cards, more.cards);
  return *this;
}

PartialResults::PartialResults(const std::filesystem::path& run, int rank,
                               std::chrono::milliseconds interval)
    : path_(run / fmt::format("interim-{:x}-{}.h5",
                              std::chrono::system_clock::now().time_since_epoch().count(), rank)),
      timer_(interval, [this] { seal(); }) {
  if (rank != 0) return;
  for (const std::filesystem::path& path : list_files(run, ".h5")) {
    if (!path.filename().string().starts_with("interim-")) continue;
    earlier_files_.push_back(path);
    read_entries(path, earlier_);
  }
}

void PartialResults::begin(std::uint64_t step, const std::string& fingerprint,
                           const Results& empty) {
  const std::scoped_lock lock(mutex_);
  if (step_ && *step_ != step) {
    entries_.clear();
    forget_earlier();
  }
  step_ = step;
  fingerprint_ = fingerprint;
  entries_[fingerprint] = {{}, empty};
}

Results PartialResults::recover(IndexSet& items) {
  Results found;
  const auto [first, last] = earlier_.equal_range(fingerprint_);
  for (auto entry = first; entry != last; ++entry) {
    // A file that one job could not yet see may repeat the games of that job's own.
    if (items.remove_all(entry->second.items)) found += entry->second.results;
  }
  return found;
}

void PartialResults::add(IndexRange items, const std::vector<std::pair<std::size_t, Tally>>& games,
                         const std::vector<Trials>& cards) {
  timer_.check();
  const std::scoped_lock lock(mutex_);
  Entry& entry = entries_[fingerprint_];
  entry.items.add(items);
  for (const auto& [matchup, tally] : games) entry.results.matchups[matchup] += tally;
  add_each(entry.results.cards, cards);
  changed_ = true;
}

Results PartialResults::results() {
  const std::scoped_lock lock(mutex_);
  return entries_[fingerprint_].results;
}

void PartialResults::close(bool finished) {
  timer_.stop();
  if (!finished) return seal();
  earlier_files_.push_back(path_);
  forget_earlier();
}

void PartialResults::seal() {
  std::unique_lock lock(mutex_);
  if (!std::exchange(changed_, false)) return;
  const std::map<std::string, Entry> entries = entries_;
  lock.unlock();
  const auto fill = [&](hdf5::Group& root) {
    for (const auto& [name, entry] : entries) {
      hdf5::Group group = root.add_group(name);
      group.write("items", as_counts(entry.items.runs()));
      group.write("bouts", as_counts(entry.results.matchups));
      group.write("cards", as_counts(entry.results.cards));
    }
  };
  hdf5::write_file(path_, kPartialResultsFormat, fill, IfExists::Replace);
}

void PartialResults::forget_earlier() {
  std::error_code ignored;
  for (const auto& path : std::exchange(earlier_files_, {})) std::filesystem::remove(path, ignored);
  earlier_.clear();
}

}  // namespace manamill::evolution
