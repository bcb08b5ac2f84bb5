#include "jobs/evolution/interim.hpp"

#include <fmt/core.h>

#include "cluster/ranks/bytes.hpp"
#include "io/files/folder.hpp"
#include "io/hdf5/file.hpp"

namespace manamill::evolution {
namespace {

constexpr hdf5::Format kInterimFormat{"manamill-evolution-interim", 1};

template <class Sums>
void add_each(std::vector<Sums>& totals, const std::vector<Sums>& more) {
  totals.resize(std::max(totals.size(), more.size()));
  for (std::size_t place = 0; place < more.size(); ++place) totals[place] += more[place];
}

/// All that a sheet holds is made of 64-bit counts.
template <class Value>
std::vector<std::uint64_t> as_counts(const std::vector<Value>& values) {
  return unpack_values<std::vector<std::uint64_t>>(pack_values(values));
}

template <class Value>
std::vector<Value> read_counts(const hdf5::Group& group, const std::string& name) {
  return unpack_values<std::vector<Value>>(pack_values(group.read<std::uint64_t>(name)));
}

void read_sheets(const std::filesystem::path& path,
                 std::multimap<std::string, Interim::Sheet>& sheets) {
  try {
    const hdf5::Group root = hdf5::open_file(path, kInterimFormat);
    for (const std::string& name : root.names()) {
      const hdf5::Group group = root.group(name);
      Interim::Sheet sheet{
          {}, {read_counts<Tally>(group, "bouts"), read_counts<Trials>(group, "cards")}};
      for (const IndexRange run : read_counts<IndexRange>(group, "items")) sheet.items.add(run);
      sheets.emplace(name, std::move(sheet));
    }
  } catch (const Error&) {
    // Its games are played again.
  }
}

}  // namespace

Results& Results::operator+=(const Results& more) {
  add_each(bouts, more.bouts);
  add_each(cards, more.cards);
  return *this;
}

Interim::Interim(const std::filesystem::path& run, int rank, std::chrono::milliseconds interval)
    : path_(run / fmt::format("interim-{:x}-{}.h5",
                              std::chrono::system_clock::now().time_since_epoch().count(), rank)),
      timer_(interval, [this] { seal(); }) {
  if (rank != 0) return;
  for (const std::filesystem::path& path : list_files(run, ".h5")) {
    if (!path.filename().string().starts_with("interim-")) continue;
    earlier_files_.push_back(path);
    read_sheets(path, earlier_);
  }
}

void Interim::begin(std::uint64_t step, const std::string& fingerprint, const Results& empty) {
  const std::scoped_lock lock(mutex_);
  if (step_ && *step_ != step) {
    sheets_.clear();
    forget_earlier();
  }
  step_ = step;
  fingerprint_ = fingerprint;
  sheets_[fingerprint] = {{}, empty};
}

Results Interim::recover(IndexSet& items) {
  Results found;
  const auto [first, last] = earlier_.equal_range(fingerprint_);
  for (auto entry = first; entry != last; ++entry) {
    // A file that one job could not yet see may repeat the games of that job's own.
    if (items.remove_all(entry->second.items)) found += entry->second.results;
  }
  return found;
}

void Interim::add(IndexRange items, const std::vector<std::pair<std::size_t, Tally>>& games,
                  const std::vector<Trials>& cards) {
  timer_.check();
  const std::scoped_lock lock(mutex_);
  Sheet& sheet = sheets_[fingerprint_];
  sheet.items.add(items);
  for (const auto& [bout, tally] : games) sheet.results.bouts[bout] += tally;
  add_each(sheet.results.cards, cards);
  changed_ = true;
}

Results Interim::results() {
  const std::scoped_lock lock(mutex_);
  return sheets_[fingerprint_].results;
}

void Interim::close(bool finished) {
  timer_.stop();
  if (!finished) return seal();
  earlier_files_.push_back(path_);
  forget_earlier();
}

void Interim::seal() {
  std::unique_lock lock(mutex_);
  if (!std::exchange(changed_, false)) return;
  const std::map<std::string, Sheet> sheets = sheets_;
  lock.unlock();
  const auto fill = [&](hdf5::Group& root) {
    for (const auto& [name, sheet] : sheets) {
      hdf5::Group group = root.add_group(name);
      group.write("items", as_counts(sheet.items.runs()));
      group.write("bouts", as_counts(sheet.results.bouts));
      group.write("cards", as_counts(sheet.results.cards));
    }
  };
  hdf5::write_file(path_, kInterimFormat, fill, IfExists::Replace);
}

void Interim::forget_earlier() {
  std::error_code ignored;
  for (const auto& path : std::exchange(earlier_files_, {})) std::filesystem::remove(path, ignored);
  earlier_.clear();
}

}  // namespace manamill::evolution
