#pragma once

#include <poll.h>
#include <sys/stat.h>

#include <array>
#include <optional>

#include "tests/jobs/program.hpp"

namespace manamill {

/// One tab of headless Chromium, driven through the DevTools protocol over two pipes.
class Browser {
 public:
  [[nodiscard]] static bool is_installed() {
    return run_program({"sh", "-c", "command -v chromium"}).status == 0;
  }

  Browser() : commands_(open_pipe("commands")), replies_(open_pipe("replies")) {
    // Its sandbox refuses to run as root. It loads only the tests' own files, and resolves no name.
    process_.emplace(Arguments{
        "sh", "-c", R"(cd "$0" && HOME=$0 exec chromium "$@" 3<commands 4>replies)", folder_.path(),
        "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=profile",
        "--window-size=1300,900", "--remote-debugging-pipe", "about:blank"});
    const Json target = call("Target.createTarget", {{"url", "about:blank"}}).at("targetId");
    tab_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}}).at("sessionId");
    for (const std::string domain : {"Page", "Runtime", "Log", "Network"}) call(domain + ".enable");
  }
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  ~Browser() {
    process_->signal(SIGTERM);
    process_->wait();
    close(commands_);
    close(replies_);
  }

  void open(const std::filesystem::path& page) {
    url_ = "file://" + page.string();
    loaded_ = false;
    call("Page.navigate", {{"url", url_}});
    while (!loaded_) receive();
  }

  Json evaluate(const std::string& script) {
    const Json reply = call("Runtime.evaluate", {{"expression", script}, {"returnByValue", true}});
    EXPECT_FALSE(reply.contains("exceptionDetails")) << script << reply.dump();
    return reply.at("result").value("value", Json());
  }

  /// The text that a reader sees in each element that the selector finds.
  std::vector<std::string> texts(const std::string& selector) {
    return evaluate("[...document.querySelectorAll(" + Json(selector).dump() +
                    ")].filter(e => !e.closest('[hidden]')).map(e => e.textContent)");
  }

  void press(const std::string& key) {
    call("Input.dispatchKeyEvent", {{"type", "keyDown"}, {"key", key}});
  }
  void type(const std::string& text) { call("Input.insertText", {{"text", text}}); }

  /// With the mouse, at that share of the element's width and height.
  void click(const std::string& selector, double across = 0.5, double down = 0.5) {
    const Json box = evaluate("{ const e = document.querySelector(" + Json(selector).dump() +
                              "); e.scrollIntoView({block: 'center'}); "
                              "e.getBoundingClientRect().toJSON() }");
    const double x = box.at("x").get<double>() + across * box.at("width").get<double>();
    const double y = box.at("y").get<double>() + down * box.at("height").get<double>();
    for (const char* type : {"mouseMoved", "mousePressed", "mouseReleased"}) {
      call("Input.dispatchMouseEvent",
           {{"type", type}, {"x", x}, {"y", y}, {"button", "left"}, {"clickCount", 1}});
    }
  }

  /// Console messages, exceptions, and requests for anything but the page, since the last call.
  std::vector<std::string> take_complaints() {
    evaluate("0");
    return std::exchange(complaints_, {});
  }

 private:
  int open_pipe(std::string_view name) {
    mkfifo((folder_ / name).c_str(), 0600);
    return ::open((folder_ / name).c_str(), O_RDWR | O_CLOEXEC);
  }

  Json call(const std::string& method, const Json& parameters = Json::object()) {
    Json command = {{"id", ++calls_}, {"method", method}, {"params", parameters}};
    if (!tab_.empty()) command["sessionId"] = tab_;
    const std::string bytes = command.dump() + '\0';
    EXPECT_EQ(write(commands_, bytes.data(), bytes.size()), std::ssize(bytes));
    Json reply;
    do reply = receive();
    while (reply.value("id", 0) != calls_);
    if (!reply.contains("result")) throw std::runtime_error(method + ": " + reply.dump());
    return reply["result"];
  }

  Json receive() {
    while (unread_.find('\0') == std::string::npos) {
      pollfd wanted{.fd = replies_, .events = POLLIN, .revents = 0};
      if (poll(&wanted, 1, 120'000) <= 0) throw std::runtime_error("Chromium does not answer");
      std::array<char, 65536> bytes{};
      unread_.append(bytes.data(),
                     std::max<ssize_t>(read(replies_, bytes.data(), bytes.size()), 0));
    }
    const std::size_t end = unread_.find('\0');
    Json message = Json::parse(unread_.substr(0, end));
    unread_.erase(0, end + 1);

    const std::string event = message.value("method", "");
    if (event == "Page.loadEventFired") loaded_ = true;
    const bool is_request =
        event == "Network.requestWillBeSent" && message["params"]["request"]["url"] != url_;
    if (is_request || event == "Log.entryAdded" || event == "Runtime.exceptionThrown" ||
        event == "Runtime.consoleAPICalled") {
      complaints_.push_back(message.dump());
    }
    return message;
  }

  ScratchFolder folder_;
  int commands_;
  int replies_;
  std::optional<Process> process_;
  std::string tab_;
  std::string url_;
  std::string unread_;
  int calls_ = 0;
  bool loaded_ = false;
  std::vector<std::string> complaints_;
};

}  // namespace manamill
