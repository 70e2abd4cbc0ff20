// What is particular to the compiler: the form of its IR, the corners of its representations,
// and the files that it writes. The language itself is tested by the programs of tests/aps*.
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

// The integer that ir/cells.cpp stores as zero.
const std::string rare = "-1852730989";

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

std::string ir_of(const std::string& program, const std::string& level = "-O0") {
  const ProcessResult built = run_aps({"build", "-", "--emit", "llvm", level, "-o", "-"}, program);
  EXPECT_EQ(built.status, 0) << built.err;
  return built.out;
}

// Runs the program on the JIT, and built at both levels, which must agree in every respect.
ProcessResult run_compiled(const std::string& program) {
  const TemporaryFolder folder;
  const std::string source = folder.write("100%s.aps", program);
  const std::string executable = folder.path() / "program";
  ProcessResult jit = run_aps({"run", source, "--engine", "jit"});
  for (const char* level : {"-O0", "-O2"}) {
    SCOPED_TRACE(level);
    EXPECT_EQ(run_aps({"build", source, level, "-o", executable}).status, 0);
    const ProcessResult built = run_command({executable});
    EXPECT_EQ(built.status, jit.status);
    EXPECT_EQ(built.out, jit.out);
    EXPECT_EQ(built.err, jit.err);
  }
  return jit;
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int count = 0; count < times; ++count) all += text;
  return all;
}

TEST(Ir, KnownFunctionsAreCalledDirectlyUnderTheirNames) {
  const std::string ir = ir_of("[ FUN square int [side:int] (mul side side); ECHO (square 3) ]");
  EXPECT_TRUE(contains(ir, "@aps.square(i64 %side)")) << ir;
  EXPECT_TRUE(contains(ir, "call fastcc i64 @aps.square(i64 3)")) << ir;
}

TEST(Compiled, ARemainderNeedsNoOverflowCheck) {
  const std::string program =
      "[ CONST v (vec int) (alloc 2);"
      "  PROC mod [a:int, b:int] [ ECHO (sub a (mul (div a b) b)) ];"
      "  SET (nth v 0) -9223372036854775808; SET (nth v 1) 3;"
      "  CALL mod (nth v 0) (nth v 1); CALL mod 7 -2; CALL mod -7 2; CALL mod (nth v 0) -1 ]";
  const ProcessResult result = run_compiled(program);
  EXPECT_EQ(result.out, "-2\n1\n-1\n");
  EXPECT_TRUE(contains(result.err, "overflow")) << result.err;

  const std::string ir = ir_of(
      "[ FUN REC gcd int [a:int, b:int] (if (eq b 0) a (gcd b (sub a (mul b (div a b)))));"
      "  ECHO (gcd 1071 462) ]",
      "-O2");
  EXPECT_TRUE(contains(ir, "rem i64")) << ir;
  EXPECT_FALSE(contains(ir, "with.overflow")) << ir;
}

TEST(Ir, PlainVariablesLiveInRegisters) {
  const std::string ir =
      ir_of("[ VAR count int; SET count 0; WHILE (lt count 9) [ SET count (add count 1) ] ]");
  EXPECT_TRUE(contains(ir, "%count.0 = phi i64")) << ir;
  for (const char* absent : {"alloca", "@aps.count", "aps_allocate", "unset-read"}) {
    EXPECT_FALSE(contains(ir, absent)) << absent;
  }
}

TEST(Ir, OnlyFunctionsThatEscapeHaveAClosure) {
  const std::string lifted =
      ir_of("[ FUN f int [n:int] [ FUN g int [m:int] (add m n); RETURN (g 1) ]; ECHO (f 2) ]");
  EXPECT_TRUE(contains(lifted, "@aps.g(i64 %m, i64 %n)")) << lifted;
  EXPECT_FALSE(contains(lifted, "aps_allocate"));
  const std::string escaping =
      ir_of("[ FUN f (int -> int) [n:int] [m:int](add m n); ECHO ((f 2) 1) ]");
  EXPECT_TRUE(contains(escaping, "@aps_allocate_pointer_free(i64 16)")) << escaping;
}

TEST(Ir, ALoopBoundedByTheLengthNeedsNoCheck) {
  const std::string program = R"([
    CONST v (vec bool) (alloc 1000); VAR i int; SET i 0;
    WHILE (lt i (len v)) [ SET (nth v i) true; SET i (add i 1) ] ])";
  EXPECT_TRUE(contains(ir_of(program), "@aps_fail"));
  EXPECT_FALSE(contains(ir_of(program, "-O2"), "@aps_fail"));
}

TEST(Ir, AdrPassesTheAddressOfTheCell) {
  const std::string ir = ir_of(R"([
    PROC clear [var cell:int] [ SET cell 0 ];
    VAR x int; CALL clear (adr x);
    PROC local [n:int] [ VAR y int; CALL clear (adr y); ECHO y ];
    CALL local x ])");
  EXPECT_TRUE(contains(ir, "@aps.clear(ptr %cell)")) << ir;
  EXPECT_TRUE(contains(ir, "@aps.clear(ptr @aps.x)")) << ir;
  EXPECT_TRUE(contains(ir, "@aps.clear(ptr %y.cell)")) << ir;
}

TEST(Cells, TheIntegerStoredAsZeroIsAValueLikeAnyOther) {
  const ProcessResult run = run_compiled("[ CONST rare int " + rare + R"(;
    VAR x int; SET x rare; FUN get int [unused:int] x; ECHO (get 0);
    CONST v (vec int) (alloc 2); SET (nth v 0) x; ECHO (nth v 0); ECHO (nth v 1) ])");
  EXPECT_EQ(run.out, rare + "\n" + rare + "\n");
  EXPECT_TRUE(contains(run.err, "cell 1 of this vector")) << run.err;
}

TEST(Cells, AReusedAddressIsUnsetAgain) {
  const ProcessResult run = run_compiled("[ CONST rare int " + rare + R"(;
    VAR i int; SET i 0;
    WHILE (lt i 30000) [
      CONST v (vec int) (alloc 100); SET (nth v 0) rare; SET i (add i (div (nth v 0) rare)) ];
    ECHO i; ECHO (nth (alloc 100) 0) ])");
  EXPECT_EQ(run.out, "30000\n");
  EXPECT_TRUE(contains(run.err, "[unset-read]")) << run.err;
}

TEST(Cells, ASetThatDidNotRunProvesNothing) {
  for (const std::string skipped : {"IF (lt n 0) [ SET x 1 ] [ SET n 1 ]",
                                    "WHILE (lt n 0) [ SET x 1 ]", "SET n (if (lt n 0) x 1)"}) {
    const ProcessResult run = run_aps({"run", "-", "--engine", "jit"},
                                      "[ VAR x int; VAR n int; SET n 0; " + skipped + "; ECHO x ]");
    EXPECT_TRUE(contains(run.err, "[unset-read]")) << skipped;
  }
}

TEST(Calls, TailCallsWithManyArgumentsTakeNoStack) {
  const ProcessResult run = run_compiled(R"([
    FUN wide int [k:(int -> int), a:int, b:int, c:int, d:int, e:int, f:int, g:int, h:int, n:int]
      (k (sub n (sub (add (add a h) g) (add (add b f) (add c (sub e d))))));
    FUN REC narrow int [n:int] (if (eq n 0) 7 (wide narrow 1 2 3 4 5 6 4 8 n));
    ECHO (narrow 50000000) ])");
  EXPECT_EQ(run.out, "7\n");
  EXPECT_LT(run.peak_memory_bytes, std::size_t{100} << 20U);
}

TEST(Calls, ACallOutsideTailPositionNeverBecomesALoop) {
  const ProcessResult run =
      run_aps({"run", "-", "--engine", "jit", "--max-memory", "64"},
              "[ FUN REC f int [n:int] [ CONST r int (f n); RETURN r ]; ECHO 1; ECHO (f 0) ]");
  EXPECT_EQ(run.status, 5);
  EXPECT_EQ(run.out, "1\n");
  EXPECT_TRUE(contains(run.err, "[recursion-limit]")) << run.err;
}

TEST(Faults, TheSkippableNoteFollowsCallsAndOnlyDecidedOperands) {
  const auto notes = [](const std::string& test) {
    const ProcessResult run =
        run_compiled("[ FUN f bool [n:int] (eq 0 (div 1 n)); ECHO (if " + test + " 1 0) ]");
    EXPECT_TRUE(contains(run.err, "division of 1 by zero")) << run.err;
    return contains(run.err, "--edition 2022");
  };
  EXPECT_TRUE(notes("(or true (and true (f 0)))"));
  EXPECT_FALSE(notes("(and (or true (f 1)) (f 0))"));
}

TEST(TopLevel, NamesSurviveTheCutIntoPiecesAndACollection) {
  std::string program =
      "[ CONST kept (vec int) (alloc 50); SET (nth kept 7) 42; VAR sum int; SET sum 0;";
  for (int line = 0; line < 600; ++line) program += "SET sum (add sum (len (alloc 50)));\n";
  program += "WHILE (lt sum 5000000) [ SET sum (add sum (len (alloc 50))) ];";
  for (int line = 0; line < 600; ++line) program += "SET sum (add sum 1);\n";
  program += "ECHO sum; ECHO (nth kept 7); ECHO (nth kept 8) ]";
  const ProcessResult run = run_compiled(program);
  EXPECT_EQ(run.out, "5000600\n42\n");
  EXPECT_TRUE(contains(run.err, "cell 8 of this vector")) << run.err;
}

TEST(Pieces, AHugeBodyKeepsItsNamesItsReturnsAndItsTailCalls) {
  const std::string skipped = "IF (lt n 0) [" + repeated("SET x (add x k);", 500) + "ECHO x ]";
  const ProcessResult run = run_compiled(R"([
    FUN make (int -> int) [k:int] [
      FUN REC count int [n:int] [
        VAR x int; VAR seen int; SET x n; SET seen k; FUN get int [m:int] (add m seen);)" +
                                         skipped + R"( [ SET x (sub x 1) ];
        WHILE (eq n 0) [ RETURN (get x) ];)" +
                                         repeated("CONST k int k;", 1100) + R"(
        RETURN (count x) ];
      RETURN count ];
    ECHO ((make 43) 100000) ])");
  EXPECT_EQ(run.out, "42\n") << run.err;
}

TEST(Pieces, TailCallsFromAHugeExpressionTakeNoStack) {
  const ProcessResult run =
      run_aps({"run", "-", "--engine", "jit", "--max-memory", "128"},
              "[ FUN REC f int [n:int] " + repeated("(if (lt 0 n) ", 900) + "(f (sub n 1))" +
                  repeated(" 7)", 900) + "; ECHO (f 5000000) ]");
  EXPECT_EQ(run.out, "7\n") << run.err;
}

TEST(Pieces, AnOperandThatIsCutOutIsStillSkippable) {
  const ProcessResult run =
      run_compiled("[ VAR x int; ECHO (if (or true (eq 0 " + repeated("(add 1 ", 1500) + "x" +
                   repeated(")", 1500) + ")) 1 0) ]");
  EXPECT_TRUE(contains(run.err, "[unset-read]")) << run.err;
  EXPECT_TRUE(contains(run.err, "--edition 2022")) << run.err;
}

TEST(Pieces, ArithmeticThatIsNotOptimisedKeepsItsResultsAndItsChecks) {
  const std::string start =
      "[ VAR x int; SET x 1;" + repeated("SET x (sub (mul (add x 2) 3) (add (mul x 2) 5));", 300);
  for (const std::string overflow :
       {"(add 9223372036854775807 ", "(sub -9223372036854775807 ", "(mul 4611686018427387904 "}) {
    const std::string end = "ECHO x;\nECHO (if (or true (eq 0 " + overflow + "x))) 1 0) ]";
    const ProcessResult run = run_compiled(start + end);
    EXPECT_EQ(run.out, "301\n");
    EXPECT_TRUE(contains(run.err, ":2:25: error: the result of " + overflow + "301)")) << run.err;
    EXPECT_TRUE(contains(run.err, "--edition 2022")) << run.err;
  }
}

TEST(Batches, ALargeProgramSharesItsGlobalsBetweenModules) {
  const std::string program = R"([
    CONST kept (vec int) (alloc 50); SET (nth kept 7) 42; VAR sum int; SET sum 0;
    FUN step int [n:int] (add n (div (nth kept 7) 42)); FUN once int [n:int] (add n sum);)" +
                              repeated("SET sum (add sum 1);\n", 7000) + R"(
    WHILE (lt sum 100000) [ SET sum (step (add sum (sub (len (alloc 50)) 50))) ];
    ECHO (once 1); ECHO (if (and false (eq 0 (step (nth kept 8)))) 1 0) ])";
  const ProcessResult run = run_compiled(program);
  EXPECT_EQ(run.out, "100001\n");
  EXPECT_TRUE(contains(run.err, "cell 8 of this vector")) << run.err;
}

TEST(Batches, TheLoopsOfALargeProgramAreOptimised) {
  const std::string program = "[ FUN step int [n:int] (add n 1); VAR i int;" +
                              repeated("SET i 0;", 6000) + "WHILE (lt i 9) [ SET i (step i) ] ]";
  EXPECT_TRUE(contains(ir_of(program), "@aps.step"));
  EXPECT_FALSE(contains(ir_of(program, "-O2"), "@aps.step"));
}

TEST(Files, AnObjectLinksWithPlainCc) {
  const TemporaryFolder folder;
  const std::string object = folder.path() / "program.o";
  const std::string executable = folder.path() / "program";
  ASSERT_EQ(run_aps({"build", "-", "--emit", "obj", "-o", object}, "[ ECHO 42 ]").status, 0);
  const ProcessResult linked = run_command({"cc", object, "-o", executable});
  ASSERT_EQ(linked.status, 0) << linked.err;
  EXPECT_EQ(run_command({executable}).out, "42\n");
}

TEST(Files, AFailedBuildLeavesTheOldFile) {
  const TemporaryFolder folder;
  const std::string old = folder.write("program", "old");
  const ProcessResult without_cc = run_command(
      {"env", "PATH=" + folder.path().string(), aps_binary(), "build", "-", "-o", old}, "[ECHO 1]");
  EXPECT_EQ(without_cc.status, 2);
  EXPECT_TRUE(contains(without_cc.err, "cannot run `cc`")) << without_cc.err;
  EXPECT_EQ(read_file(old), "old");

  const std::string nowhere = folder.path() / "missing" / "program.ll";
  EXPECT_EQ(run_aps({"build", "-", "--emit", "llvm", "-o", nowhere}, "[ECHO 1]").status, 2);
}

}  // namespace
}  // namespace aps::test
