// What the host asks and tells about files.
#include "injector/base/files.hpp"
#include "injector/host/facts.hpp"
#include "injector/host/stored_plan.hpp"
#include "injector/launch/host_session.hpp"
#include "injector/launch/saves_watch.hpp"

namespace jackin {

std::vector<protocol::NamedStamp> HostSession::on(const protocol::ListStamps& request) {
  return stamps_in(request.folder);
}

std::optional<std::string> HostSession::on(const protocol::FindChange& request) {
  return find_change(request.facts);
}

bool HostSession::on(const protocol::AreSavesDue& request) { return are_saves_due(request.played); }

bool HostSession::on(const protocol::UseStoredLaunch&) {
  stored_ = load_stored_launch();
  // A replay may need a host at any time, and this one would end.
  return stored_ && !stored_->process_work && !(stored_->played && are_saves_due(*stored_->played));
}

void HostSession::on(const protocol::Written& file) {
  keep_from_deletion(file.source);
  pending_files_.settle(file.path, file.is_whole);
}

}  // namespace jackin
