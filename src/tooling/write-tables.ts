import { packageRoot } from "../base/package.js";
import { writeFiles } from "../game/sample/game-files.js";
import { tableReference } from "./table-reference.js";

writeFiles(packageRoot, tableReference());
