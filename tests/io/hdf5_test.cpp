#include <gmock/gmock.h>

#include <numeric>
#include <thread>

#include "engine/core/random.hpp"
#include "io/files/text_file.hpp"
#include "io/hdf5/file.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::hdf5 {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Format kSampleFormat{"sample", 2};

void fill_sample(Group& root) {
  root.write("grid", std::vector<std::int16_t>{1, -2, 3, 400, 5, 6}, {3, 2});
  root.write("deep/er/reals", std::vector<float>{0.5F, -1.25F});
  root.write("none", std::vector<std::uint64_t>{}, {0, 2});
  root.write_strings("names", std::vector<std::string>{"Æther Flash", "", "Shock"});
  Group notes = root.add_group("notes");
  notes.set_integer("count", -7);
  notes.set_real("rate", 0.25);
  notes.set_text("title", "Æther");
  notes.set_text("blank", "");
}

struct Hdf5 : testing::Test {
  Hdf5() { write_file(path, kSampleFormat, fill_sample); }

  ScratchFolder folder;
  std::filesystem::path path = folder / "sample.h5";
};

TEST_F(Hdf5, GivesBackWhatWasWritten) {
  const Group root = open_file(path, kSampleFormat);
  EXPECT_THAT(root.names(), ElementsAre("deep", "grid", "names", "none", "notes"));
  EXPECT_THAT(root.extent("grid"), ElementsAre(3, 2));
  EXPECT_THAT(root.read<std::int16_t>("grid"), ElementsAre(1, -2, 3, 400, 5, 6));
  EXPECT_THAT(root.read<std::int64_t>("grid", {.first = 1, .count = 1}), ElementsAre(3, 400));
  EXPECT_THAT(root.group("deep").read<float>("er/reals"), ElementsAre(0.5F, -1.25F));
  EXPECT_THAT(root.read_exactly<std::uint64_t>("none", {0, 2}), ElementsAre());
  EXPECT_THAT(root.read_strings("names"), ElementsAre("Æther Flash", "", "Shock"));
  EXPECT_TRUE(root.has("deep/er"));
  EXPECT_FALSE(root.has("shallow/er"));

  const Group notes = root.group("notes");
  EXPECT_EQ(notes.integer("count"), -7);
  EXPECT_EQ(notes.real("rate"), 0.25);
  EXPECT_EQ(notes.text("title"), "Æther");
  EXPECT_EQ(notes.text("blank"), "");
}

TEST_F(Hdf5, NamesTheItemThatIsNotAsExpected) {
  const Group root = open_file(path, kSampleFormat);
  EXPECT_THAT(refusal_of([&] { return root.read<int>("gone"); }),
              HasSubstr("sample.h5: damaged: 'gone' is missing"));
  EXPECT_THAT(refusal_of([&] { return root.read<std::int8_t>("grid"); }), HasSubstr("range"));
  EXPECT_THAT(refusal_of([&] { return root.read<unsigned>("grid"); }), HasSubstr("range"));
  EXPECT_THAT(refusal_of([&] { return root.read<int>("deep/er/reals"); }), HasSubstr("kind"));
  EXPECT_THAT(refusal_of([&] { return root.read<int>("grid", {2, 2}); }), HasSubstr("few rows"));
  EXPECT_THAT(refusal_of([&] { return root.read_exactly<int>("grid", {6}); }),
              HasSubstr("(3, 2) instead of (6)"));
  EXPECT_THAT(refusal_of([&] { return root.group("notes").integer("title"); }),
              HasSubstr("'notes/title'"));
}

TEST_F(Hdf5, RefusesOtherFiles) {
  const auto refusal = [&](std::string_view name, Format format) {
    return refusal_of([&] { return open_file(folder / name, format); });
  };
  folder.write("text.h5", "4 Shock\n");
  folder.write("cut.h5", read_bytes(path, kMaxTextBytes).substr(0, 900));
  EXPECT_THAT(refusal("gone.h5", kSampleFormat), HasSubstr("No such file"));
  EXPECT_THAT(refusal("text.h5", kSampleFormat), HasSubstr("text.h5: not an HDF5 file"));
  EXPECT_THAT(refusal("cut.h5", kSampleFormat), HasSubstr("damaged"));
  EXPECT_THAT(refusal("sample.h5", {"model", 2}), HasSubstr("not a model file"));
  EXPECT_THAT(refusal("sample.h5", {"sample", 1}), HasSubstr("format version 2"));
}

TEST_F(Hdf5, NeverMisreadsAChangedByte) {
  const std::string sound = read_bytes(path, kMaxTextBytes);
  int refused = 0;
  for (std::size_t place = 0; place < sound.size(); place += 3) {
    std::string changed = sound;
    changed[place] ^= 0x10;
    const std::string name = std::to_string(place) + ".h5";
    folder.write(name, changed);
    try {
      const Group root = open_file(folder / name, kSampleFormat);
      EXPECT_THAT(root.read<int>("grid"), ElementsAre(1, -2, 3, 400, 5, 6)) << place;
      EXPECT_THAT(root.read_strings("names"), ElementsAre("Æther Flash", "", "Shock")) << place;
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST_F(Hdf5, ReplacesAFileOnlyWhenAsked) {
  const auto fill = [](Group& root) { root.set_integer("new", 1); };
  EXPECT_THROW(write_file(path, kSampleFormat, fill), Error);
  EXPECT_FALSE(open_file(path, kSampleFormat).has_attribute("new"));
  write_file(path, kSampleFormat, fill, IfExists::Replace);
  EXPECT_TRUE(open_file(path, kSampleFormat).has_attribute("new"));
}

TEST_F(Hdf5, ThreadsWriteAndReadArraysOfSeveralChunks) {
  const auto round_trip = [&](std::uint32_t first) {
    std::vector<std::uint32_t> values(std::size_t{7} * 100'003);
    std::iota(values.begin(), values.end(), first);
    const auto file = folder / (std::to_string(first) + ".h5");
    write_file(file, kSampleFormat, [&](Group& root) { root.write("a", values, {100'003, 7}); });
    EXPECT_LT(std::filesystem::file_size(file), values.size());
    EXPECT_TRUE(open_file(file, kSampleFormat).read<std::uint32_t>("a") == values);
  };
  const std::jthread one(round_trip, 1);
  const std::jthread two(round_trip, 2);
  round_trip(3);
}

TEST(Hdf5Packing, GivesBackNoise) {
  const ScratchFolder folder;
  Random random(1);
  for (const std::size_t count : {1, 700'001}) {
    std::vector<std::uint16_t> words(count);
    for (std::uint16_t& word : words) word = static_cast<std::uint16_t>(random.next());
    const std::vector<std::uint8_t> bytes(words.begin(), words.end());
    for (const auto packing : {Packing::Repeats, Packing::Runs, Packing::Quick}) {
      const auto fill = [&](Group& root) {
        root.write("words", words, {}, packing);
        root.write("bytes", bytes, {}, packing);
      };
      write_file(folder / "a.h5", kSampleFormat, fill, IfExists::Replace);
      const Group root = open_file(folder / "a.h5", kSampleFormat);
      EXPECT_TRUE(root.read<std::uint16_t>("words") == words);
      EXPECT_TRUE(root.read<std::uint8_t>("bytes") == bytes);
    }
  }
}

}  // namespace
}  // namespace manamill::hdf5
