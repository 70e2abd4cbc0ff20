// Parts in which exactly one premise of the typing rules fails.
//
// Each is a pattern whose holes are filled with well-typed expressions: # with an integer, and ?
// with a boolean. The names that patterns bind are used nowhere else.
#include <string_view>

#include "course/gen/generator.h"

namespace aps::gen {

Site Generator::random_site() {
  const bool is_command = random_.one_in(2);
  return {is_command, random_.below(is_command ? command_sites_ : integer_sites_)};
}

bool Generator::is_mistaken(bool is_command) {
  const int index = is_command ? command_sites_++ : integer_sites_++;
  return mistake_ && mistake_->is_command == is_command && mistake_->index == index;
}

Text Generator::filled(std::string_view pattern) {
  Text text;
  for (const char character : pattern) {
    if (character == '#' || character == '?') {
      text += character == '#' ? integer(1) : boolean(1);
    } else {
      text += character;
    }
  }
  return text;
}

Text Generator::mistaken_integer() {
  // Students' typers often accept these two kinds, so they come up more than their share.
  if (random_.one_in(4)) return filled("(if ? # ?)");
  if (random_.one_in(4)) return filled("([w:int] ([w:bool] (add w 1) ?) #)");
  Texts patterns{
      "unknown",
      "(add # ?)",
      "(mul ? #)",
      "(if # # #)",
      "(if (not #) # #)",
      "(if (and ? #) # #)",
      "(if (or # ?) # #)",
      "(if (eq ? #) # #)",
      "(add # ([w:int] w ?))",
      "([w:int] w # #)",
      "([w:int, k:int] w #)",
      "([w:int] (w 1) #)",
      "(add ([w:int] w #) w)",
      "(sub # [w:int] w)",
      "([w:(int -> int)] (w 1) [k:bool] 1)",
      "(add # # #)",
  };
  if (has(Level::Aps1)) patterns.emplace_back("(add # (note #))");
  if (has(Level::Aps2)) {
    patterns.insert(patterns.end(),
                    {"(len #)", "(len (alloc ?))", "(nth # #)", "(nth (alloc 1) ?)"});
    if (is_2022()) patterns.emplace_back("(len (vset (vset (alloc 2) 0 #) 1 ?))");
  }
  return filled(random_.pick(patterns));
}

Text Generator::mistaken_command() {
  if (has(Level::Aps3) && random_.one_in(2)) return mistaken_function();
  Texts patterns{
      "CONST w int ?",
      "CONST w int #; CONST w bool ?; CONST k int w",
      "FUN w bool [k:int] #",
      "FUN w int [k:int] (w k)",
      "FUN w int [k:int, k:bool] k",
      "FUN REC w int [w:int] w",
  };
  if (has(Level::Aps1)) {
    patterns.insert(
        patterns.end(),
        {"ECHO ?", "SET count ?", "SET unknown #", "IF # [ECHO #] [ECHO #]", "WHILE 0 [ECHO #]",
         "CALL note ?", "CALL note # #", "CALL count #", "FUN w int [k:int] k; CALL w #",
         "PROC w [k:int] [CALL w k]", "IF ? [CONST w int #; ECHO w] [ECHO #]; ECHO w"});
  }
  if (has(Level::Aps1) && is_2022()) {
    patterns.insert(patterns.end(),
                    {"CONST w int #; SET w #", "PROC w [k:int] [SET k #]", "VAR w (int -> int)"});
  }
  if (has_references()) {
    patterns.insert(patterns.end(),
                    {"CALL note (adr count)", "PROC w [var k:int] [SET k #]; CALL w count",
                     "PROC w [var k:int] [SET k #]; CONST k int #; CALL w (adr k)"});
  }
  if (has(Level::Aps2)) patterns.emplace_back("CONST w (vec int) (alloc 1); SET (nth w 0) ?");
  return filled(random_.pick(patterns));
}

Text Generator::mistaken_function() {
  if (random_.one_in(8)) return filled("PROC w [k:int] [RETURN #]");
  const Text body = random_.pick({
      // These four are sound, but the notes have no rule for their use of t + void.
      "IF ? [RETURN #] [IF ? [RETURN #] [ECHO k]]; RETURN #",
      "IF ? [WHILE ? [RETURN #]] [RETURN #]; RETURN #",
      "IF ? [IF ? [RETURN #] [ECHO k]; ECHO #] [ECHO #]; RETURN #",
      "WHILE (lt k 3) [WHILE true [RETURN #]; ECHO k]; RETURN #",
      "RETURN ?",
      "ECHO #",
      "IF ? [RETURN #] [ECHO #]",
      "IF ? [RETURN #] [RETURN ?]",
      "IF ? [RETURN #] [RETURN #]; RETURN #",
  });
  return filled("FUN w int [k:int] [" + body + "]; ECHO (w #)");
}

}  // namespace aps::gen
