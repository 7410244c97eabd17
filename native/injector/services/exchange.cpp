#include "injector/services/exchange.hpp"

#include <map>

namespace jackin {

namespace {

struct Service {
  const Owner* owner;
  void* pointer;
};

struct Subscription {
  const Owner* owner;
  std::string topic;
  Subscriber subscriber;
  std::shared_ptr<ModImage> image;
  std::atomic<bool> active = true;
};

struct Exchange {
  std::mutex mutex;
  std::map<std::string, Service, std::less<>> services;
  std::map<std::pair<const Owner*, std::string>, std::shared_ptr<ModImage>> loans;
  std::vector<std::shared_ptr<Subscription>> subscriptions;
};

}  // namespace

void publish_service(const Owner& owner, std::string_view name, void* service) {
  Exchange& exchange = immortal<Exchange>();
  const std::lock_guard lock(exchange.mutex);
  owner.require_running();
  if (!service) throw Failure("the service is null");
  Service& slot = exchange.services[std::string(name)];
  if (slot.owner && slot.owner != &owner)
    owner.log(Level::kWarning,
              "its service " + std::string(name) + " replaces that of " + slot.owner->name());
  slot = {&owner, service};
}

void* find_service(const Owner& owner, std::string_view name) {
  Exchange& exchange = immortal<Exchange>();
  const std::lock_guard lock(exchange.mutex);
  const auto found = exchange.services.find(name);
  const std::pair loan{&owner, std::string(name)};
  if (found == exchange.services.end()) {
    exchange.loans.erase(loan);
    return nullptr;
  }
  exchange.loans[loan] = found->second.owner->image();
  return found->second.pointer;
}

void subscribe(const Owner& owner, std::string_view topic, Subscriber subscriber) {
  Exchange& exchange = immortal<Exchange>();
  const std::lock_guard lock(exchange.mutex);
  owner.require_running();
  exchange.subscriptions.emplace_back(
      new Subscription{&owner, std::string(topic), subscriber, owner.image()});
}

void publish(const char* topic, void* data, uint32_t size) {
  Exchange& exchange = immortal<Exchange>();
  std::vector<std::shared_ptr<Subscription>> matching;
  {
    const std::lock_guard lock(exchange.mutex);
    for (const auto& subscription : exchange.subscriptions) {
      if (subscription->topic == topic) matching.push_back(subscription);
    }
  }
  // Unlocked, so that a subscriber may publish or subscribe.
  for (const auto& subscription : matching) {
    if (subscription->active) subscription->subscriber(topic, data, size);
  }
}

void remove_subscriptions(const Owner& owner) {
  Exchange& exchange = immortal<Exchange>();
  const std::lock_guard lock(exchange.mutex);
  for (const auto& subscription : exchange.subscriptions) {
    if (subscription->owner == &owner) subscription->active = false;
  }
  std::erase_if(exchange.subscriptions, [](const auto& subscription) { return !subscription->active; });
}

void remove_services(const Owner& owner) {
  Exchange& exchange = immortal<Exchange>();
  const std::lock_guard lock(exchange.mutex);
  std::erase_if(exchange.services, [&](const auto& service) { return service.second.owner == &owner; });
  std::erase_if(exchange.loans, [&](const auto& loan) { return loan.first.first == &owner; });
}

}  // namespace jackin
