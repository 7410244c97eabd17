// Whether this process is one that jackin is meant for. Both are safe under the loader lock.
#pragma once

namespace jackin::proxy {

bool is_legacy_collection();

/// Whether the exe lies beside the proxy, and `exe` under [jackin] in chaudloader.toml names it.
bool is_configured_exe();

}  // namespace jackin::proxy
