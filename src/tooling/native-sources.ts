// The third-party source that native/ builds, and where the build puts things.
import { join, resolve } from "node:path";
import { packageRoot } from "../base/package.js";

export const NATIVE_BUILD = resolve(packageRoot, process.env.JACKIN_NATIVE_BUILD ?? "build/native");
export const NATIVE_BIN = join(NATIVE_BUILD, "bin");
export const THIRD_PARTY = join(packageRoot, "build/third-party");

export interface ThirdPartySource {
  /** Its folder in THIRD_PARTY. */
  name: string;
  version: string;
  debian: { source: string } | { headers: string };
  upstream: string;
  /** The files and folders that are kept. */
  keep: readonly string[];
  /** Of the kept files, not of the archive, so that one pin holds for Debian's packing and upstream's. */
  sha256: string;
  /** The file that holds the licence, and the part of it, where it holds more. */
  licence: { file: string; part?: RegExp };
}

export const THIRD_PARTY_SOURCES: readonly ThirdPartySource[] = [
  {
    name: "lua",
    version: "5.4.4",
    debian: { source: "lua5.4" },
    upstream: "https://www.lua.org/ftp/lua-5.4.4.tar.gz",
    keep: ["src"],
    sha256: "664ecf184273afe75febc29295d4b4f0543714256e18fe5d4fd024d86e1083cd",
    licence: { file: "src/lua.h", part: /^\* Copyright \(C\)[^]*?SOFTWARE\.\n/m },
  },
  {
    name: "zydis",
    version: "4.0.0",
    debian: { source: "zydis" },
    upstream: "https://github.com/zyantific/zydis/archive/refs/tags/v4.0.0.tar.gz",
    keep: ["include", "src"],
    sha256: "2bd7cdf851b90bf4b0ff7c7d1b6ec84cce92526363b01177d44f7623d0304dde",
    licence: { file: "LICENSE" },
  },
  {
    name: "zycore",
    version: "1.4.1",
    debian: { headers: "libzycore-dev" },
    upstream: "https://github.com/zyantific/zycore-c/archive/refs/tags/v1.4.1.tar.gz",
    keep: ["include"],
    sha256: "e7d47389395b4a8580f75593b2c3ba127ce868bcb8f5c6f883b4a97854f2e39e",
    licence: { file: "LICENSE" },
  },
  {
    name: "imgui",
    version: "1.86",
    debian: { source: "imgui" },
    upstream: "https://github.com/ocornut/imgui/archive/refs/tags/v1.86.tar.gz",
    keep: [
      ...[
        "imconfig.h",
        "imgui.h",
        "imgui_internal.h",
        "imstb_rectpack.h",
        "imstb_textedit.h",
        "imstb_truetype.h",
      ],
      ...["imgui.cpp", "imgui_draw.cpp", "imgui_tables.cpp", "imgui_widgets.cpp"],
      ...["backends/imgui_impl_dx11.h", "backends/imgui_impl_dx11.cpp"],
    ],
    sha256: "68a5db05a6264adb355d14467b1f27877572804568b545b876eb7f063b7a766e",
    licence: { file: "LICENSE.txt" },
  },
  {
    name: "glm",
    version: "0.9.9.8",
    debian: { source: "glm" },
    upstream: "https://github.com/g-truc/glm/archive/refs/tags/0.9.9.8.tar.gz",
    keep: ["glm"],
    sha256: "8c3186472a93d1bee06aae1000ed4385d3b34cee79eb95120c6b370cce13a6b1",
    licence: { file: "copying.txt" },
  },
  {
    name: "stb",
    version: "2022-09-08",
    debian: { source: "libstb" },
    upstream: "https://github.com/nothings/stb/archive/8b5f1f37b5b75829fc72d38e7b5d4bcbf8a26d55.tar.gz",
    keep: ["stb_vorbis.c"],
    sha256: "155ee564005094daa7425cf1c9c9e08d071cbb5ca01a9a17bcfac3962f4c31f3",
    licence: { file: "LICENSE" },
  },
  {
    name: "tomlplusplus",
    version: "3.3.0",
    debian: { headers: "libtomlplusplus-dev" },
    upstream: "https://github.com/marzer/tomlplusplus/archive/refs/tags/v3.3.0.tar.gz",
    keep: ["include/toml++"],
    sha256: "2aee1570edb5ff6f3c5f3f1c8f2f07f900414b6da2490e5992f83c62a1ae6a54",
    licence: { file: "LICENSE" },
  },
];

/** These files exist once native.ts has run. */
export const THIRD_PARTY_LICENCES: readonly { name: string; path: string }[] = THIRD_PARTY_SOURCES.map(
  ({ name }) => ({ name, path: join(THIRD_PARTY, name, "LICENSE") }),
);
