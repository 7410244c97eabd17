#include "modu/objects.h"

#include "modu/codec.h"

namespace ModuCPP::detail {

namespace {

SceneObject* object_named(ScriptContext& ctx, const std::string& name) {
  return name.empty() ? nullptr : ctx.ResolveObjectRef(name);
}

}  // namespace

ObjectHandle::operator SceneObject*() const { return object_named(ctx(), name); }

SceneObject* ObjectHandle::operator->() const {
  if (SceneObject* object = *this) return object;
  throw std::runtime_error("a field's object is used, but " +
                           (name.empty() ? "none is chosen" : "none is named \"" + name + "\"") +
                           "; choose one, or check the field first");
}

SceneObject* ObjectList::operator[](size_t index) const {
  return index < names.size() ? object_named(ctx(), names[index]) : nullptr;
}

ObjectList::Iterator& ObjectList::Iterator::operator++() {
  object = nullptr;
  while (!object && next < list->size()) object = (*list)[next++];
  return *this;
}

std::vector<SceneObject*> Resolve(ScriptContext& ctx, const std::vector<std::string>& names) {
  std::vector<SceneObject*> objects;
  objects.reserve(names.size());
  for (const std::string& name : names) objects.push_back(object_named(ctx, name));
  return objects;
}

std::vector<SceneObject*> Resolve(ScriptContext& ctx, const std::string& names) {
  return Resolve(ctx, Split(names, ';'));
}

void SetEnabled(ScriptContext& ctx, SceneObject* object, bool enabled) {
  if (!object || object->enabled == enabled) return;
  object->enabled = enabled;
  ctx.MarkDirty();
}

void SetEachEnabled(const ObjectList& list, bool enabled) {
  for (SceneObject* object : list) SetEnabled(ctx(), object, enabled);
}

}  // namespace ModuCPP::detail
