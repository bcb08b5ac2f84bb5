#include "io/seventeenlands/draft_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/picks/draft_order.hpp"
#include "io/seventeenlands/draft_columns.hpp"
#include "io/seventeenlands/drafter_columns.hpp"

namespace manamill {
namespace {

constexpr std::uint64_t kMostNotedBadRows = 5;
constexpr std::size_t kLongestDraftId = 200;

class DraftFileReader {
 public:
  DraftFileReader(const std::filesystem::path& path, const PickReading& reading)
      : path_(path.string()),
        reading_(reading),
        table_(path, "draft_id", "a 17Lands draft file"),
        id_(required("draft_id")),
        pack_number_(required("pack_number")),
        pick_number_(required("pick_number")),
        pick_(required("pick")),
        second_pick_(table_.find("pick_2")),
        counts_(table_, data_.notes),
        drafters_(table_, reading.filter, data_.notes) {
    if (table_.find("pick_3")) throw table_.refusal("'pick_3': no more than two picks fit a row");
    data_.table = PickTable(counts_.cards());
  }

  [[nodiscard]] PickData read() && {
    while (table_.next()) {
      try {
        read_row();
      } catch (const Error& error) {
        if (!reading_.skip_bad_rows) throw;
        if (++bad_rows_ <= kMostNotedBadRows) data_.notes.emplace_back(error.what());
      }
    }
    if (bad_rows_ > 0) note(fmt::format("bad rows left out: {}", bad_rows_));
    if (blank_rows_ > 0) note(fmt::format("first picks that were not recorded: {}", blank_rows_));
    data_.skipped = bad_rows_ + blank_rows_;
    if (std::optional<std::string> line = drafters_.note()) data_.notes.push_back(*line);
    if (count_picks_from_zero(data_.table)) note("its packs and picks count from 1");
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::size_t required(std::string_view name) const {
    if (const auto column = table_.find(name)) return *column;
    throw table_.refusal(fmt::format("not a 17Lands draft file: it has no column '{}'", name));
  }

  void note(const std::string& line) { data_.notes.push_back(path_ + ": " + line); }

  void read_row() {
    read_drafter();
    const bool takes_two = second_pick_ && !is_missing_value(table_.cell(*second_pick_).text);
    if (!reading_.filter.admits(drafter_)) {
      data_.filtered_by_draft[draft_] += takes_two ? 2 : 1;
      return;
    }
    counts_.read(pack_, pool_);
    PickRow row{.pack_number = number(pack_number_),
                .pick_number = number(pick_number_),
                .pack = pack_,
                .pool = pool_,
                .line = static_cast<std::uint32_t>(table_.line())};
    // In some sets Arena did not log the first pack.
    if (row.pack_number == 0 && row.pick_number == 0 && pack_.empty()) {
      ++blank_rows_;
      return;
    }
    row.pick = picked(pick_, pack_);
    if (takes_two) {
      add_both(row);
    } else {
      data_.table.add(draft_, row, drafter_);
    }
  }

  void read_drafter() {
    const CsvCell cell = table_.cell(id_);
    if (cell.text.empty() || cell.text.size() > kLongestDraftId) {
      throw table_.misfit(cell, fmt::format("from 1 to {} bytes long", kLongestDraftId));
    }
    if (cell.text == draft_) return;
    drafter_ = drafters_.read();
    draft_ = table_.text(cell);
  }

  void add_both(const PickRow& first) {
    std::vector<CardPlace> rest = pack_;
    rest.erase(std::ranges::find(rest, first.pick));
    std::vector<CardPlace> grown = pool_;
    grown.push_back(first.pick);
    PickRow second = first;
    second.pack = rest;
    second.pool = grown;
    second.pick = picked(*second_pick_, rest);
    data_.table.add(draft_, first, drafter_);
    data_.table.add(draft_, second, drafter_);
  }

  [[nodiscard]] std::uint8_t number(std::size_t column) const {
    return static_cast<std::uint8_t>(table_.count(table_.cell(column), kMostPackCards));
  }

  [[nodiscard]] CardPlace picked(std::size_t column, std::span<const CardPlace> pack) const {
    const CardPlace card = counts_.named_by(table_.cell(column));
    if (std::ranges::binary_search(pack, card)) return card;
    throw table_.refusal(fmt::format("the {} '{}' is not in its pack", table_.columns()[column],
                                     counts_.cards()[card]));
  }

  std::string path_;
  PickReading reading_;
  PickData data_;
  CsvReader table_;
  std::size_t id_;
  std::size_t pack_number_;
  std::size_t pick_number_;
  std::size_t pick_;
  std::optional<std::size_t> second_pick_;
  DraftColumns counts_;
  DrafterColumns drafters_;
  std::string draft_;  ///< The id in the latest row, whose drafter is `drafter_`.
  Drafter drafter_;
  std::vector<CardPlace> pack_;
  std::vector<CardPlace> pool_;
  std::uint64_t bad_rows_ = 0;
  std::uint64_t blank_rows_ = 0;
};

}  // namespace

PickData read_draft_file(const std::filesystem::path& path, const PickReading& reading) {
  return DraftFileReader(path, reading).read();
}

}  // namespace manamill
