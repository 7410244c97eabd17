// Objects held by name, since a pointer to one may not outlast the frame.
#pragma once

#include "context.h"

namespace ModuCPP {
namespace detail {

// What `public SceneObj* field` is. It is null while no object has the name.
struct ObjectHandle {
  ObjectHandle(SceneObject* object = nullptr) : name(object ? object->name : "") {}
  operator SceneObject*() const;
  // Throws if there is no such object.
  SceneObject* operator->() const;

  std::string name;
};

// What `List<SceneObj*>` is. A loop over it leaves out the objects that are missing.
struct ObjectList {
  struct Iterator {
    SceneObject* operator*() const { return object; }
    Iterator& operator++();
    bool operator!=(const Iterator& other) const { return object != other.object; }

    const ObjectList* list;
    size_t next;
    SceneObject* object;
  };

  Iterator begin() const { return ++Iterator{this, 0, nullptr}; }
  Iterator end() const { return {this, 0, nullptr}; }
  // Null for one that is missing.
  SceneObject* operator[](size_t index) const;
  size_t size() const { return names.size(); }
  bool empty() const { return names.empty(); }
  void clear() { names.clear(); }
  void push_back(SceneObject* object) { names.push_back(ObjectHandle(object).name); }

  std::vector<std::string> names;
};

// One for each name, and null for one that is missing. A string holds names with semicolons between them.
std::vector<SceneObject*> Resolve(ScriptContext& ctx, const std::vector<std::string>& names);
std::vector<SceneObject*> Resolve(ScriptContext& ctx, const std::string& names);
inline std::vector<SceneObject*> Resolve(ScriptContext& ctx, const ObjectList& list) {
  return Resolve(ctx, list.names);
}
inline std::vector<SceneObject*> Resolve(ScriptContext&, const std::vector<SceneObject*>& objects) {
  return objects;
}

void SetEnabled(ScriptContext& ctx, SceneObject* object, bool enabled);

// `each list.state(enabled)`
void SetEachEnabled(const ObjectList& list, bool enabled);
template <class Objects>
void SetEachEnabled(const Objects& objects, bool enabled) {
  for (SceneObject* object : Resolve(ctx(), objects)) SetEnabled(ctx(), object, enabled);
}

}  // namespace detail

using SceneObj = SceneObject;

template <class T>
using List = std::conditional_t<std::is_same_v<T, SceneObject*>, detail::ObjectList, std::vector<T>>;

// Templates, so that a script's own functions of these names are preferred.
template <class Objects>
std::vector<SceneObject*> ResolveObjectList(ScriptContext& ctx, const Objects& objects) {
  return detail::Resolve(ctx, objects);
}

template <class = void>
void SetResolvedObjectEnabled(ScriptContext& ctx, SceneObject* object, bool enabled) {
  detail::SetEnabled(ctx, object, enabled);
}

}  // namespace ModuCPP

using ModuCPP::ResolveObjectList;
using ModuCPP::SetResolvedObjectEnabled;
