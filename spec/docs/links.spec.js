import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";

const pages = readdirSync(join(packageRoot, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name.replaceAll("\\", "/")}`);

const proseOf = (page) => readFileSync(join(packageRoot, page), "utf8").replace(/^```[^]*?^```/gm, "");

/** The relative links of a page, each with its path from the package's root. */
function linksIn(page) {
  const links = [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\(([^)\s]+)[^)]*\)/g),
  ];
  return links
    .map(([, link]) => link)
    .filter((link) => !/^\w+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split("#");
      return { link, anchor, path: path ? posix.join(dirname(page), path) : page };
    });
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsIn(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function resolves({ path, anchor }) {
  if (!existsSync(join(packageRoot, path))) return false;
  return !anchor || !path.endsWith(".md") || anchorsIn(path).includes(anchor);
}

describe("the manual's links", () => {
  it("lead to files and headings that exist", () => {
    const broken = ["README.md", ...pages].flatMap((page) =>
      linksIn(page)
        .filter((link) => !resolves(link))
        .map(({ link }) => `${page}: ${link}`),
    );
    expect(broken).to.deep.equal([]);
  });

  for (const index of ["README.md", "docs/README.md"]) {
    it(`lead from ${index} to every page`, () => {
      const linked = linksIn(index).map(({ path }) => path);
      expect(linked).to.include.members(pages.filter((page) => page !== "docs/README.md"));
    });
  }
});
