import { symlinkSync } from "node:fs";
import { luaTests } from "../../support/lua.js";

describe("chaudloader.modfiles", () => {
  const { prints, refuses } = luaTests({
    setup: "local F = C.modfiles;",
    files: { "Data/b.bin": "bb", "Data/a.bin": "a", "Data/Z.bin": "" },
    prepare(workspace) {
      symlinkSync(workspace.path("data"), workspace.path("mods/m/outside"));
      symlinkSync("Data", workspace.path("mods/m/inside"));
    },
  });

  prints(
    "reads in any letter case, with either slash, through links inside",
    String.raw`print(F.read_file("DATA\\B.bin"):to_string(), F.read_file("./x/../inside/a.bin"):to_string())`,
    "bb a",
  );
  prints(
    "lists bare names in byte order",
    `print(table.concat(F.list_directory("data/"), ","))`,
    "Z.bin,a.bin,b.bin",
  );
  prints(
    "gives metadata",
    `local m = F.get_file_metadata("data/b.bin"); print(m.type, m.size, F.get_file_metadata("").type)`,
    "file 2 dir",
  );
  refuses(`F.read_file("data/c.bin")`, '"data/c.bin" does not exist');
  refuses(`F.read_file("data")`, "is a folder");
  refuses(`F.list_directory("init.lua")`, "is a file");
  refuses(`F.get_file_metadata("nope")`, "does not exist");
  for (const path of ["../m/init.lua", "/abs", "C:x", "outside/exe6.dat"])
    refuses(`F.read_file("${path}")`, "outside the mod's folder");
  refuses(`F.list_directory("outside")`, "is a link that leads outside");
  refuses(`C.pck.replace_wem_sfx(1, "outside/exe6.dat")`, "is a link that leads outside");
});
