#include <gmock/gmock.h>

#include "io/csv/csv_reader.hpp"
#include "io/csv/csv_writer.hpp"
#include "tests/support/process.hpp"
#include "tests/support/refusal.hpp"

namespace manamill {
namespace {

using CsvGrid = std::vector<std::vector<std::string>>;

struct Csv : testing::Test {
  /// The heading and the rows of the file "t".
  [[nodiscard]] CsvGrid grid() const {
    CsvReader table(folder / "t", "key", "a test table");
    CsvGrid rows{table.columns()};
    while (table.next()) {
      rows.emplace_back();
      while (rows.back().size() < rows[0].size()) {
        rows.back().push_back(table.text(table.cell(rows.back().size())));
      }
    }
    return rows;
  }
  [[nodiscard]] CsvGrid grid_of(std::string_view bytes) const {
    folder.write("t", bytes);
    return grid();
  }
  [[nodiscard]] std::string refusal(std::string_view bytes) const {
    return refusal_of([&] { return grid_of(bytes); });
  }
  /// What a shell command prints, in a folder where "plain" holds a small table.
  [[nodiscard]] std::string made_by(const std::string& command) const {
    folder.write("plain", "key,b\n1,2\n");
    const Finished shell = run_program({"sh", "-c", "cd \"$0\" && " + command, folder.path()});
    EXPECT_EQ(shell.status, 0) << shell.err;
    return shell.out;
  }

  ScratchFolder folder;
};

TEST_F(Csv, ReadsTablesAsPeopleAndSpreadsheetsSaveThem) {
  using namespace std::string_literals;
  const CsvGrid wanted{{"key", "é"}, {"0", "x"}};
  for (const std::string& bytes :
       {"key,é\n0,x\n"s, "key,é\r\n0,x"s, "key,é\r0,x\r"s, "\xEF\xBB\xBFkey;é\n0;x\n"s,
        "key\t\xE9\n0\tx\n"s, "sep=,\nA title\n\n key , \"é\" ,\n,,\n\"0\", x ,,\n\n"s,
        "\xFF\xFEk\0e\0y\0,\0\xE9\0\n\0"s + "0\0,\0x\0"s}) {
    EXPECT_EQ(grid_of(bytes), wanted) << bytes;
  }
  EXPECT_EQ(grid_of("key,b\n\"a,\"\"b\"\"\nc\",\"\"\n"),
            (CsvGrid{{"key", "b"}, {"a,\"b\"\nc", ""}}));
}

TEST_F(Csv, FindsEachCellAmongZerosInRowsThatCrossBlocks) {
  const std::vector<std::string> others{"10", "0.5", "00", "", "1"};
  CsvGrid wanted{{"key"}};
  while (wanted[0].size() < 23) wanted[0].push_back("c" + std::to_string(wanted[0].size()));
  for (std::size_t row = 0; row < 7000; ++row) {
    wanted.emplace_back(23, "0")[row % 23] = others[row % others.size()];
  }
  std::string bytes;
  for (const auto& row : wanted) {
    for (const std::string& cell : row) bytes += cell + ",";
    bytes.back() = '\n';
  }
  EXPECT_TRUE(grid_of(bytes) == wanted);
}

TEST_F(Csv, NamesTheLineOfABadRow) {
  using testing::HasSubstr;
  EXPECT_THAT(refusal("key,b\n\"1\n\",2\n3\n"), HasSubstr("t:4: the row has 1 cells"));
  EXPECT_THAT(refusal("key,b\n1,2,0\n"), HasSubstr("t:2: the row has 3 cells"));
  EXPECT_THAT(refusal("key,b\n1,\"2\n3,4\n"), HasSubstr("t:2: a quote is never closed"));
  EXPECT_THAT(refusal("key,b\n\"1\"x,2\n"), HasSubstr("t:2: a quote is misplaced"));
  EXPECT_THAT(refusal("key,b,b\n"), HasSubstr("two columns named 'b'"));
  EXPECT_THAT(refusal(""), HasSubstr("not a test table"));
  EXPECT_THAT(refusal("key\n" + std::string(3 * kMaxCsvRowBytes, 'x')),
              HasSubstr("t:2: the row is over"));
}

TEST_F(Csv, ReadsGzipAndTar) {
  for (const char* command :
       {"gzip <plain", "head -c 7 plain | gzip; tail -c +8 plain | gzip", "tar c plain",
        "tar cz plain", "mkdir d && cp plain d && echo x >d/._plain && tar cz --format=pax d"}) {
    EXPECT_EQ(grid_of(made_by(command)), (CsvGrid{{"key", "b"}, {"1", "2"}})) << command;
  }
}

TEST_F(Csv, RefusesArchivesThatAreCutDamagedOrEndless) {
  using testing::HasSubstr;
  for (const char* command : {"gzip <plain", "tar cz plain"}) {
    std::string packed = made_by(command);
    EXPECT_THAT(refusal(packed.substr(0, packed.size() - 3)), HasSubstr("cut short"));
    packed[packed.size() - 6] ^= 1;
    EXPECT_THAT(refusal(packed), HasSubstr("damaged"));
  }
  EXPECT_THAT(refusal(made_by("tar c plain").substr(0, 518)), HasSubstr("cut short"));
  EXPECT_THAT(refusal(made_by("cp plain more && tar cz plain more")), HasSubstr("more than one"));

  std::string bomb = made_by("tar cz plain");
  const std::string zeros = made_by("head -c 4000000 /dev/zero | gzip");
  for (int member = 0; member < 100; ++member) bomb += zeros;
  EXPECT_THAT(refusal(bomb), HasSubstr("grows over 500-fold"));
}

TEST(CsvWriter, CannotBecomeAFormula) {
  EXPECT_EQ(csv_cell("Shock"), "Shock");
  EXPECT_EQ(csv_cell("Will-o'-the-Wisp"), "Will-o'-the-Wisp");
  EXPECT_EQ(csv_cell("a, \"b\""), "\"a, \"\"b\"\"\"");
  for (const std::string start : {"=", "+", "-", "@", " =", "＝"}) {
    EXPECT_EQ(csv_cell(start + "2"), "'" + start + "2");
  }
  EXPECT_EQ(csv_cell("\t=2"), "\"'\t'=2\"");
  EXPECT_EQ(csv_cell("a;=2"), "\"a;'=2\"");
}

}  // namespace
}  // namespace manamill
