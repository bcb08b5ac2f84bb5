#include <gmock/gmock.h>

#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill {
namespace {

using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(TextFile, ALineInWindows1252LeavesTheOthersInUtf8) {
  EXPECT_EQ(decode_text("1 Æ\n1 \xC6\nz"), "1 Æ\n1 Æ\nz");
}

TEST(TextFile, ReadsTheSameTextHoweverItWasSaved) {
  const ScratchFolder folder;
  for (const std::string_view saved : {
           "1 Æ\nz\n"sv,
           "\xEF\xBB\xBF\x31 Æ\r\nz\r\n"sv,
           "1 Æ\rz\r"sv,
           "1 Æ\n\xEF\xBB\xBFz\n"sv,
           "1 \xC6\nz\n"sv,
           "\xFF\xFE\x31\0 \0\xC6\0\r\0\n\0z\0\n\0"sv,
           "\xFE\xFF\0\x31\0 \0\xC6\0\n\0z\0\n"sv,
           "1\0 \0\xC6\0\n\0z\0\n\0"sv,
       }) {
    folder.write("deck.txt", saved);
    EXPECT_EQ(read_text(folder / "deck.txt").text, "1 Æ\nz\n");
  }
}

TEST(TextFile, NamesTheCauseOfARefusal) {
  const ScratchFolder folder;
  folder.write("binary", "PK\3\4\0\0"sv);
  EXPECT_THAT(refusal_of([&] { return read_text(folder / "binary"); }),
              HasSubstr("binary: not a text file"));
  EXPECT_THAT(refusal_of([&] { return read_text(folder / "gone"); }),
              HasSubstr("gone: cannot read: No such file"));
  EXPECT_THAT(refusal_of([&] { return read_text(folder.path()); }), HasSubstr("Is a directory"));
  EXPECT_THAT(refusal_of([&] { return read_bytes(folder / "binary", 5); }),
              HasSubstr("over 5 bytes"));
}

TEST(SealedFile, LeavesNothingBehindWhenItFails) {
  const ScratchFolder folder;
  folder.write("taken/inside", "");
  EXPECT_THROW(write_sealed(folder / "taken", "new", IfExists::Replace), Error);
  EXPECT_THAT(list_files(folder.path(), ".unsealed"), ElementsAre());
}

TEST(SealedFile, OnlyUnsealedFilesAreClearedAway) {
  const ScratchFolder folder;
  write_sealed(folder / "a.h5", "whole");
  folder.write("b.h5.77.unsealed", "half");
  remove_unsealed(folder.path());
  EXPECT_EQ(read_bytes(folder / "a.h5", 9), "whole");
  EXPECT_FALSE(is_present(folder / "b.h5.77.unsealed"));
}

TEST(Folder, ListsOneKindOfFileInOrder) {
  const ScratchFolder folder;
  for (const char* name : {"b.cards", "a.cards", "._a.cards", "c.txt"}) folder.write(name, "");
  EXPECT_THAT(list_files(folder.path(), ".cards"),
              ElementsAre(folder / "a.cards", folder / "b.cards"));
}

}  // namespace
}  // namespace manamill
