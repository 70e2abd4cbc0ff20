// The flags that a program may change with set_prolog_flag/2. The defaults are SWI-Prolog's.
#pragma once

namespace prolog {

// What "text" is read as.
enum class DoubleQuotes { Codes, Chars, Atom, String };

// What a call to an unknown predicate does.
enum class Unknown { Error, Fail, Warning };

struct Flags {
  bool iso = false;  // Where ISO and SWI-Prolog disagree, follow ISO.
  bool debug = false;
  DoubleQuotes double_quotes = DoubleQuotes::String;
  Unknown unknown = Unknown::Error;
};

}  // namespace prolog
