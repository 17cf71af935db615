import { expect, test } from "vitest";
import { newconfig, read, scratch } from "../support/disk.ts";
import { succeeds } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

/** Configures with `main` as the template of static.dot. */
function withTemplate(main, others = {}) {
  const top = scratch({ ...treeFiles({ board: "mainboardinit a.inc" }), "t/static.dot.ejs": main, ...others });
  return { top, ...newconfig(top, ".", "--templates", "t") };
}

function rendered(main, others) {
  const result = withTemplate(main, others);
  succeeds(result);
  return read(result.top, "build/one/static.dot").replace(/^.*\n/, "");
}

test.each([
  ["a broken condition", "a\nb\n<% if (x { %>\n", 3, "Unexpected token '{'"],
  ["a broken expression", "a\n<%= 1 %><%= 1 + * 2 %>\nb\n", 2, "Unexpected token '*'"],
  [
    "a syntax error within a long tag",
    "\n<%\nconst a = 1;\nconst b = ;\nconst c = 3;\n%>\n",
    4,
    "Unexpected token ';'",
  ],
  ["a call that is not closed", "\n<% String( %>\n\n<%= 1 %>\n", 2, "Unexpected token ';'"],
  ["a string that is not closed", '\n<%= "a %>\n\n', 2, "Invalid or unexpected token"],
  ["a block that is not closed", "<% if (1) { %>\n<% } %>\n<% if (2) { %>\n<%= 1 %>\nb\n", 3, "never closed"],
  ["a brace too many", "<% if (1) { %>\n<% } %>\n<% } %>\n<%= 1 %>\n", 3, "Unexpected token '}'"],
  ["a tag that is not closed", "<%% a\n<%= 1 %>\n<%= 2\n<%= 3 %>\n", 3, "has no %>"],
  ["a name that is declared twice", "<% let a %>\n\n<% let a %>\n", 3, "already been declared"],
  ["an error within a long tag", "\n<%\nconst a = 1;\nnothing();\nconst c = 3;\n%>", 4, "nothing is not defined"],
  ["an error in a later branch", "<% if (0) { %>\na\n<% } else if (nothing) { %>\n<% } %>", 3, "nothing is not"],
  ["an error after a skipped branch", "<% if (0) { %>\na\n<% } %><%= nothing %>", 3, "nothing is not defined"],
  ["an error in a function", "<% const f = () =>\n nothing %>\n\n<%= f() %>", 2, "nothing is not defined"],
  ["an error in a library", '\n<%= JSON.parse("{") %>', 2, "JSON"],
  ["an error after comments", "<%# a\nb %>\u2028\n  <%_ 1 // c _%>\n<%- nothing -%>\n", 4, "nothing is not defined"],
  ["an error after CRLF", "a\r\nb\r\n<%= nothing %>\r\n", 3, "nothing is not defined"],
  ["a message of two lines", '\n<% throw new Error("first:7\\nsecond") %>', 2, "first:7"],
  ["a thrown text", '\n\n<% throw "no good" %>', 3, "no good"],
  ["a missing include", '\n<%= include("none.ejs") %>', 2, "there is no template called none.ejs"],
  ["an endless include", '\n<%= include("static.dot") %>', 2, "nested more than 100 deep"],
  ["a built-in template that fails", '\n<%= include("static.c", { image: null }) %>', 2, "null"],
])("%s is reported at its line", (_, text, line, reason) => {
  const { status, stderr } = withTemplate(text);
  const [message, place] = stderr.split("\n");
  expect([status, place.trim()]).toEqual([1, `--> t/static.dot.ejs:${line}:1`]);
  expect(message).toMatch(/^error\[template-error\]/);
  expect(message).toContain(reason);
});

test("an error in an included template is reported there, with the way to it", () => {
  const files = { "t/a.ejs": '\n\n<%= include("parts/b") %>', "t/parts/b.ejs": "\n\n\n<%= nothing %>" };
  expect(withTemplate('\n<%= include("a") %>', files).stderr.match(/t\/[^:\s]+:\d+/g)).toEqual([
    "t/parts/b.ejs:4",
    "t/a.ejs:3",
    "t/static.dot.ejs:2",
  ]);
  const broken = { ...files, "t/parts/b.ejs": "\n<% ) %>\n" };
  expect(withTemplate('<%= include("a") %>', broken).stderr).toContain("--> t/parts/b.ejs:2:1");
});

test.each([
  ['"x"', "t/x.ejs"],
  ['"x.ejs"', "t/x.ejs"],
  ["'./x'", "t/x.ejs"],
  ["`./x.ejs`", "t/x.ejs"],
  ['"parts/x"', "t/parts/x.ejs"],
  ['"../shared/x.ejs"', "shared/x.ejs"],
  ['"x.txt"', "t/x.txt"],
  ['"for-" + image.name', "t/for-one.ejs"],
  ['["parts", image.name].join("/")', "t/parts/one.ejs"],
])("include(%s) runs %s, and make watches it", (argument, file) => {
  const result = withTemplate(`<%- include(${argument}) %>!`, { [file]: "<%= image.name %>" });
  succeeds(result);
  expect(read(result.top, "build/one/static.dot")).toMatch(/\none!$/);
  expect(read(result.top, "build/newconfig.stamp")).toContain(file);
});

test("an include starts from its own file, and finds the built-in templates from anywhere", () => {
  const files = {
    "t/parts/a.ejs": '<%- include("./b") %> <%- include("crt0_includes.h.ejs") %>',
    "t/parts/b.ejs": "b",
  };
  expect(rendered('<%- include("parts/a") %>', files)).toBe("b #include <a.inc>\n");
});

test("an include's data gives variables, which reach further includes and no sibling", () => {
  const files = {
    "t/a.ejs": '<%= n %><%= locals.class %><%- include("b", { m: n + 1 }) %>',
    "t/b.ejs": "<%= n + m %>",
  };
  expect(rendered('<%- include("a", { n: 1, class: "c" }) %> <%= typeof n %>', files)).toBe("1c3 undefined");
});

test("a template may include itself to walk a tree", () => {
  const files = { "t/count.ejs": '<%= n %><% if (n > 0) { %><%- include("count", { n: n - 1 }) %><% } %>' };
  expect(rendered('<%- include("count", { n: 3 }) %>', files)).toBe("3210");
});

test.each([
  ["a", "t/unused.ejs"],
  ['<%# include("unused") %>', "t/unused.ejs"],
  ["<%- include(image.name) %>", "t/static.h.ejs"],
])("with %j, %s is refused as unused", (main, file) => {
  expect(withTemplate(main, { [file]: "" }).stderr).toMatch(new RegExp(`unknown-template.*\n.*${file}`));
});
