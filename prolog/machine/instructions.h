// The instruction set. An instruction is an opcode word followed by its operand words.
#pragma once

#include <deque>
#include <vector>

#include "prolog/machine/cell.h"

namespace prolog {

using Word = std::uint64_t;

// Where a value is kept: a machine register, or a slot of the current frame.
// Argument i of a call is register i.
using Place = Word;
constexpr Place in_register(std::size_t index) { return index << 1; }
constexpr Place in_frame(std::size_t index) { return index << 1 | 1; }
constexpr bool is_in_frame(Place place) { return (place & 1) != 0; }
constexpr std::size_t place_index(Place place) { return place >> 1; }

// A `label` is a distance in words from its instruction; in a test, zero means "backtrack".
// A `live` operand points to a Liveness. It ends every instruction that control comes back to,
// so that the word before any continuation describes its frame.
enum class Op : Word {
  Move,         // to, from
  PutVariable,  // to
  PutConstant,  // to, cell
  PutBox,       // to, pointer to a box to copy
  PutCompound,  // to, functor; the Unify instructions that follow write the arguments
  GetValue,     // place, place
  GetConstant,  // place, cell
  GetCompound,  // place, functor; the Unify instructions read or write the arguments
  // One for each argument. The compound's own instruction runs them.
  UnifyVariable,  // to
  UnifyValue,     // place
  UnifyConstant,  // cell

  Allocate,     // number of slots
  Deallocate,   //
  Call,         // predicate, live
  Execute,      // predicate
  Proceed,      //
  CallBuiltin,  // predicate, count, that many places
  Wake,         // live; runs the hooks of attributed variables bound since the last call

  SaveEntryChoice,  // to; the choice that the clause's own cut goes back to
  SaveChoice,       // to
  Cut,              // place of a saved choice
  Disable,          // place of a saved choice; the soft cut
  Try,              // label of the other branch, which a live word precedes
  Jump,             // label
  Fail,             //

  TestType,     // label, mask of TypeBit, place
  TestOrder,    // label, mask of OrderBit, place, place
  TestNumbers,  // label, mask of OrderBit, place, place
  Evaluate,     // to, place
  Add,          // to, place, place, evaluable
  Subtract,     // the same
  Multiply,     // the same
  Apply,        // the same, for any other function

  // The compiler emits none of these.
  RetryClause,   // the alternative of a choice between clauses
  RetryInspect,  // the same, within clause/2 or retract/1
  RetryBranch,   // the alternative of a Try
  Discard,       // the alternative of a choice that only marks a place
  Inspect,       // the body of '$clause'/3
  MetaCall,      // number of extra arguments; the body of call/N
  Throw,         // the body of throw/1
  EnterCatch,    //
  LeaveCatch,    //
  Resume,        // goes back to the code that Wake or a call suspended
  Succeed,       // leaves the run loop
  GiveUp,        // the alternative of a barrier; leaves the run loop
};

constexpr Word word(Op op) { return static_cast<Word>(op); }
inline Word word(const void* pointer) { return reinterpret_cast<Word>(pointer); }

enum OrderBit : unsigned { LessBit = 1, EqualBit = 2, GreaterBit = 4 };

constexpr OrderBit order_bit(int order) {
  if (order == 0) return EqualBit;
  return order < 0 ? LessBit : GreaterBit;
}

// The places that hold a value which may still be needed. A null Liveness means every slot.
struct Liveness {
  std::vector<Place> places;
  bool has_frame;
};

struct Code {
  std::vector<Word> words;
  std::deque<Liveness> liveness;
  std::vector<std::vector<Cell>> boxes;
  std::size_t registers = 0;
};

}  // namespace prolog
