// How mods of either ABI find and talk to each other.
#pragma once

#include "injector/services/owner.hpp"

namespace jackin {

void publish_service(const Owner& owner, std::string_view name, void* service);
// Null where there is none. The publisher's DLL stays mapped while `owner` may hold the pointer: until it
// asks for that name again, or stops.
void* find_service(const Owner& owner, std::string_view name);

using Subscriber = void (*)(const char* topic, void* data, uint32_t size);
void subscribe(const Owner& owner, std::string_view topic, Subscriber subscriber);
// Calls the subscribers on this thread.
void publish(const char* topic, void* data, uint32_t size);

void remove_subscriptions(const Owner& owner);
void remove_services(const Owner& owner);

}  // namespace jackin
