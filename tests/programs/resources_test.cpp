// What every engine promises about stack and memory, on programs too long for the level folders.
#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "tests/programs/engines.h"
#include "tests/support/files.h"

namespace aps::test {
namespace {

class Resources : public testing::TestWithParam<Engine> {
 protected:
  static ProcessResult run(std::string_view source) {
    const TemporaryFolder folder;
    return run_on(GetParam(), folder.write("program.aps", source));
  }

  static void expect_output(const ProcessResult& result, std::string_view output) {
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(result.out, output);
  }

  static void expect_output_in_little_memory(const ProcessResult& result, std::string_view output) {
    constexpr std::size_t hundred_megabytes = 100'000'000;
    expect_output(result, output);
    EXPECT_GT(result.peak_memory_bytes, 0U);
    EXPECT_LT(result.peak_memory_bytes, hundred_megabytes);
  }
};

// The optimiser can turn an addition after a call into a loop, but not a subtraction.
TEST_P(Resources, FunctionRecursesAMillionDeep) {
  const ProcessResult result = run(R"([
    FUN REC alternate int [n:int] (if (eq n 0) 0 (sub n (alternate (sub n 1))));
    ECHO (alternate 1000000) ])");
  expect_output(result, "500000\n");
}

// Collections happen while the only reference to each vector is deep in the stack.
TEST_P(Resources, ProcedureRecursesAMillionDeepAndKeepsItsVectors) {
  const ProcessResult result = run(R"([
    VAR total int;
    PROC REC descend [n:int] [
      IF (eq n 0) [ SET total 0 ] [
        CONST mine (vec int) (alloc 8);
        SET (nth mine 7) n;
        CALL descend (sub n 1);
        SET total (add total (nth mine 7)) ] ];
    CALL descend 1000000;
    ECHO total ])");
  expect_output(result, "500000500000\n");
}

TEST_P(Resources, HundredMillionTailCallsTakeNoStack) {
  const ProcessResult result = run(R"([
    FUN REC count int [n:int, total:int] (if (eq n 0) total (count (sub n 1) (add total 2)));
    ECHO (count 100000000 0) ])");
  expect_output_in_little_memory(result, "200000000\n");
}

// The callee comes out of a vector, so that the calls cannot all be inlined into a loop.
TEST_P(Resources, ReturnedCallsOfDifferingArityTakeNoStack) {
  const ProcessResult result = run(R"([
    CONST next (vec (int -> int)) (alloc 2);
    FUN wide int [n:int, a:int, b:int, c:int, d:int, e:int, f:int, g:int, h:int] [
      WHILE (lt 0 n) [ RETURN ((nth next (sub n (mul 2 (div n 2)))) (sub n a)) ];
      RETURN h ];
    VAR target (int * int * int * int * int * int * int * int * int -> int);
    FUN narrow int [n:int] [ RETURN (target n 1 2 3 4 5 6 7 8) ];
    SET target wide;
    SET (nth next 0) narrow;
    SET (nth next 1) [n:int] (narrow n);
    ECHO (narrow 10000000) ])");
  expect_output_in_little_memory(result, "8\n");
}

TEST_P(Resources, LastCallsTakeNoStack) {
  const ProcessResult result = run(R"([
    VAR odd (int * int -> void);
    PROC even [n:int] [ IF (eq n 0) [ ECHO 1 ] [ CALL odd n 1 ] ];
    PROC step [n:int, by:int] [ VAR rest int; SET rest (sub n by); CALL even rest ];
    SET odd step;
    CALL even 10000000 ])");
  expect_output_in_little_memory(result, "1\n");
}

// 125,000 vectors of 10,000 cells of 8 bytes. A closure sees `last`, so each is really made.
TEST_P(Resources, TenGigabytesOfDroppedVectorsAreReclaimed) {
  const ProcessResult result = run(R"([
    VAR last (vec int);
    FUN read int [index:int] (nth last index);
    VAR i int;
    SET i 0;
    WHILE (lt i 125000) [
      SET last (alloc 10000);
      SET i (add i 1);
      SET (nth last 9999) i ];
    ECHO (read 9999) ])");
  expect_output_in_little_memory(result, "125000\n");
}

TEST_P(Resources, EndlessRecursionStopsAndKeepsItsOutput) {
  const ProcessResult result = run(R"([
    FUN REC forever int [n:int] (sub n (forever (add n 1)));
    ECHO 7;
    ECHO (forever 0) ])");
  EXPECT_EQ(result.status, 5) << result.err;
  EXPECT_EQ(result.out, "7\n");
  EXPECT_TRUE(first_error(result).ends_with("[recursion-limit]")) << result.err;
}

INSTANTIATE_TEST_SUITE_P(Engines, Resources,
                         testing::Values(Engine::Evaluator, Engine::Jit, Engine::Executable),
                         [](const auto& engine) { return name_of(engine.param); });

}  // namespace
}  // namespace aps::test
