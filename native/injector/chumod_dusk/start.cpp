#include "injector/chumod_dusk/start.hpp"

#include "injector/chumod_dusk/chumod.hpp"
#include "injector/chumod_dusk/dusk.hpp"
#include "injector/chumod_dusk/loader.hpp"

namespace jackin {

void start_native_mods(const Value::List& descriptions) {
  std::vector<NativeMod*> mods;
  for (const Value& description : descriptions) {
    const bool is_dusk = description.field("kind").text() == "dusk";
    mods.push_back(is_dusk ? new_dusk_mod(description) : new_chumod(description));
  }
  if (!mods.empty()) run_until_exit(std::move(mods));
}

}  // namespace jackin
