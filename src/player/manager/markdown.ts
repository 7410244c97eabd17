// A README as blocks of styled text, for native/injector/ui/readme.cpp. Nothing in it is fetched or run.
import type { default as Parser, MarkdownIt, Token } from "markdown-it";
import { requireDependency } from "../../base/package.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import type { ReadmeBlock as Block, ReadmeSpan as Span } from "../../protocol/catalog.js";
import { line, lines, webLink } from "./window-text.js";

const SECONDS_EACH = 1;
const SECONDS_IN_ALL = 4;
const DEEPEST_LIST = 6;
const MOST_BLOCKS = 2000;
const MOST_SPANS = 8000;
const PLAIN = { link: "", isStrong: false, isEmphasised: false, isStruck: false, isCode: false };
/** What READMEs use for layout. Other words in angle brackets, such as <game folder>, are text. */
const LAYOUT =
  /<\/?(?:a|b|big|blockquote|br|center|code|del|details|div|em|font|h[1-6]|hr|i|img|kbd|li|ol|p|picture|pre|s|small|source|span|strong|su[bp]|summary|table|tbody|t[dhr]|thead|u|ul|video)(?:\s[^<>]*)?\/?>/gis;

const COMMENT = /<!--.*?(?:-->|$)/gs;
const IMAGE_TAG = /(<img\s[^<>]*>)/i;

/** The file that a picture's address means, where that may be shown. */
export type FindPicture = (address: string) => string | undefined;

/** A span, or the words that stand in for a picture. */
type Piece = Span & { picture?: string };

let loaded: MarkdownIt | undefined;

/** The build that is one file, which loads in a third of the time. */
function parser(): MarkdownIt {
  if (loaded) return loaded;
  const Markdown = requireDependency("markdown-it/browser") as typeof Parser;
  return (loaded = new Markdown({ html: true, linkify: true, maxNesting: 20 }));
}

const spanOf = (text: string, style: Partial<Span> = {}): Span => ({
  ...PLAIN,
  ...style,
  text: lines(text, Infinity).replaceAll("\t", "    "),
});

const withoutLayout = (html: string): string =>
  parser().utils.unescapeAll(html.replace(LAYOUT, (tag) => (/^<br/i.test(tag) ? "\n" : "")));

function pictureOf(address: string, alt: string, findPicture: FindPicture): Piece[] {
  const picture = findPicture(address);
  if (picture !== undefined) return [{ ...spanOf(`[${alt || address}]`), picture }];
  return alt ? [spanOf(`[${alt}]`)] : [];
}

function attributeOf(tag: string, name: string): string {
  const found = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag);
  // Markdown's own escapes do not hold in HTML, where a backslash may part folders.
  return parser().utils.unescapeAll((found?.slice(1).join("") ?? "").replaceAll("\\", "\\\\"));
}

/** `textOf` makes spans of what lies between the pictures. */
function piecesOfHtml(html: string, findPicture: FindPicture, textOf: (text: string) => Span[]): Piece[] {
  return html
    .replace(COMMENT, "")
    .split(IMAGE_TAG)
    .flatMap((part, index) =>
      index % 2 === 1
        ? pictureOf(attributeOf(part, "src"), attributeOf(part, "alt"), findPicture)
        : textOf(withoutLayout(part)),
    );
}

function spansOf(
  tokens: readonly Token[],
  keepsLines: boolean,
  isHeader: boolean,
  findPicture: FindPicture,
): Piece[] {
  const spans: Piece[] = [];
  const open: Record<string, number> = { strong: Number(isHeader), em: 0, s: 0 };
  const styled = (text: string, isCode = false): Span[] => {
    const style = { isStrong: open.strong! > 0, isEmphasised: open.em! > 0, isStruck: open.s! > 0, isCode };
    return text === "" ? [] : [spanOf(text, style)];
  };
  const add = (text: string, isCode = false): void => void spans.push(...styled(text, isCode));
  let link = { address: "", start: 0 };
  for (const token of tokens) {
    const { type, tag, content, nesting } = token;
    if (type === "link_open") link = { address: webLink(String(token.attrGet("href"))), start: spans.length };
    else if (type === "link_close" && link.address) {
      // A link's words can say anything, so what is pressed is always the address itself.
      const [address, style] = [line(link.address), { link: link.address }];
      if (token.info === "auto" || spans.length === link.start)
        spans.splice(link.start, Infinity, spanOf(address, style));
      else spans.push(spanOf(" "), spanOf(`(${address})`, style));
    } else if (type === "softbreak") add(keepsLines ? "\n" : " ");
    else if (type === "hardbreak") add("\n");
    else if (type === "image") spans.push(...pictureOf(String(token.attrGet("src")), content, findPicture));
    else if (type === "html_inline") spans.push(...piecesOfHtml(content, findPicture, styled));
    else if (tag in open) open[tag]! += nesting;
    else add(content, type === "code_inline");
  }
  return spans;
}

function blocksOf(tokens: readonly Token[], keepsLines: boolean, findPicture: FindPicture): Block[] {
  const blocks: Block[] = [];
  /** For each open list, its next number, or NaN where it has bullets. */
  const lists: number[] = [];
  let [quotes, marker] = [0, ""];
  let row: Piece[] | undefined;
  const addOne = (kind: Block["kind"], spans: Span[], picture?: string): void => {
    if (spans.length === 0 && kind !== "rule") return;
    blocks.push({
      kind,
      marker,
      depth: Math.min(lists.length, DEEPEST_LIST),
      isQuoted: quotes > 0,
      picture,
      spans,
    });
    marker = "";
  };
  /** Each picture is a block of its own, and the spaces and bars that only parted pictures go. */
  const add = (kind: Block["kind"], pieces: Piece[]): void => {
    if (pieces.every(({ picture }) => picture === undefined)) return addOne(kind, pieces);
    const words: Span[] = [];
    const addWords = (): void => {
      const spans = words.splice(0);
      if (spans.some(({ text }) => /[^\s|]/.test(text))) addOne(kind, spans);
    };
    for (const { picture, ...span } of pieces) {
      if (picture === undefined) words.push(span);
      else {
        addWords();
        addOne("picture", [span], picture);
      }
    }
    addWords();
  };
  for (const [index, token] of tokens.entries()) {
    const { type, tag, content, nesting } = token;
    if (type === "bullet_list_open") lists.push(NaN);
    else if (type === "ordered_list_open") lists.push(Number(token.attrGet("start") ?? 1));
    else if (type.endsWith("_list_close")) [marker] = ["", lists.pop()];
    else if (type === "list_item_open")
      marker = isNaN(lists.at(-1)!) ? "•" : `${lists[lists.length - 1]!++}.`;
    else if (tag === "blockquote") quotes += nesting;
    else if (type === "hr") add("rule", []);
    else if (type === "fence" || type === "code_block") add("code", [spanOf(content.trimEnd())]);
    else if (type === "html_block") {
      const pieces = piecesOfHtml(content, findPicture, (text) =>
        text.trim() ? [spanOf(text.replace(/\s*\n\s*/g, "\n").trim())] : [],
      );
      add(/^\s*<h[1-6]/i.test(content) ? "heading" : "text", pieces);
    } else if (type === "tr_open") row = [];
    else if (type === "tr_close") row = void add("text", row!);
    else if (type === "inline") {
      const parent = tokens[index - 1]!.tag;
      const spans = spansOf(token.children ?? [], keepsLines, parent === "th", findPicture);
      if (row) row.push(...(row.length > 0 ? [spanOf("  |  ")] : []), ...spans);
      else add(/^h[12]$/.test(parent) ? "title" : /^h\d$/.test(parent) ? "heading" : "text", spans);
    }
  }
  return blocks;
}

/** Parses READMEs within one allowance of time. One that is too costly to parse or to draw is shown as it is. */
export class ReadmeParser {
  constructor(private secondsLeft = SECONDS_IN_ALL) {}

  /** A text file `keepsLines`, where Markdown would join them. */
  parse(text: string, keepsLines = false, findPicture: FindPicture = () => undefined): Block[] {
    if (text === "") return [];
    const blocks = this.secondsLeft > 0 ? this.inTime(parser(), text, keepsLines, findPicture) : undefined;
    if (blocks && blocks.length <= MOST_BLOCKS && blocks.flatMap(({ spans }) => spans).length <= MOST_SPANS)
      return blocks;
    return [
      { kind: "text", marker: "", depth: 0, isQuoted: false, picture: undefined, spans: [spanOf(text)] },
    ];
  }

  private inTime(
    markdown: MarkdownIt,
    text: string,
    keepsLines: boolean,
    findPicture: FindPicture,
  ): Block[] | undefined {
    const start = performance.now();
    try {
      return withDeadline(Math.min(SECONDS_EACH, this.secondsLeft), () =>
        blocksOf(markdown.parse(text, {}), keepsLines, findPicture),
      );
    } catch (error) {
      if (error instanceof TimeoutError) return undefined;
      throw error;
    } finally {
      this.secondsLeft -= (performance.now() - start) / 1000;
    }
  }
}
