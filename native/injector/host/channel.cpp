#include "injector/host/channel.hpp"

#include <thread>
#include <utility>

#include "injector/base/files.hpp"
#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/game/image.hpp"
#include "injector/host/profile_index.hpp"
#include "injector/host/stored_plan.hpp"

namespace jackin {

namespace {

using protocol::Envelope;
using protocol::EnvelopeKind;

constexpr DWORD kDefaultTimeoutMs = 20000;

struct Nesting {
  int& depth;
  ~Nesting() { --depth; }
};

protocol::Hello describe_process() {
  const std::span code = text_section();
  return {.exe = exe_path(),
          .pid = GetCurrentProcessId(),
          .code = {.address = code_address(), .size = std::ssize(code)},
          .cache = cache_folder(),
          .plan_name = stored_plan_name(),
          .profile = asked_profile(),
          .language = language().code,
          .system_language = system_language().code};
}

}  // namespace

DWORD host_timeout_ms() {
  static const DWORD chosen = wcstoul(environment(L"JACKIN_HOST_TIMEOUT_MS").c_str(), nullptr, 10);
  return chosen > 0 ? chosen : kDefaultTimeoutMs;
}

std::shared_ptr<Channel> Channel::open(Handlers handlers) {
  std::shared_ptr<Channel> channel(new Channel(std::move(handlers)));
  std::thread([channel] { channel->read_until_end(); }).detach();
  channel->send({EnvelopeKind::kNotice, protocol::Hello::kName, protocol::encode(describe_process())});
  return channel;
}

void Channel::take_notice(const Envelope& notice) {
  if (notice.name == protocol::Log::kName) {
    log(protocol::decode<protocol::Log>(notice.body).line);
  } else if (notice.name == protocol::Busy::kName) {
    const std::lock_guard lock(mutex_);
    last_heard_ = GetTickCount64();
    grace_ms_ = protocol::decode<protocol::Busy>(notice.body).milliseconds;
  } else if (handlers_.on_message) {
    handlers_.on_message(notice);
  }
}

void Channel::read_until_end() {
  try {
    while (std::optional<Envelope> message = process_.receive()) {
      const bool is_notice = message->kind == EnvelopeKind::kNotice;
      if (is_notice) take_notice(*message);
      const std::lock_guard lock(mutex_);
      last_heard_ = GetTickCount64();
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

void Channel::send(const Envelope& message) {
  // The wait for the answer reports the failure, with the better reason if the host has died.
  process_.send(message, host_timeout_ms());
}

Envelope Channel::next_message() {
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
  Envelope message = std::move(inbox_.front());
  inbox_.pop_front();
  return message;
}

void Channel::answer(const Envelope& message) {
  Envelope reply;
  try {
    reply = {.kind = EnvelopeKind::kResult, .body = handlers_.on_message(message)};
  } catch (const std::exception& error) {
    reply = {.kind = EnvelopeKind::kError, .body = error.what()};
  }
  if (!reset_) send(reply);
}

std::string Channel::exchange(const char* name, std::string body) {
  const std::lock_guard talking(conversation_);
  const Nesting nesting{++depth_};
  if (!reset_) send({EnvelopeKind::kCall, name, std::move(body)});
  return *await_result();
}

void Channel::begin_exchange(const char* name, std::string body, const Envelope& awaited) {
  conversation_.lock();
  ++depth_;
  try {
    send({EnvelopeKind::kCall, name, std::move(body)});
    early_result_ = await_result(&awaited);
  } catch (const std::exception& error) {
    close(error.what());
  }
}

std::string Channel::finish_exchange(const Envelope& reply) {
  const std::lock_guard talking(conversation_, std::adopt_lock);
  const Nesting nesting{depth_};
  if (early_result_) return *std::exchange(early_result_, std::nullopt);
  if (!reset_) send(reply);
  return *await_result();
}

std::optional<std::string> Channel::await_result(const Envelope* awaited) {
  for (;;) {
    // The host stopped a mod in the middle of a call. It skips what it had half read, up to the marker.
    if (reset_ && depth_ > 1) throw Failure("the mod was stopped");
    if (reset_) send(*std::exchange(reset_, std::nullopt));

    Envelope message = next_message();
    if (message.kind == EnvelopeKind::kResult) return std::move(message.body);
    if (message.kind == EnvelopeKind::kError) throw Failure(message.body);
    if (awaited && message.name == awaited->name && message.body == awaited->body) return std::nullopt;
    if (message.kind == EnvelopeKind::kReset)
      reset_ = std::move(message);
    else
      answer(message);
  }
}

}  // namespace jackin
