#include "injector/host/channel.hpp"

#include <thread>
#include <utility>

#include "injector/base/log.hpp"

namespace jackin {

namespace {
constexpr DWORD kDefaultTimeoutMs = 20000;
}

DWORD host_timeout_ms() {
  static const DWORD chosen = wcstoul(environment(L"JACKIN_HOST_TIMEOUT_MS").c_str(), nullptr, 10);
  return chosen > 0 ? chosen : kDefaultTimeoutMs;
}

std::shared_ptr<Channel> Channel::open(Handlers handlers) {
  std::shared_ptr<Channel> channel(new Channel(std::move(handlers)));
  std::thread([channel] { channel->read_until_end(); }).detach();
  return channel;
}

void Channel::read_until_end() {
  try {
    while (std::optional<Value> message = process_.receive()) {
      const bool is_notice = (*message)[0].text() == "notice";
      const std::string name = is_notice ? (*message)[1].text() : "";
      if (name == "log")
        log((*message)[2][0].text());
      else if (is_notice && name != "busy" && handlers_.on_notice)
        handlers_.on_notice(name, (*message)[2]);
      const std::lock_guard lock(mutex_);
      last_heard_ = GetTickCount64();
      if (name == "busy") grace_ms_ = (*message)[2][0].integer();
      if (!is_notice) inbox_.push_back(std::move(*message));
      arrived_.notify_all();
    }
    close(process_.describe_exit());
  } catch (const std::exception& error) {
    close(error.what());
  }
  if (handlers_.on_end) handlers_.on_end();
}

void Channel::close(const std::string& reason) {
  const std::lock_guard lock(mutex_);
  if (!end_reason_) end_reason_ = reason;
  process_.kill();
  arrived_.notify_all();
}

void Channel::send(Value::List message) {
  // The wait for the answer reports the failure, with the better reason if the host has died.
  process_.send(std::move(message), host_timeout_ms());
}

Value Channel::next_message() {
  std::unique_lock lock(mutex_);
  last_heard_ = GetTickCount64();
  while (inbox_.empty()) {
    if (end_reason_) throw Failure(*end_reason_);
    const ULONGLONG allowed = host_timeout_ms() + grace_ms_;
    const ULONGLONG silent = GetTickCount64() - last_heard_;
    if (silent < allowed) {
      arrived_.wait_for(lock, std::chrono::milliseconds(allowed - silent));
      continue;
    }
    end_reason_ = "the host did not answer for " + std::to_string(allowed) + " ms and was stopped";
    process_.kill();
  }
  Value message = std::move(inbox_.front());
  inbox_.pop_front();
  return message;
}

void Channel::answer(const Value& message) {
  Value::List reply;
  try {
    reply = {"result", handlers_.on_call(message[1].text(), message[2])};
  } catch (const std::exception& error) {
    reply = {"error", error.what()};
  }
  if (!reset_marker_) send(std::move(reply));
}

Value Channel::call(const char* name, Value::List arguments) {
  const std::lock_guard talking(conversation_);
  struct Nesting {
    int& depth;
    ~Nesting() { --depth; }
  } const nesting{++depth_};

  if (!reset_marker_) send({"call", name, std::move(arguments)});
  for (;;) {
    // The host stopped a mod in the middle of a call. It skips what it had half read, up to the marker.
    if (reset_marker_ && depth_ > 1) throw Failure("the mod was stopped");
    if (reset_marker_) send({*std::exchange(reset_marker_, std::nullopt)});

    const Value message = next_message();
    const std::string& kind = message[0].text();
    if (kind == "result") return message[1];
    if (kind == "error") throw Failure(message[1].text());
    if (kind == "reset")
      reset_marker_ = message[1];
    else
      answer(message);
  }
}

}  // namespace jackin
