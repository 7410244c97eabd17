#include "injector/game/frames.hpp"

#include <dxgi1_2.h>
#include <winternl.h>

#include <thread>

#include "injector/base/direct3d.hpp"
#include "injector/game/hooks.hpp"
#include "injector/game/main_window.hpp"

namespace jackin {

namespace {

constexpr size_t kPresentSlot = 8;
constexpr size_t kPresent1Slot = 22;
constexpr size_t kCreateSwapChainSlot = 10;
constexpr size_t kCreateSwapChainForHwndSlot = 15;
constexpr DWORD kTimerMs = 16;
constexpr ULONGLONG kSilenceBeforeTimerMs = 250;

struct LayerCalls {
  std::atomic<void (*)(IDXGISwapChain&)> draw;
  std::atomic<void (*)()> release;
};

LayerCalls layers[3];
std::atomic_flag are_layers_busy;
// The native mods', and the one that reloads hooks.lua.
std::atomic<void (*)()> ticks[2];
std::atomic<ULONGLONG> last_present;

void tick() {
  static std::atomic_flag ticking;
  if (!ticks[0] || ticking.test_and_set()) return;
  for (const auto& each : ticks) {
    if (const auto run = each.load()) run();
  }
  ticking.clear();
}

// The layers share ImGui's globals. A second thread goes without them rather than wait, which could deadlock.
template <class Call, class... Arguments>
void call_layers(Call LayerCalls::*which, Arguments&... arguments) {
  if (are_layers_busy.test_and_set()) return;
  for (const LayerCalls& layer : layers) {
    if (const auto call = (layer.*which).load()) call(arguments...);
  }
  are_layers_busy.clear();
}

template <class... Rest>
struct PresentHook {
  static inline HRESULT(STDMETHODCALLTYPE* original)(IDXGISwapChain*, UINT, UINT, Rest...);
  static HRESULT STDMETHODCALLTYPE detour(IDXGISwapChain* swap_chain, UINT interval, UINT flags,
                                          Rest... rest);
};

// Present may be built on Present1.
thread_local bool is_presenting = false;

template <class... Rest>
HRESULT STDMETHODCALLTYPE PresentHook<Rest...>::detour(IDXGISwapChain* swap_chain, UINT interval, UINT flags,
                                                       Rest... rest) {
  if (is_presenting || (flags & DXGI_PRESENT_TEST)) return original(swap_chain, interval, flags, rest...);
  is_presenting = true;
  last_present = GetTickCount64();
  tick();
  call_layers(&LayerCalls::draw, *swap_chain);
  const HRESULT result = original(swap_chain, interval, flags, rest...);
  is_presenting = false;
  return result;
}

HWND output_of(HWND window) { return window; }
HWND output_of(DXGI_SWAP_CHAIN_DESC* description) {
  return description ? description->OutputWindow : nullptr;
}

template <class Output, class... Rest>
struct CreationHook {
  static inline HRESULT(STDMETHODCALLTYPE* original)(IDXGIFactory*, IUnknown*, Output, Rest...);
  static HRESULT STDMETHODCALLTYPE detour(IDXGIFactory* factory, IUnknown* device, Output output,
                                          Rest... rest) {
    if (is_game_window(GetAncestor(output_of(output), GA_ROOT))) call_layers(&LayerCalls::release);
    return original(factory, device, output, rest...);
  }
};

template <class Hook>
void hook_method(const char* name, IUnknown* object, size_t slot) {
  hook_for_good(name, (*reinterpret_cast<void***>(object))[slot], Hook::detour, Hook::original);
}

void hook_creation(IDXGISwapChain& model) {
  if (ComPtr<IDXGIFactory> factory; SUCCEEDED(model.GetParent(__uuidof(IDXGIFactory), &factory))) {
    using Plain = CreationHook<DXGI_SWAP_CHAIN_DESC*, IDXGISwapChain**>;
    hook_method<Plain>("CreateSwapChain", factory.Get(), kCreateSwapChainSlot);
  }
  if (ComPtr<IDXGIFactory2> factory; SUCCEEDED(model.GetParent(__uuidof(IDXGIFactory2), &factory))) {
    using ForWindow = CreationHook<HWND, const DXGI_SWAP_CHAIN_DESC1*, const DXGI_SWAP_CHAIN_FULLSCREEN_DESC*,
                                   IDXGIOutput*, IDXGISwapChain1**>;
    hook_method<ForWindow>("CreateSwapChainForHwnd", factory.Get(), kCreateSwapChainForHwndSlot);
  }
}

// Every swap chain shares its code, so one that is made for the purpose shows where Present is.
void hook_present() {
  const HWND window =
      CreateWindowExW(0, L"STATIC", nullptr, WS_POPUP, 0, 0, 16, 16, nullptr, nullptr, nullptr, nullptr);
  try {
    const ComPtr<IDXGISwapChain> model = create_swap_chain(window);
    hook_creation(*model.Get());
    hook_method<PresentHook<>>("Present", model.Get(), kPresentSlot);
    if (ComPtr<IDXGISwapChain1> newer; SUCCEEDED(model.As(&newer)))
      hook_method<PresentHook<const DXGI_PRESENT_PARAMETERS*>>("Present1", newer.Get(), kPresent1Slot);
  } catch (const Failure& error) {
    log(std::string("cannot hook Present, so nothing is drawn over the game: ") + error.what(),
        tagged("trouble"));
  }
  DestroyWindow(window);
}

std::atomic<bool> has_direct3d;

struct LoadedDll {
  ULONG flags;
  const UNICODE_STRING *path, *name;
};

void CALLBACK on_dll_loaded(ULONG, const LoadedDll* dll, void*) {
  if (same_name({dll->name->Buffer, dll->name->Length / sizeof(wchar_t)}, L"d3d11.dll")) has_direct3d = true;
}

// Told rather than polling, because under Wine asking for a DLL that is not loaded opens its file.
void watch_for_direct3d() {
  using Register = LONG(NTAPI*)(ULONG, decltype(&on_dll_loaded), void*, void**);
  void* registration;
  if (const auto listen = find_export<Register>(GetModuleHandleW(L"ntdll.dll"), "LdrRegisterDllNotification"))
    listen(0, on_dll_loaded, nullptr, &registration);
  if (GetModuleHandleW(L"d3d11.dll")) has_direct3d = true;
}

void hook_present_once() {
  static std::atomic_flag started;
  if (!started.test_and_set()) std::thread(hook_present).detach();
}

void start_frame_thread() {
  static std::atomic_flag started;
  if (started.test_and_set()) return;
  std::thread([] {
    watch_for_direct3d();
    for (;; Sleep(kTimerMs)) {
      if (GetTickCount64() - last_present > kSilenceBeforeTimerMs) tick();
      // Not before the game has loaded Direct3D itself: it may be a game that never does.
      if (has_direct3d) hook_present_once();
    }
  }).detach();
}

}  // namespace

void before_present(Layer layer, void (*draw)(IDXGISwapChain&), void (*release)()) {
  layers[static_cast<int>(layer)].release = release;
  layers[static_cast<int>(layer)].draw = draw;
  // The overlay is opened over a game that is drawing already.
  if (layer == Layer::kOverlay) return hook_present_once();
  start_frame_thread();
}

void start_frame_ticks(void (*run)()) {
  for (auto& each : ticks) {
    if (void (*there)() = nullptr; each.compare_exchange_strong(there, run) || there == run) break;
  }
  start_frame_thread();
}

}  // namespace jackin
