// Where the parser stopped: the tokens around the place, what it wanted there, and the constructs
// that it had begun. This is all that the recognisers of mistakes get to see.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "frontend/diagnostic.h"
#include "frontend/dialect.h"
#include "frontend/syntax/tokens.h"

namespace aps {

enum class Wanted : std::uint8_t {
  Command,
  Expression,
  Type,
  Name,
  Target,  // of SET or `adr`
  Body,    // of a FUN
  Block,
  Parameters,
  Colon,
  Arrow,
  Closer,  // of the innermost construct, or one more of its items
  End,
};

// A Form is an expression or a target in parentheses; a Type here is one in parentheses.
enum class Construct : std::uint8_t { Block, Command, Parameters, Form, Type };

struct OpenConstruct {
  Construct kind;
  std::uint32_t offset;  // of its keyword or its bracket
};

struct ParserState {
  std::uint32_t offset = 0;  // of the first token that fits no rule
  Wanted wanted{};
  std::vector<OpenConstruct> open{};  // innermost first
};

class Stop {
 public:
  // Places count tokens from the refused one: -1 is the token before it.
  using Place = std::ptrdiff_t;

  Stop(const Source& source, Edition edition, ParserState state);

  const Source& source() const { return source_; }
  Edition edition() const { return edition_; }
  std::span<const Token> tokens() const { return tokens_; }

  // Outside the text, every token is the end.
  const Token& at(Place place) const;
  const Token& found() const { return at(0); }
  const Token& previous() const { return at(-1); }
  bool starts_line(Place place) const;

  Wanted wanted() const { return state_.wanted; }
  bool wants(Wanted what) const { return state_.wanted == what; }
  bool wants_closer_of(Construct kind) const { return wants(Wanted::Closer) && inside(kind); }

  std::span<const OpenConstruct> open() const { return state_.open; }
  // Whether the innermost open construct is of this kind, and where that construct starts.
  bool inside(Construct kind) const { return !open().empty() && open().front().kind == kind; }
  Place opening() const { return open().empty() ? 0 : place_of(open().front().offset); }
  // The keyword of the innermost open command, or the end if there is none.
  const Token& command() const;

  // The place after the word, number or bracketed group that starts at `place`.
  Place after_item(Place place) const;
  Range range(Place first, Place last) const { return {at(first).offset, at(last).range().end}; }
  // Those tokens on one line, or "…" if they are too long to be quoted.
  std::string excerpt(Place first, Place last) const;

  Label on_found(std::string text = "") const;
  // Marks the gap after the previous token, where something is missing.
  Label on_gap(std::string text) const;

 private:
  Place place_of(std::uint32_t offset) const;

  const Source& source_;
  Edition edition_;
  ParserState state_;
  std::vector<Token> tokens_;  // the last is the end
  Place refused_index_ = 0;
};

}  // namespace aps
