#include "injector/ui/unsaved_choices.hpp"

#include <mutex>
#include <utility>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

struct UnsavedChoices {
  std::mutex mutex;
  std::string encoded;
  Value untaken = Value::List{};
};

}  // namespace

void note_unsaved_choices(Value choices) {
  UnsavedChoices& unsaved = immortal<UnsavedChoices>();
  std::string encoded;
  choices.encode(encoded);
  const std::lock_guard lock(unsaved.mutex);
  if (std::exchange(unsaved.encoded, encoded) != encoded) unsaved.untaken = std::move(choices);
}

Value take_unsaved_choices() {
  UnsavedChoices& unsaved = immortal<UnsavedChoices>();
  const std::lock_guard lock(unsaved.mutex);
  return std::exchange(unsaved.untaken, Value::List{});
}

}  // namespace jackin
