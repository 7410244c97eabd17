#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>

#include "injector/host/host_process.hpp"

namespace jackin {

// How long the host may stay silent before it counts as hung.
DWORD host_timeout_ms();

// Calls between the injector and the host. They nest: while one side waits for an answer it serves the
// other's calls. src/protocol/messages.ts lists the messages.
class Channel {
 public:
  struct Handlers {
    // Gives a call's encoded answer, or throws a Failure whose message goes back to the host. For a notice it
    // runs on the reading thread, at any time, as on_end does.
    std::function<std::string(const protocol::Envelope&)> on_message;
    std::function<void()> on_end;
  };

  // Starts a host. The channel lives until that host is gone and the last reference is dropped.
  static std::shared_ptr<Channel> open(Handlers handlers = {{}, {}});

  // Throws a Failure where the host refuses, is gone or hangs. Any thread may call.
  template <class Message>
  typename Message::Answer call(const Message& message) {
    return protocol::decode<typename Message::Answer>(exchange(Message::kName, protocol::encode(message)));
  }
  // A call in two halves, for a caller that is already in the middle of what the host will ask for. This half
  // returns once the host makes the call `awaited`, and leaves that unanswered. Other calls may follow.
  template <class Message, class Awaited>
  void begin(const Message& message, const Awaited& awaited) {
    begin_exchange(Message::kName, protocol::encode(message),
                   {protocol::EnvelopeKind::kCall, Awaited::kName, protocol::encode(awaited)});
  }
  // On the same thread: answers `awaited`, and goes on as `call` does. It throws for either half.
  template <class Message>
  typename Message::Answer finish(const protocol::Envelope& reply) {
    return protocol::decode<typename Message::Answer>(finish_exchange(reply));
  }
  void close(const std::string& reason);

 private:
  explicit Channel(Handlers handlers) : handlers_(std::move(handlers)) {}

  void read_until_end();
  void take_notice(const protocol::Envelope& notice);
  void send(const protocol::Envelope& message);
  std::string exchange(const char* name, std::string body);
  void begin_exchange(const char* name, std::string body, const protocol::Envelope& awaited);
  std::string finish_exchange(const protocol::Envelope& reply);
  // Serves the host until its result comes. Nothing, where it makes the call `awaited` first.
  std::optional<std::string> await_result(const protocol::Envelope* awaited = nullptr);
  // Throws for a host that is gone or hung.
  protocol::Envelope next_message();
  void answer(const protocol::Envelope& message);

  Handlers handlers_;
  HostProcess process_;

  std::recursive_mutex conversation_;
  int depth_ = 0;
  // Where the host answered a begun call without making the awaited one.
  std::optional<std::string> early_result_;
  // Set from the host's "reset" until the nested calls have unwound.
  std::optional<protocol::Envelope> reset_;

  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<protocol::Envelope> inbox_;
  ULONGLONG last_heard_ = 0;
  // What the host asked for on top of the usual timeout.
  ULONGLONG grace_ms_ = 0;
  std::optional<std::string> end_reason_;
};

}  // namespace jackin
