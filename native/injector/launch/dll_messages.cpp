// What the host asks for a Lua mod's DLLs.
#include "injector/launch/host_session.hpp"

namespace jackin {

void HostSession::on(const protocol::OpenDllState& request) {
  states_.try_emplace(request.mod, request.mod, request.chunks,
                      [this, mod = request.mod](const std::string& packet) { return call_mod(mod, packet); });
}

std::string HostSession::on(const protocol::CallDll& call) {
  return states_.at(call.mod).handle(call.packet);
}

}  // namespace jackin
