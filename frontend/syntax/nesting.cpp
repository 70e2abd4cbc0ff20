#include "frontend/syntax/nesting.h"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "frontend/diagnostic.h"
#include "frontend/syntax/tokens.h"

namespace aps {
namespace {

// Follows the depth token by token, in a text that need not be a program.
class DepthGauge {
 public:
  std::size_t depth() const { return depth_; }

  void read(const Token& token) {
    if (token.opens()) {
      brackets_.emplace_back();
      ++depth_;
    } else if (token.closes()) {
      close();
    } else {
      end_abstractions();
      brackets_.back().holds_parameters |= token.is(":");
      brackets_.back().in_heading |= token.is("FUN") || token.is("PROC");
    }
  }

 private:
  struct Bracket {
    std::size_t abstractions = 0;  // directly inside it, with their bodies under way
    bool holds_parameters = false;
    bool in_heading = false;  // the next parameters are a declaration's, not an abstraction's
  };

  void close() {
    end_abstractions();
    if (brackets_.size() == 1) return;
    const bool held_parameters = brackets_.back().holds_parameters;
    brackets_.pop_back();
    --depth_;
    if (!held_parameters) {
      end_abstractions();
    } else if (!std::exchange(brackets_.back().in_heading, false)) {
      ++brackets_.back().abstractions;
      ++depth_;
    }
  }

  // An expression has ended, and with it every abstraction whose body it is.
  void end_abstractions() { depth_ -= std::exchange(brackets_.back().abstractions, 0); }

  std::vector<Bracket> brackets_{Bracket{}};  // the first stands for the whole text
  std::size_t depth_ = 0;
};

}  // namespace

void check_nesting(const Source& source) {
  DepthGauge gauge;
  Scanner scanner(source.text());
  for (Token token = scanner.next(); !token.is_end(); token = scanner.next()) {
    gauge.read(token);
    if (gauge.depth() <= max_nesting) continue;
    throw Failure(
        {.code = Code::NestingLimit,
         .message = fmt::format("the program is nested more than {} levels deep", max_nesting),
         .primary = Label{token.range(), fmt::format("this opens level {}", gauge.depth())},
         .hint = "give the inner parts names, with CONST or FUN"});
  }
}

}  // namespace aps
