import { ensureDebianPackages } from "./debian.js";

const COMPILERS = { x64: "g++-mingw-w64-x86-64-posix", x86: "g++-mingw-w64-i686-posix" };

export type Architecture = keyof typeof COMPILERS;

export function ensureBuildPackages(architecture: Architecture): void {
  ensureDebianPackages(["cmake", "ninja-build", COMPILERS[architecture]]);
}

/** The compilers for scripts, and an encoder for the Ogg files that they play. */
export function ensureScriptTestPackages(): void {
  ensureDebianPackages(["g++", COMPILERS.x64, "vorbis-tools"]);
}

/** The usual encoders, which make the sources that jackin must read, and decode them for comparison. */
export function ensureSoundTestPackages(): void {
  ensureDebianPackages(["vorbis-tools", "flac", "lame"]);
}

export function ensureLintPackages(): void {
  ensureDebianPackages(["lua-check", "clang-format"]);
}

/** Leaves out wine32, which breaks Wine on a kernel that cannot run 32-bit programs. */
export function ensureWinePackages(): void {
  const screen = ["xvfb", "xauth", "xdotool", "libgl1", "libgl1-mesa-dri"];
  const fonts = ["fonts-liberation", "fonts-ipafont-gothic"];
  ensureDebianPackages(["wine", "wine64", ...screen, ...fonts]);
}
