// What `aps gen` promises of its programs.
#include <gtest/gtest.h>

#include <map>

#include "interp/variants.h"
#include "tests/gen/outcome.h"
#include "tests/support/process.h"
#include "typer/check.h"

namespace aps::test {
namespace {

std::size_t type_errors(const gen::Request& request, const Variants& variants = {}) {
  Program program = parse_as(gen::generate(request), request);
  try {
    check_types(std::move(program), prolog::Engine::default_memory_limit, variants);
    return 0;
  } catch (const Failure& failure) {
    return failure.diagnostics().size();
  }
}

TEST(Generator, BreaksExactlyOnePremise) {
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    gen::Request request = mixed_request(seed);
    request.ill_typed = true;
    EXPECT_EQ(type_errors(request), 1U) << command_for(request);
  }
}

TEST(Generator, UsesEveryConstructOfALevel) {
  const std::map<Level, std::vector<std::string>> constructs{
      {Level::Aps0,
       {"CONST", "FUN REC", "ECHO", "(if ", "(and ", "(or ", "(not ", "(eq ", "(lt ", "(add ",
        "(sub ", "(mul ", "(div ", "true", "false", " * ", "(["}},
      {Level::Aps1, {"VAR", "SET", "IF", "WHILE", "CALL", "PROC REC", "-> void)"}},
      {Level::Aps1a, {"var ", "(adr "}},
      {Level::Aps2, {"(alloc ", "(len ", "(vset ", "SET (nth (nth ", "(vec (vec "}},
      {Level::Aps3, {"RETURN", "(adr (nth "}},
  };
  for (const auto& [level, words] : constructs) {
    std::string all;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
      all += gen::generate({.seed = seed, .edition = Edition::Of2022, .level = level, .size = 40});
    }
    for (const std::string& word : words) EXPECT_NE(all.find(word), std::string::npos) << word;
  }
}

bool tells_apart(gen::Request request, const Variants& variants) {
  constexpr std::uint64_t step_limit = 200'000;
  const Program program = parse_as(gen::generate(request), request);
  if (run_rules(program, variants, step_limit).text() != run_rules(program).text()) return true;
  request.ill_typed = true;
  return type_errors(request, variants) == 0;
}

TEST(Generator, TellsEveryVariantFromTheStandard) {
  for (const std::string& name : interp::shipped_variants()) {
    const Variants variants = interp::load_variants({name});
    bool found = false;
    for (std::uint64_t seed = 1; seed <= 60 && !found; ++seed) {
      found = tells_apart({.seed = seed, .edition = mixed_request(seed).edition}, variants);
    }
    EXPECT_TRUE(found) << name;
  }
}

// A recursion would not end if a declaration hid its counter, whose name is n and a number.
TEST(Generator, NeverHidesTheCounterOfARecursion) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    const std::string text = gen::generate({.seed = seed, .level = Level::Aps1, .size = 60});
    EXPECT_EQ(text.find("CONST n"), std::string::npos) << seed;
    EXPECT_EQ(text.find("VAR n"), std::string::npos) << seed;
  }
}

// The fingerprint changes with the generator, but never with the compiler or the platform.
TEST(Generator, GivesTheSameTextEverywhere) {
  std::uint32_t fingerprint = 0;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    gen::Request request = mixed_request(seed);
    request.ill_typed = seed % 5 == 0;
    for (const unsigned char byte : gen::generate(request)) {
      if (byte > ' ') fingerprint = fingerprint * 31 + byte;
    }
  }
  EXPECT_EQ(fingerprint, 2997123326U);
}

TEST(GenCommand, PassesItsOptionsOn) {
  const ProcessResult result = run_aps(
      {"gen", "--seed", "9", "--size", "5", "--edition", "2022", "--level", "2", "--ill-typed"});
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, gen::generate({9, Edition::Of2022, Level::Aps2, 5, true}));
  EXPECT_NE(run_aps({"gen", "--seed", "1"}).out, run_aps({"gen", "--seed", "2"}).out);
  EXPECT_EQ(run_aps({"gen", "--size", "0"}).status, 2);
}

}  // namespace
}  // namespace aps::test
