#pragma once

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace manamill {

/// An HTTP server on a free port of 127.0.0.1, which gives scripted replies and notes the requests.
class LoopbackServer {
 public:
  enum class Fault : std::uint8_t {
    None,
    HangUp,    ///< Closes without a word.
    CutShort,  ///< Closes after half of the body.
    Stall,     ///< Falls silent after half of the body.
    NoLength,  ///< Gives no Content-Length, so that the body ends with the connection.
  };

  struct Reply {
    int status = 200;
    std::string body;
    std::vector<std::string> headers;
    Fault fault = Fault::None;
  };

  struct Request {
    std::string target;  ///< The path and query.
    std::string head;    ///< The request line and all headers.
    std::chrono::steady_clock::time_point time;
  };

  LoopbackServer() : listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    auto* general = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    if (bind(listener_, general, size) != 0 || listen(listener_, SOMAXCONN) != 0 ||
        getsockname(listener_, general, &size) != 0) {
      throw std::runtime_error("cannot listen on 127.0.0.1");
    }
    port_ = ntohs(address.sin_port);
    thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
  }
  LoopbackServer(const LoopbackServer&) = delete;
  LoopbackServer& operator=(const LoopbackServer&) = delete;
  ~LoopbackServer() {
    thread_ = {};
    close(listener_);
  }

  [[nodiscard]] std::string url(const std::string& target = "") const {
    return "http://127.0.0.1:" + std::to_string(port_) + target;
  }

  /// Gives these replies in turn, and the last one ever after. A target without a query stands for
  /// every query that has no script of its own. What has no script gets a 404.
  void on(const std::string& target, std::deque<Reply> replies) {
    const std::scoped_lock lock(mutex_);
    scripts_[target] = std::move(replies);
  }

  [[nodiscard]] std::vector<Request> requests() const {
    const std::scoped_lock lock(mutex_);
    return requests_;
  }

 private:
  static bool await_input(int socket, const std::stop_token& stop) {
    pollfd watched{.fd = socket, .events = POLLIN};
    while (!stop.stop_requested()) {
      if (poll(&watched, 1, 10) > 0) return true;
    }
    return false;
  }

  void serve(const std::stop_token& stop) {
    while (await_input(listener_, stop)) {
      const int client = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC);
      if (client < 0) continue;
      answer(client, stop);
      close(client);
    }
  }

  void answer(int client, const std::stop_token& stop) {
    std::string head;
    std::array<char, 4096> block{};
    while (!head.ends_with("\r\n\r\n")) {
      const ssize_t count =
          await_input(client, stop) ? read(client, block.data(), block.size()) : 0;
      if (count <= 0) return;
      head.append(block.data(), count);
    }
    const Reply reply = next_reply(head);
    if (reply.fault == Fault::HangUp) return;

    std::string text = "HTTP/1.1 " + std::to_string(reply.status) + " X\r\nConnection: close\r\n";
    if (reply.fault != Fault::NoLength) {
      text += "Content-Length: " + std::to_string(reply.body.size()) + "\r\n";
    }
    for (const std::string& header : reply.headers) text += header + "\r\n";
    const bool half = reply.fault == Fault::CutShort || reply.fault == Fault::Stall;
    text += "\r\n" + reply.body.substr(0, reply.body.size() / (half ? 2 : 1));
    send(client, text.data(), text.size(), MSG_NOSIGNAL);
    if (reply.fault == Fault::Stall) await_input(client, stop);
  }

  Reply next_reply(const std::string& head) {
    const std::size_t start = head.find(' ') + 1;
    const std::string target = head.substr(start, head.find(' ', start) - start);
    const std::scoped_lock lock(mutex_);
    requests_.push_back({target, head, std::chrono::steady_clock::now()});
    auto script = scripts_.find(target);
    if (script == scripts_.end()) script = scripts_.find(target.substr(0, target.find('?')));
    if (script == scripts_.end()) return {.status = 404};
    Reply reply = script->second.at(0);
    if (script->second.size() > 1) script->second.pop_front();
    return reply;
  }

  int listener_;
  int port_ = 0;
  mutable std::mutex mutex_;
  std::map<std::string, std::deque<Reply>> scripts_;
  std::vector<Request> requests_;
  std::jthread thread_;
};

}  // namespace manamill
