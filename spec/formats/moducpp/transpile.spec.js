import { expect } from "chai";
import fc from "fast-check";
import { transpile } from "../../../src/formats/moducpp/index.js";
import { SEEDED } from "../../support/properties.js";

const PATH = "Scripts/A.moducpp";
const inClass = (body, after = "") => `public class A : ModuBehaviour {\n${body}\n}\n${after}`;
const inInspector = (body) => inClass(`public float speed; inspector {\n${body}\n}`);
const shown = (diagnostics) =>
  diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`);

function accepted(text) {
  const result = transpile(PATH, text);
  expect(shown(result.errors)).to.deep.equal([]);
  return result;
}

/** The generated code as one line, with single spaces. */
const flat = (text) =>
  accepted(text)
    .code.replace(/^#line.*/gm, "")
    .replace(/\s+/g, " ");

const SCRIPT = `#include "ModuCPP"
public class Lamp : ModuBehaviour {
  public float speed = 1'000.0f @range(0, 5) @step(0.5f); // é
  public List<SceneObj*> targets;
  private std::map<int, std::vector<Mode>> seen = {{1, {}}};
  inspector {
    Config(Extra, extra);
    Tabs { Tab("A") { Slider(speed, 0, 5); Run(if (changed) { Reset(); }); } }
    Group { Number("N", extra.count); MenuActions(targets, extra.actions); }
    AutoSave(extra);
  }
#ifdef DEBUG
  void Begin(MODU_obj, float dt) { IEnum_Start(Reset); }
#endif
  void Reset() { each targets.state(speed > 1); ctx.HasRigidbody(); }
}
namespace { enum class Mode { A }; const char* text = R"(})"; }
extern "C" void RenderEditorWindow(ScriptContext& ctx) {}
`;

describe("the ModuCPP transpiler", () => {
  describe("finds the hooks of plain C++", () => {
    const cases = {
      "void TickUpdate(ScriptContext& ctx, float /*dt*/) {}": "TickUpdate(ctx, dt);",
      "static void Begin(ScriptContext& c) noexcept {}": "Begin(ctx);",
      "auto Update(float dt) -> void {}": "Update(dt);",
      "namespace { void Spec(void) {} }": "Spec();",
      "void TestEditor(ScriptContext* ctx, double dt, int more = 0) {}": "TestEditor(&ctx, dt);",
      'extern "C" void Script_Begin(ScriptContext&) {}': "Own_Script_Begin(ctx);",
      'extern "C" { void Script_OnInspector(ScriptContext&) {} }': "Own_Script_OnInspector(ctx);",
      "namespace a::b { void RenderEditorWindow(MODU_obj) {} }": "a::b::Own_RenderEditorWindow(ctx);",
      "static void ExitRenderEditorWindow() {}": "Own_ExitRenderEditorWindow();",
      "#if A\nvoid f() {\n#else\nvoid f(int) {\n#endif\n}\nvoid Begin() {}": "Begin();",
    };
    for (const [text, call] of Object.entries(cases)) {
      it(JSON.stringify(text), () => {
        expect(accepted(text).hooks).to.have.length(1);
        expect(flat(text)).to.include(`) { ${call} }`);
      });
    }
  });

  it("takes no hook and no class from a comment, a string, a type, a call or a declaration", () => {
    const text = `// void Begin(ScriptContext& ctx) {}
      /* public class A : ModuBehaviour {} */
      const char* a = R"(void Spec() {} public class A : ModuBehaviour {})";
      #define HOOK void TestEditor() {}
      #if 0
      void Begin() {
      #endif
      struct B { void TickUpdate(ScriptContext&, float) {} void Spec(); };
      void B::Spec() {}
      namespace physics { void Update(ScriptContext&, float) {} }
      void Begin(ScriptContext&, float);
      void Update(B& b) { Begin(); }`;
    expect(accepted(text)).to.deep.include({ hooks: [], warnings: [], usesHelpers: false });
    expect(accepted(text).code).to.include(text.slice(text.indexOf("const char*"), text.indexOf("#endif")));
  });

  it("leaves unbalanced plain C++ to the compiler", () => {
    expect(accepted("#define END }\nvoid f() { END").code).to.include("void f() { END");
  });

  it("takes no member from a nested class, and no `each` from a string or a name", () => {
    const text = inClass(`struct B : public C { public: float x; void Begin() {} };
      void Spec() { int each = 0; each += 1; f("each a.state(true);"); }`);
    expect(accepted(text).hooks).to.deep.equal(["Script_Spec"]);
    expect(flat(text))
      .to.include('int each = 0; each += 1; f("each a.state(true);");')
      .and.not.include("Add(");
  });

  it("saves each public field and no other", () => {
    const text = inClass(`public int a = std::min<int, int>(1, 2), b{3} @range(0, 4), c[2];
      private void (*call)(int) = nullptr; private std::function<void(int)> d; int e;`);
    expect(flat(text).match(/Add\("\w+"/g)).to.deep.equal(['Add("a"', 'Add("b"', 'Add("c"']);
    expect(flat(text)).to.not.include("@");
  });

  it("gives public fields an inspector, unless the author has one", () => {
    const fields = "public float maxHP2 = 1, walk_speed, HPBar;";
    expect(
      flat(inClass(fields))
        .match(/Label\("[^"]*"/g)
        .join(),
    ).to.equal('Label("Max HP2",Label("Walk Speed",Label("HP Bar"');
    expect(accepted(inClass("private int a;")).hooks).to.deep.equal([]);
    const own = "void Script_OnInspector(MODU_obj) {}";
    for (const text of [inClass(fields + own), inClass(fields, own), inClass(`${fields} inspector {}`)]) {
      expect(accepted(text).hooks).to.deep.equal(["Script_OnInspector"]);
      expect(flat(text)).to.not.include("Automatic");
    }
  });

  it("leaves to the compiler a field that a header may declare", () => {
    expect(flat(`#include "Mine.h"\n${inInspector("Toggle(fromHeader);")}`)).to.include("From Header");
  });

  it("writes any path as one string", () => {
    expect(transpile('a b\\"c??/\n.cpp', "int a;").code).to.include(
      String.raw`#line 1 "a b\\\"c\?\?/\012.cpp"`,
    );
  });

  it("warns of 3D calls, and of hooks and blocks that never run", () => {
    const text = inClass(`inspector {}
void Script_OnInspector() { ctx.RaycastClosest(); ctx.HasRigidbody2D(); /* ctx.HasRigidbody() */ }
void TickUpdate(MODU_obj, int dt) {}`);
    expect(shown(accepted(text).warnings)).to.deep.equal([
      "2:1: this block is never drawn, since the script has Script_OnInspector; remove either",
      "3:33: RaycastClosest needs a 3D world, which the game lacks; it answers as for an object with no rigidbody",
      "4:6: TickUpdate is never called as a hook; to be one, it takes (ScriptContext& ctx, float dt)",
    ]);
  });

  describe("names the place and the remedy of", () => {
    const later = "belongs to a later dialect of ModuCPP";
    const cases = [
      ["add ModuCPP;\npublic class A : ModuNode { void Begin() to f(); }", `1:1: "add ModuCPP" ${later}`],
      ["public class A : ModuNode {}", `1:18: ModuNode ${later}`],
      [inClass('[Header("A")] public int a;'), `2:1: an attribute in [ ] ${later}`],
      [inClass("public string[] a;"), `2:14: a type with [] ${later}`],
      [inClass("void Begin() to f();"), `2:14: a body after "to" ${later}`],
      [inInspector("AutoFields(speed);"), `3:1: AutoFields ${later}`],
      [
        "public class A : ModuBehavior {}",
        '1:14: a script\'s class starts as "public class A : ModuBehaviour {" (did',
      ],
      [inClass("") + inClass(""), "4:1: a script has one public class"],
      [`namespace a { ${inClass("")} }`, "1:15: move the class out"],
      [inClass("void f() { g(; }"), "2:13: this ( is never closed"],
      [inClass("/* a"), "2:1: this comment never ends"],
      [inClass("public int a = 1\npublic int b;"), "2:16: a semicolon is missing"],
      [inClass("public: int a;"), '2:1: write "public" before each member'],
      [inClass("public speed = 1;"), "2:8: a field needs a type and a name"],
      [inClass("public int a @rnage(0, 1);"), '2:14: there is no attribute "rnage" (did you mean "range"?)'],
      [inClass("public int a @range(1);"), "2:14: write this attribute as @range(min, max)"],
      [inClass("inspecter {}"), '2:1: there is no block "inspecter"'],
      [inClass("inspector {} inspector {}"), "2:14: a class has one inspector block"],
      [
        inInspector("Slidr(speed, 0, 1);"),
        '3:1: the inspector has no widget "Slidr" (did you mean "Slider"?)',
      ],
      [inInspector("constructor();"), '3:1: the inspector has no widget "constructor"; C++ goes inside Run'],
      [inInspector("Number(sped);"), '3:8: the class has no field "sped" (did you mean "speed"?)'],
      [inInspector('Slider("A", speed, 1);'), '3:1: write this as Slider(["Label", ]field, min, max);'],
      [inInspector("Foldout { }"), '3:1: write this as Foldout("Label") { … }'],
      [inInspector("Number(speed)\nSeparator();"), "3:13: a semicolon is missing"],
      [inInspector('Tab("A") {}'), "3:1: a Tab belongs inside Tabs"],
      [
        inClass("int on; void f() { each om.state(true); }"),
        '2:25: the class has no field "om" (did you mean "on"?)',
      ],
      [
        inClass("int a; void f() { each a.stat(true); }"),
        '2:26: "each" has no action "stat" (did you mean "state"?)',
      ],
      [inClass("void f() { each a; }"), '2:12: write this as "each list.state(true);"'],
    ];
    for (const [text, expected] of cases) {
      it(expected, () => {
        const { code, errors } = transpile(PATH, text);
        expect(shown(errors).map((line) => line.slice(0, expected.length))).to.deep.equal([expected]);
        expect([code, errors[0].file]).to.deep.equal([undefined, PATH]);
      });
    }
  });

  it("gives the same result however the script was saved", () => {
    const crlf = `\uFEFF${SCRIPT.replaceAll("\n", "\r\n")}`;
    const wide = Buffer.from(crlf, "utf16le");
    for (const saved of [crlf, Buffer.from(crlf), wide, Buffer.from(wide).swap16(), wide.subarray(2)]) {
      expect(transpile(PATH, saved)).to.deep.equal(accepted(SCRIPT));
    }
  });

  it("gives code or errors for any damaged script", () => {
    const pieces = SCRIPT.match(/\w+|\s+|[^]/g);
    const piece = fc.constantFrom(...pieces, "\\\n", "/*", 'R"(', "\n#else\n", "operator", "template<", "\0");
    const edit = fc.tuple(fc.nat(pieces.length), fc.nat(4), fc.array(piece, { maxLength: 3 }));
    const outcomes = new Set();
    const property = fc.property(
      fc.array(edit, { maxLength: 4 }),
      fc.option(fc.nat(pieces.length)),
      (edits, cut) => {
        const damaged = [...pieces];
        for (const [at, removed, added] of edits) damaged.splice(at, removed, ...added);
        const { code, errors } = transpile(
          PATH,
          damaged.slice(0, cut % 4 ? undefined : (cut ?? undefined)).join(""),
        );
        expect(code === undefined).to.equal(errors.length > 0);
        for (const { line, column, source } of errors)
          expect(line * column).to.be.within(1, line * (source.length + 1));
        outcomes.add(code === undefined);
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 1500 });
    expect(outcomes.size).to.equal(2);
  });

  it("survives endless nesting and repetition", () => {
    const many = (text) => text.repeat(20_000);
    expect(accepted(`${many("namespace {")} void Begin() {} ${many("}")}`).hooks).to.have.length(1);
    expect(accepted(inClass(`private int a = ${many("b < ")} 1;`)).hooks).to.deep.equal([]);
    expect(accepted(inClass(many("public int a;"))).hooks).to.have.length(1);
    expect(transpile(PATH, inInspector(many("Group {") + many("}"))).errors[0].message).to.include("nest");
  });
});

describe("plain C++ that names the helpers' namespace", () => {
  const isOpened = (before, body) =>
    /using namespace ModuCPP;.*void Begin/.test(
      flat(`#include "ModuCPP"\n${before}\nvoid Begin() { ModuCPP::State<int>()++; ${body} }`),
    );

  it("has it opened once it also uses a helper without it", () => {
    for (const body of ["if (KeyDown(KEY_W)) {}", "auto way = input.WASD();", 'EditInt("N", n);'])
      expect(isOpened("", body), body).to.equal(true);
  });

  it("keeps it shut where the name may be its own", () => {
    for (const [before, body] of [
      ["", "ModuCPP::KeyDown(1); pad.KeyDown(1);"],
      ["static Pad input;", "input.Poll();"],
      ["bool KeyDown(int);", "KeyDown(1);"],
      ["using ModuCPP::KeyDown;", "KeyDown(1);"],
      ['#include "keys.h"', "KeyDown(1);"],
      ["", "using namespace ModuCPP; KeyDown(1);"],
    ])
      expect(isOpened(before, body), before + body).to.equal(false);
  });
});
