// The DLLs that a player's machine has without any mod, and advice on those that it usually lacks.

/** Part of Windows 10 and later, without the ending. */
const SYSTEM_DLLS = new Set(
  `activeds advapi32 advpack amsi apphelp atl audioses authz avicap32 avifil32 avrt bcrypt bcryptprimitives
  bluetoothapis cabinet cfgmgr32 chakra cldapi clusapi combase comctl32 comdlg32 comsvcs coremessaging credui crtdll crypt32
  cryptbase cryptnet cryptsp cryptui cryptxml d2d1 d3d8 d3d9 d3d10 d3d10_1 d3d11 d3d12 dbgcore dbgeng dbghelp dciman32 dcomp ddraw
  devobj dhcpcsvc dhcpcsvc6 dinput dinput8 directml dnsapi dsound dsrole dwmapi dwrite dxcore dxgi dxva2 esent evr faultrep fltlib
  fontsub fwpuclnt gameinput gdi32 gdiplus glu32 hid hlink httpapi icm32 icmp icu icuin icuuc imagehlp imm32 iphlpapi kernel32
  kernelbase ksuser ktmw32 loadperf logoncli lz32 magnification mapi32 mf mfcore mfplat mfplay mfreadwrite mfsensorgroup mlang
  mmdevapi mpr mprapi msacm32 mscms mscoree msctf msdelta msdmo msftedit mshtml msi msimg32 mspatcha msvcirt msvcp_win msvcrt msvfw32
  mswsock ncrypt netapi32 netutils newdev ninput normaliz ntdll ntdsapi odbc32 odbccp32 ole32 oleacc oleaut32 oledlg olepro32 opengl32
  pdh powrprof prntvpt profapi propsys psapi quartz qwave rasapi32 riched20 rpcrt4 rstrtmgr rtworkq samcli sechost secur32 sensapi
  setupapi sfc shcore shdocvw shell32 shfolder shlwapi snmpapi srvcli sspicli tapi32 tbs tdh traffic ucrtbase uiautomationcore
  urlmon user32 userenv usp10 uxtheme version virtdisk webservices websocket wer wevtapi win32u windowscodecs winhttp wininet
  winmm winscard winsqlite3 winsta wintrust winusb wkscli wlanapi wldap32 wldp wmvcore ws2_32 wsock32 wtsapi32 xinputuap xmllite`.split(
    /\s+/,
  ),
);

const SYSTEM_FAMILIES = [
  // API sets, which Windows resolves with no file.
  /^(api|ext)-ms-/,
  /^(winspool\.drv|bthprops\.cpl|hhctrl\.ocx)$/,
  // The release builds of the Visual C++ and DirectX runtimes, which Steam installs and Proton has.
  /^(vcruntime|msvcp|msvcr|concrt|vcomp|vccorlib|vcamp)\d+(_\d|_atomic_wait|_codecvt_ids|_threads)?$/,
  /^mfc\d+u?$/,
  /^(d3dcompiler_|d3dx\d+_|xinput\d_|xinput9_1_|xaudio2_|x3daudio1_|xapofx1_)\d+$/,
  // Installed with the graphics driver.
  /^(vulkan-1|opencl)$/,
];

const ADVICE: [RegExp, string][] = [
  [
    /^(ucrtbased|(vcruntime|msvcp|msvcr|concrt|vcomp|vccorlib|mfc)\d+\w*d(_\w+)?)$/,
    "it is a debug runtime, which only Visual Studio installs, so use a release build",
  ],
  [
    /^(lib(gcc_s_|stdc\+\+|winpthread|ssp|gomp|atomic|mcfgthread|c\+\+|unwind))/,
    "it is part of MinGW, so link with -static or put it beside the DLL",
  ],
  [/^(lib)?lua[\d.-]*$/, "a Lua DLL must be linked against lua54.dll"],
];

const stemOf = (name: string): string => name.toLowerCase().replace(/\.dll$/, "");

export function comesWithWindows(name: string): boolean {
  const stem = stemOf(name);
  return SYSTEM_DLLS.has(stem) || SYSTEM_FAMILIES.some((family) => family.test(stem));
}

export function adviceOnMissing(name: string): string {
  const advice = ADVICE.find(([family]) => family.test(stemOf(name)));
  return advice?.[1] ?? "put it beside the DLL, or see the mod's README for what to install";
}
