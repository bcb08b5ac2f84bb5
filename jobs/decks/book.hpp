#pragma once

#include "jobs/run/job.hpp"
#include "jobs/run/lineup/book_file.hpp"

namespace manamill {

struct BookOptions {
  std::vector<std::string> runs;
  std::vector<std::string> decks;  ///< None stands for all.
  std::string bot;
  std::string out;  ///< A new file for the book, if one is wanted.
};

struct BookResult : JobResult {
  std::vector<BookTable> tables;
};

/// Builds keep-or-mulligan tables from stored games.
[[nodiscard]] BookResult run_book(const BookOptions& options, Job& job);

}  // namespace manamill
