import { expect } from "chai";
import iconv from "iconv-lite";
import { decodeText } from "../../../src/base/text/decode.js";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { Downloads } from "../../support/downloads.js";
import { duskImage } from "../../support/native-images.js";

const TITLES = {
  "Windows-1251": [
    "Русификатор",
    "Перевод на русский",
    "Новые чипы",
    "Музыка из аниме",
    "Быстрый текст",
    "Мегамен 6: баланс",
    "Шрифт",
    "Мод HD портретов",
    "Український переклад",
    "СЛОЖНЫЙ РЕЖИМ",
  ],
  GBK: [
    "汉化补丁",
    "洛克人EXE6 简体中文",
    "高清头像",
    "芯片平衡调整",
    "原版音乐",
    "字体",
    "快速文本",
    "无限金钱",
    "困难模式",
    "战斗加速",
  ],
  Big5: [
    "繁體中文化",
    "洛克人EXE6 漢化",
    "高畫質頭像",
    "晶片平衡調整",
    "原版音樂",
    "字型",
    "快速文字",
    "無限金錢",
    "困難模式",
    "戰鬥加速",
  ],
  CP949: [
    "한글 패치",
    "록맨 에그제 6 한국어",
    "고화질 초상화",
    "칩 밸런스 조정",
    "원작 음악",
    "글꼴",
    "빠른 텍스트",
    "무한 제니",
    "하드 모드",
    "전투 가속",
  ],
  "Shift JIS": [
    "能力表示",
    "ロックマンエグゼ6 改造",
    "高画質顔絵",
    "チップ調整",
    "原作音楽",
    "日本語化",
    "文字送り高速化",
    "無限",
    "難易度変更",
    "戦闘加速",
  ],
  "Windows-1252": [
    "Café™",
    "Traducción al español",
    "Übersetzung",
    "Größere Schrift",
    "Tradução PT-BR",
    "Thème d’été",
    "Lan’s Mod – HD",
    "Pokémon chips",
    "Música",
    "Bättre ljud ©",
  ],
};

describe("a title in a code page", () => {
  it("is not what a stray byte makes of UTF-8", () => {
    expect(decodeText(Buffer.concat([Buffer.from("Rôtö Größe "), Buffer.of(0x96)]))).to.deep.equal({
      text: "Rôtö Größe \uFFFD",
      guessedEncoding: "UTF-8 with stray bytes",
    });
  });

  for (const [page, titles] of Object.entries(TITLES)) {
    it(`is told to be in ${page}`, () => {
      for (const text of titles.map((title) => `title = "${title}"\nversion = "1.0.0"\n`))
        expect(decodeText(iconv.encode(text, page))).to.deep.equal({ text, guessedEncoding: page });
    });

    it(`is read and warned of in info.toml and mod.json, in ${page}`, async () => {
      const [title] = titles;
      const { mods, warnings } = await new Downloads({
        "a/info.toml": iconv.encode(`title = "${title}"\nversion = "1.0.0"`, page),
        "a/init.lua": "",
        "b.dusk": zipFiles({ "mod.json": iconv.encode(`{"name": "${title}"}`, page), "b.dll": duskImage() }),
      }).run();
      expect(mods.map((mod) => mod.title)).to.deep.equal([title, title]);
      for (const file of ["a: info.toml", "b.dusk: mod.json"])
        expect(warnings).to.include(`${file} is not Unicode and was read as ${page}; save it as UTF-8`);
    });
  }
});
