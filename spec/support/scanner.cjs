// Behaves as a virus scanner does, under Wine: opens each new temporary file in a folder without letting
// anyone rename or remove it, and lets go a second later. Arguments: koffi's folder, that folder, a folder for signals.
const fs = process.getBuiltinModule("node:fs");
const [koffi, folder, signals] = process.argv.slice(2);
const kernel = module.require(koffi).load("kernel32.dll");
const open = kernel.func(
  "intptr_t __stdcall CreateFileW(str16, uint32_t, uint32_t, void*, uint32_t, uint32_t, void*)",
);
const close = kernel.func("int __stdcall CloseHandle(intptr_t)");
const [GENERIC_READ, SHARE_READ_AND_WRITE, OPEN_EXISTING] = [0x80000000, 3, 3];

const seen = new Set();
fs.writeFileSync(`${signals}\\ready`, "");
for (const end = Date.now() + 60_000; Date.now() < end && !fs.existsSync(`${signals}\\stop`);) {
  for (const name of fs
    .readdirSync(folder)
    .filter((other) => other.endsWith(".jackin-tmp") && !seen.has(other))) {
    const handle = open(
      `${folder}\\${name}`,
      GENERIC_READ,
      SHARE_READ_AND_WRITE,
      null,
      OPEN_EXISTING,
      0,
      null,
    );
    if (handle === -1) continue;
    seen.add(name);
    console.log(`holding ${name}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    close(handle);
  }
}
