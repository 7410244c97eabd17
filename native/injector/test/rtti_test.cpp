// GCC does not emit MSVC's RTTI, so these tests lay it out by hand in this exe's data.
#include "injector/game/rtti.hpp"

#include <windows.h>

#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

constexpr bool kIs64Bit = sizeof(void*) == 8;

uint32_t reference_to(const void* data) {
  const uintptr_t base = kIs64Bit ? reinterpret_cast<uintptr_t>(GetModuleHandleW(nullptr)) : 0;
  return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(data) - base);
}

void virtual_function() {}

struct Class {
  struct {
    void *vtable, *spare;
    char name[64];
  } type;
  uint32_t hierarchy[4];
  struct Table {
    uint32_t locator[6];
    const void* to_locator;
    void (*functions[1])();
  } tables[2];

  // One vtable for each offset in the object.
  void define(std::string_view name, std::initializer_list<uint32_t> offsets = {0}) {
    name.copy(type.name, name.size());
    Table* table = tables;
    for (const uint32_t offset : offsets) {
      *table = {
          {kIs64Bit, offset, 0, reference_to(&type), reference_to(hierarchy), reference_to(table->locator)},
          table->locator,
          {virtual_function}};
      ++table;
    }
  }

  uintptr_t vtable(size_t index = 0) const { return reinterpret_cast<uintptr_t>(tables[index].functions); }
};

Class first, second;

void finds_classes_and_structs() {
  first.define(".?AVEnemy@@");
  second.define(".?AUChip@@");
  check_equal(find_vtable("Enemy"), first.vtable());
  check_equal(find_vtable("Chip"), second.vtable());
  check_equal(find_vtable(".?AUChip@@"), second.vtable());
  for (const char* name : {"", "Enem", "nemy", "enemy", ".?AVChip@@", ".?AVEnemy@"})
    check_equal(find_vtable(name), 0);
}

void tells_namespaces_apart() {
  first.define(".?AVEnemy@battle@game@@");
  second.define(".?AVEnemy@@");
  check_equal(find_vtable("game::battle::Enemy"), first.vtable());
  check_equal(find_vtable("::Enemy"), second.vtable());
  check_equal(find_vtable("battle::Enemy"), 0);
}

void picks_the_primary_vtable() {
  first.define(".?AVBoss@@", {16, 0});
  second.define(".?AVVirus@@", {0, 16});
  check_equal(find_vtable("Boss"), first.vtable(1));
  check_equal(find_vtable("Virus"), second.vtable(0));
}

void ignores_lookalikes() {
  first.define(".?AVBoss@@", {0, 0});
  first.tables[0].locator[0] = 7;
  check_equal(find_vtable("Boss"), first.vtable(1));
  first.tables[1].functions[0] = nullptr;
  check_equal(find_vtable("Boss"), 0);
}

const Suite suite{
    {"RTTI finds classes and structs by their whole names", finds_classes_and_structs},
    {"RTTI tells namespaces apart", tells_namespaces_apart},
    {"RTTI picks the primary vtable", picks_the_primary_vtable},
    {"RTTI ignores data that only resembles a vtable", ignores_lookalikes},
};

}  // namespace
}  // namespace jackin::test
