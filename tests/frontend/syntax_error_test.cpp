// Each mistake gets its code, its place and its repair.
#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "frontend/parse.h"
#include "frontend/render.h"
#include "frontend/syntax/tokens.h"

namespace aps {
namespace {

// The report on the text, or "" if it is a program.
std::string report_on(const std::string& text, std::optional<Edition> edition = {}) {
  const auto source = std::make_shared<Source>("t", text);
  try {
    parse(source, {.edition = edition});
  } catch (const Failure& failure) {
    return render_text(failure.diagnostics().front(), *source, false);
  }
  return "";
}

struct Mistake {
  std::string text;
  std::string place;
  std::string code;
  std::string says;
  std::optional<Edition> edition{};
};

TEST(SyntaxError, NamesTheMistakeAndItsRepair) {
  const Mistake mistakes[] = {
      {"", "1:1", "empty-program", "is empty"},
      {" \n\t\n", "1:1", "empty-program", "only blanks"},
      {"(add 1 2)", "1:1", "missing-brackets", "[ ECHO"},
      {"[ECHO 1] ECHO 2", "1:10", "text-after-program", "this closes it"},
      {"[ECHO $]", "1:7", "stray-character", "`$`"},
      {"[ECHO 1.5]", "1:8", "stray-character", "whole numbers"},
      {"[ECHO −1]", "1:7", "pasted-character", "type `-`"},
      {"[VAR f (int → int); ECHO 1]", "1:13", "pasted-character", "type `->`"},
      {"[ECHO\u200B1]", "1:6", "pasted-character", "U+200B"},
      {"[VAR my_x int; ECHO 1]", "1:6", "bad-name", "`_`"},
      {"[VAR été int; ECHO 1]", "1:6", "bad-name", "accent"},
      {"[VAR my-x int; ECHO 1]", "1:6", "bad-name", "`-`"},
      {"[VAR 2x int; ECHO 1]", "1:6", "bad-name", "digit"},
      {"[ECHO 1 // one\n]", "1:9", "foreign-comment", "(* … *)"},
      {"# one\n[ECHO 1]", "1:1", "foreign-comment", "`#`"},
      {"[ECHO 1] /* one */", "1:10", "foreign-comment", "`/*`"},
      {"[ECHO (* 2 3)]", "1:7", "unclosed-comment", "(mul a b)"},
      {"[(* a (* b *) *) ECHO 1]", "1:15", "unmatched-bracket", "do not nest"},
      {"[VAR x BOOL; ECHO 1]", "1:8", "keyword-case", "write `bool`"},
      {"[echo 1]", "1:2", "keyword-case", "write `ECHO`"},
      {"[FUN rec f int [x:int] x; ECHO 1]", "1:6", "keyword-case", "write `REC`"},
      {"[FUN f int [x:int] [return x]; ECHO 1]", "1:21", "keyword-case", "write `RETURN`"},
      {"[WHLIE true [ECHO 1]]", "1:2", "misspelt-keyword", "`WHILE`"},
      {"[VAR len int; ECHO 1]", "1:6", "keyword-as-name", "`len` is a keyword"},
      {"[VAR add int; ECHO 1]", "1:6", "keyword-as-name", "--edition 2022", Edition::Of2018},
      {"[VAR adr int; ECHO 1]", "1:6", "keyword-as-name", "--edition 2018", Edition::Of2022},
      {"[ECHO (f add)]", "1:10", "keyword-as-name", "--edition 2022", Edition::Of2018},
      {"[if true [ECHO 1] [ECHO 2]]", "1:2", "wrong-if", "`IF condition"},
      {"[FUN f int [x:int] [if x [ECHO 1] [ECHO 2]]]", "1:21", "wrong-if", "`IF condition"},
      {"[ECHO (f (IF true 1 2))]", "1:11", "wrong-if", "(if condition a b)"},
      {"[VAR f (int) -> bool; ECHO 1]", "1:8", "malformed-type", "`(int -> bool)`"},
      {"[VAR f int -> int; ECHO 1]", "1:12", "malformed-type", "own parentheses"},
      {"[VAR v vec int; ECHO 1]", "1:8", "malformed-type", "(vec int)"},
      {"[VAR x long; ECHO 1]", "1:8", "malformed-type", "`long` is not a type"},
      {"[ECHO 1", "1:8", "unclosed-bracket", "opens here"},
      {"[ECHO (add 1 (mul 2 3; ECHO 1]", "1:22", "unclosed-bracket", "add 2 `)`"},
      {"[WHILE (lt 1 2 [ECHO 1]]", "1:16", "unclosed-bracket", "before the block"},
      {"[\n WHILE true [\n  ECHO 1;\n ECHO 2\n]", "4:2", "unclosed-bracket", "2 |  WHILE"},
      {"[ECHO (add 1 2))]", "1:16", "unmatched-bracket", "no `(`"},
      {"[ECHO 1]]", "1:9", "unmatched-bracket", "no `[`"},
      {"[]", "1:1", "empty-brackets", "block"},
      {"[PROC p [] [ECHO 1]; ECHO 1]", "1:9", "empty-brackets", "parameters"},
      {"[ECHO 1;\n]", "1:8", "extra-semicolon", "remove"},
      {"[ECHO 1\n ECHO 2]", "1:8", "missing-semicolon", "add `;`"},
      {"[ECHO (add 1, 2)]", "1:13", "stray-comma", "spaces"},
      {"[ECHO (42)]", "1:7", "needless-parentheses", "write `42`"},
      {"[ECHO ((f x))]", "1:7", "needless-parentheses", "write `(f x)`"},
      {"[SET x add x 1]", "1:8", "missing-parentheses", "`(add x 1)`"},
      {"[SET x add x 1]", "1:8", "missing-parentheses", "`(add x 1)`", Edition::Of2018},
      {"[WHILE lt x 3 [ECHO 1]]", "1:8", "missing-parentheses", "`(lt x 3)`"},
      {"[ECHO (x + 1)]", "1:10", "infix-operator", "(add a b)"},
      {"[ECHO x-1]", "1:8", "infix-operator", "(sub a b)"},
      {"[ECHO (a and b)]", "1:10", "infix-operator", "(and a b)"},
      {"[ECHO f(x, y)]", "1:7", "call-syntax", "`(f x y)`"},
      {"[ECHO (add f(x) 1)]", "1:12", "call-syntax", "`(f x)`"},
      {"[CALL p(1,2)]", "1:7", "call-syntax", "`CALL p 1 2`"},
      {"[ECHO (if true 1)]", "1:17", "operand-count", "3 operands"},
      {"[CONST int 3; ECHO 1]", "1:8", "missing-name", "CONST name type value"},
      {"[CONST x (add 1 2); ECHO 1]", "1:9", "missing-type", "`x` needs a type"},
      {"[FUN f int [x] x; ECHO 1]", "1:14", "missing-type", "[x:int"},
      {"[IF true [ECHO 1]; ECHO 2]", "1:18", "missing-else", "second block"},
      {"[IF true [ECHO 1] ELSE [ECHO 2]]", "1:19", "unexpected-token", "no THEN or ELSE"},
      {"[SET v[0] 1]", "1:6", "unexpected-token", "`(nth v 0)`"},
      {"[ECHO v[i]]", "1:7", "unexpected-token", "`(nth v i)`"},
      {"[ECHO (add v[(sub i 1)] 1)]", "1:12", "unexpected-token", "`(nth v (sub i 1))`"},
      {"[PROC p[x] [ECHO 1]; ECHO 1]", "1:10", "missing-type", "`x` needs a type"},
      {"[p 1]", "1:2", "unexpected-token", "`CALL p …`"},
      {"[FUN f int [x:int] [(add x 1)]; ECHO 1]", "1:21", "unexpected-token", "RETURN before it"},
      {"[REC FUN f int [x:int] x; ECHO 1]", "1:2", "unexpected-token", "`FUN REC`"},
      {"[SET x = 1]", "1:8", "unexpected-token", "expected an expression in this SET, found `=`"},
      {"[VAR x int 3; ECHO 1]", "1:12", "unexpected-token", "SET then gives"},
      {"[PROC p [var x:int] [ECHO x]]", "1:14", "unexpected-token", "2022", Edition::Of2018},
  };
  for (const Mistake& mistake : mistakes) {
    const std::string report = report_on(mistake.text, mistake.edition);
    SCOPED_TRACE(mistake.text + "\n" + report);
    EXPECT_TRUE(report.starts_with("t:" + mistake.place + ": error: "));
    EXPECT_NE(report.find("[" + mistake.code + "]\n"), std::string::npos);
    EXPECT_NE(report.find(mistake.says), std::string::npos);
  }
}

TEST(SyntaxError, AZeroByteOutsideCommentsMeansBinary) {
  using std::string_literals::operator""s;
  EXPECT_NE(report_on("[\0E\0C\0H\0O\0"s).find("[not-text]"), std::string::npos);
  EXPECT_EQ(report_on("[ECHO 1 (* \0 *)]"s), "");
}

TEST(SyntaxError, AnyDamageGetsAPlaceAndAHint) {
  Scanner scanner(
      "[ CONST c (int * int -> (vec int)) [x:int, y:int] (alloc x); VAR v int; "
      "FUN REC f int [n:int] [ IF (lt n 1) [ RETURN 0 ] [ RETURN (if true 1 (f -1)) ] ]; "
      "PROC p [var a:int] [ WHILE false [ SET (nth v 0) a ] ]; CALL p (adr v) ]");
  std::vector<std::string_view> words;
  for (Token token = scanner.next(); !token.is_end(); token = scanner.next()) {
    words.push_back(token.text);
  }
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    std::vector<std::string_view> damaged = words;
    damaged[random() % words.size()] = round % 3 == 0 ? "" : words[random() % words.size()];
    if (round % 5 == 0) damaged.resize(random() % words.size());
    std::string text;
    for (const std::string_view word : damaged) text.append(word).append(" ");
    const std::string report = report_on(text);
    if (report.empty()) continue;
    EXPECT_TRUE(report.starts_with("t:1:")) << report;
    EXPECT_NE(report.find("= hint: "), std::string::npos) << report;
    EXPECT_EQ(report.find("``"), std::string::npos) << report;
  }
}

}  // namespace
}  // namespace aps
