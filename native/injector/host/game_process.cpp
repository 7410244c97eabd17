#include "injector/host/game_process.hpp"

#include "injector/base/files.hpp"
#include "injector/game/image.hpp"
#include "injector/host/stored_plan.hpp"

namespace jackin {

Value describe_process() {
  const std::span text = text_section();
  return Value::List{kProtocolVersion,
                     narrow(exe_path()),
                     narrow(cache_folder()),
                     GetCurrentProcessId(),
                     reinterpret_cast<uintptr_t>(text.data()),
                     text.size(),
                     stored_plan_name()};
}

}  // namespace jackin
