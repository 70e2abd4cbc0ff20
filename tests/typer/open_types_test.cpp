// A RETURN of open type is accepted exactly where a RETURN of some type would be.
#include <gtest/gtest.h>

#include <string>

#include "course/gen/random.h"
#include "frontend/diagnostic.h"
#include "frontend/parse.h"
#include "typer/prepared_typer.h"

namespace aps {
namespace {

const std::string open_value = "(nth (alloc 1) 0)";

// A block in which each `?` stands for a returned value.
std::string random_block(gen::Random& random, int depth) {
  std::string text = "[";
  for (int left = random.between(1, 2); left > 0; --left) {
    const int kind = random.below(depth > 0 ? 4 : 2);
    if (kind == 2) {
      text += "WHILE true " + random_block(random, depth - 1);
    } else if (kind == 3 || (left > 1 && depth > 0)) {
      text += "IF true " + random_block(random, depth - 1);
      text += random_block(random, depth - 1);
    } else {
      text += left > 1 ? "ECHO 1" : random.pick({"ECHO 1", "RETURN 1", "RETURN ?", "RETURN ?"});
    }
    text += left > 1 ? ";" : "]";
  }
  return text;
}

class OpenTypes : public testing::Test {
 protected:
  bool accepts(const std::string& declaration) {
    const std::string text = "[PROC p [x:int] [ECHO x]; " + declaration + "; ECHO 1]";
    Program program = parse(std::make_shared<Source>("t.aps", text), {});
    try {
      typer_.check(std::move(program));
      return true;
    } catch (const Failure& failure) {
      EXPECT_FALSE(failure.diagnostics().empty()) << text;
      return false;
    }
  }

  bool accepts_some_types(const std::string& declaration) {
    const std::size_t hole = declaration.find('?');
    if (hole == std::string::npos) return accepts(declaration);
    return accepts_some_types(std::string(declaration).replace(hole, 1, "1")) ||
           accepts_some_types(std::string(declaration).replace(hole, 1, "(p 1)"));
  }

  bool accepts_open_types(std::string declaration) {
    for (std::size_t hole = 0; (hole = declaration.find('?')) != std::string::npos;) {
      declaration.replace(hole, 1, open_value);
    }
    return accepts(declaration);
  }

 private:
  PreparedTyper typer_{Edition::Of2018, std::size_t{1} << 30U};
};

TEST_F(OpenTypes, AgreeWithTryingEveryChoice) {
  gen::Random random(1);
  int accepted = 0;
  constexpr int programs = 150;
  for (int count = 0; count < programs; ++count) {
    const std::string head = random.one_in(8) ? "PROC f [x:int] " : "FUN f int [x:int] ";
    const std::string declaration = head + random_block(random, 2);
    const bool expected = accepts_some_types(declaration);
    EXPECT_EQ(accepts_open_types(declaration), expected) << declaration;
    accepted += expected ? 1 : 0;
  }
  EXPECT_GT(accepted, programs / 5);
  EXPECT_LT(accepted, programs * 4 / 5);
}

TEST_F(OpenTypes, AreNotTriedOneByOne) {
  std::string start = "FUN f int [x:int] [";
  for (int count = 0; count < 100; ++count) start += "IF true [RETURN ?] [ECHO 1];";
  EXPECT_TRUE(accepts_open_types(start + "RETURN 1]"));
  EXPECT_FALSE(accepts_open_types(start + "ECHO 1]"));
  EXPECT_FALSE(accepts_open_types(start + "RETURN true]"));
}

}  // namespace
}  // namespace aps
