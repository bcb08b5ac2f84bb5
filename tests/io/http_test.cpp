#include <gmock/gmock.h>

#include "io/files/text_file.hpp"
#include "io/net/http_client.hpp"
#include "io/net/url.hpp"
#include "tests/support/loopback_server.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::http_test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;
using testing::SizeIs;
using testing::ThrowsMessage;
using Fault = LoopbackServer::Fault;

HttpOptions hasty() {
  return {.first_pause = 1ms, .pause_after_429 = 1ms};
}

auto fails_with(const std::string& cause) {
  return ThrowsMessage<Error>(HasSubstr(cause));
}

TEST(Http, SendsItsHeadersAndFollowsRedirects) {
  LoopbackServer server;
  server.on("/old", {{.status = 302, .body = "moved", .headers = {"Location: /new"}}});
  server.on("/new", {{.body = "here"}});
  EXPECT_EQ(HttpClient({.headers = {"Accept: a/b"}}).get(server.url("/old")).body, "here");
  EXPECT_THAT(server.requests().at(1).head, HasSubstr("Accept: a/b\r\n"));
  EXPECT_THAT(server.requests().at(1).head, HasSubstr("User-Agent: Manamill/"));
}

TEST(Http, ReturnsALastingRefusalAtOnce) {
  LoopbackServer server;
  server.on("/", {{.status = 404, .body = "no such"}});
  const HttpReply reply = HttpClient(hasty()).get(server.url("/"));
  EXPECT_EQ(reply.status, 404);
  EXPECT_EQ(reply.body, "no such");
  EXPECT_THAT(server.requests(), SizeIs(1));
}

TEST(Http, KeepsNothingOfFailedTries) {
  LoopbackServer server;
  const ScratchFolder folder;
  for (const char* target : {"/get", "/download"}) {
    server.on(target, {{.fault = Fault::HangUp},
                       {.status = 503, .body = "busy"},
                       {.body = "halfhalf", .fault = Fault::CutShort},
                       {.body = "whole"}});
  }
  HttpClient client(hasty());
  EXPECT_EQ(client.get(server.url("/get")).body, "whole");
  EXPECT_TRUE(client.download(server.url("/download"), folder / "f").is_success());
  EXPECT_EQ(read_bytes(folder / "f", 99), "whole");
}

TEST(Http, LeavesTheOldFileWhenADownloadFails) {
  LoopbackServer server;
  const ScratchFolder folder;
  folder.write("f", "old");
  server.on("/cut", {{.body = "halfhalf", .fault = Fault::CutShort}});
  server.on("/wrong", {{.body = "wrong"}});
  HttpClient client(hasty());
  EXPECT_THAT([&] { return client.download(server.url("/cut"), folder / "f"); },
              fails_with("cut short (try 4 of 4)"));
  EXPECT_THAT(server.requests(), SizeIs(4));
  EXPECT_EQ(client.download(server.url("/none"), folder / "f").status, 404);
  const auto refuse = [](const auto& path) { throw Error::fault("saw " + read_bytes(path, 99)); };
  EXPECT_THAT([&] { return client.download(server.url("/wrong"), folder / "f", refuse); },
              fails_with("saw wrong"));
  EXPECT_EQ(read_bytes(folder / "f", 99), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Http, PausesBetweenRequestsAndAsLongAsA429Asks) {
  LoopbackServer server;
  server.on("/", {{}, {.status = 429}, {.status = 429, .headers = {"Retry-After: 1"}}, {}});
  HttpClient client({.first_pause = 1ms, .pause_after_429 = 200ms, .spacing = 50ms});
  for (int turn = 0; turn < 2; ++turn) EXPECT_TRUE(client.get(server.url("/")).is_success());
  const auto requests = server.requests();
  ASSERT_THAT(requests, SizeIs(4));
  EXPECT_GE(requests[1].time - requests[0].time, 50ms);
  EXPECT_GE(requests[2].time - requests[1].time, 200ms);
  EXPECT_GE(requests[3].time - requests[2].time, 1s);

  server.on("/", {{.status = 429, .headers = {"Retry-After: 86400"}}});
  EXPECT_THAT([&] { return client.get(server.url("/")); }, fails_with("asks to wait 86400 s"));
}

TEST(Http, GivesUpOnASilentServer) {
  LoopbackServer server;
  server.on("/", {{.body = "halfhalf", .fault = Fault::Stall}});
  HttpClient client({.timeout = 100ms, .attempts = 1});
  EXPECT_THAT([&] { return client.get(server.url("/")); }, fails_with("silent for 0.1 s"));
}

TEST(Http, RefusesALongReplyWhetherItsLengthIsStatedOrNot) {
  LoopbackServer server;
  HttpClient client({.max_bytes = 10});
  for (const Fault fault : {Fault::None, Fault::NoLength}) {
    server.on("/", {{.body = "eleven long", .fault = fault}});
    EXPECT_THAT([&] { return client.get(server.url("/")); }, fails_with("over 10 bytes"));
  }
}

TEST(Http, IsCancelledInATransferAndInAPause) {
  LoopbackServer server;
  server.on("/stall", {{.body = "halfhalf", .fault = Fault::Stall}});
  server.on("/busy", {{.status = 429}});
  bool pausing = false;
  HttpClient client({.carry_on = [&](auto done, auto) { return done == 0 && !pausing; },
                     .notice = [&](const std::string&) { pausing = true; }});
  EXPECT_THROW(static_cast<void>(client.get(server.url("/stall"))), HttpCancelled);
  EXPECT_THROW(static_cast<void>(client.get(server.url("/busy"))), HttpCancelled);
  EXPECT_THAT(server.requests(), SizeIs(2));
}

TEST(Http, SpeaksNoOtherProtocol) {
  LoopbackServer server;
  const ScratchFolder folder;
  folder.write("f", "private");
  const std::string file = "file://" + (folder / "f").string();
  server.on("/", {{.status = 302, .headers = {"Location: " + file}}});
  HttpClient client(hasty());
  EXPECT_THAT(refusal_of([&] { return client.get(file); }), HasSubstr("not an http://"));
  EXPECT_THAT([&] { return client.get(server.url("/")); }, fails_with("Unsupported protocol"));
}

TEST(Url, TellsOriginsApartAndEncodesText) {
  EXPECT_EQ(origin_of("https://a.invalid/x?y"), origin_of("https://a.invalid:443"));
  EXPECT_NE(origin_of("https://a.invalid"), origin_of("https://a.invalid@b.invalid"));
  EXPECT_EQ(percent_encoded("e:6ed æ/&"), "e%3A6ed%20%C3%A6%2F%26");
}

}  // namespace
}  // namespace manamill::http_test
