// Every engine does the same with a generated program.
//
// APS_GEN_COUNT and APS_GEN_FIRST_SEED choose the programs of a longer campaign.
#include <gtest/gtest.h>

#include <cstdlib>
#include <exception>
#include <iostream>
#include <map>

#include "codegen/runtime/host.h"
#include "frontend/print/format.h"
#include "tests/gen/outcome.h"
#include "typer/check.h"

namespace aps::test {
namespace {

std::uint64_t number_from(const char* variable, std::uint64_t otherwise) {
  const char* value = std::getenv(variable);
  return value == nullptr ? otherwise : std::stoull(value);
}

// A crash or a hang ends the process, whose last words then name the program.
class LastWords {
 public:
  explicit LastWords(const std::string& command) : words_("crashed or hung: " + command + "\n") {
    const char* words = words_.c_str();
    runtime::set_stop_messages({words, words, words, words, words});
    runtime::set_timeout(120);
  }

  ~LastWords() {
    runtime::set_timeout(0);
    const char* words = "stopped\n";
    runtime::set_stop_messages({words, words, words, words, words});
  }

 private:
  std::string words_;
};

// Another layout of the same tokens.
std::string on_one_line(std::string text) {
  for (char& character : text) character = character == '\n' ? ' ' : character;
  return text;
}

// Gives the code of the error that stopped the program, or "end".
std::string expect_agreement(const gen::Request& request) {
  const std::string text = gen::generate(request);
  const CheckedProgram checked = check_types(parse_as(text, request));
  EXPECT_EQ(format_program(parse_as(on_one_line(text), request)), text);

  const Outcome expected = run_evaluator(checked);
  EXPECT_EQ(run_rules(checked.program()).text(), expected.text());
  EXPECT_EQ(run_native(checked, codegen::Optimisation::O0).text(), expected.text());
  EXPECT_EQ(run_native(checked, codegen::Optimisation::O2).text(), expected.text());
  return expected.error.empty() ? "end" : expected.error.substr(0, expected.error.find(' '));
}

TEST(Differential, EnginesAgree) {
  const std::uint64_t first = number_from("APS_GEN_FIRST_SEED", 1);
  const std::uint64_t count = number_from("APS_GEN_COUNT", 200);
  std::map<std::string, std::uint64_t> endings;
  runtime::run_on_large_stack([&] {
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
      const gen::Request request = mixed_request(seed);
      SCOPED_TRACE(command_for(request));
      const LastWords last_words(command_for(request));
      try {
        ++endings[expect_agreement(request)];
      } catch (const std::exception& error) {
        ADD_FAILURE() << error.what();
      }
    }
    return 0;
  });
  for (const auto& [ending, programs] : endings) std::cout << ending << ": " << programs << '\n';
  // A few seeds say nothing of shares.
  if (count < 200) return;
  EXPECT_GT(endings["end"], count * 3 / 4);
  EXPECT_LT(endings["end"], count);
}

}  // namespace
}  // namespace aps::test
