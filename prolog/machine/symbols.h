// The table that gives each atom and each functor one address.
#pragma once

#include <deque>
#include <unordered_map>

#include "prolog/machine/cell.h"

namespace prolog {

class Symbols {
 public:
  Cell atom(std::string_view text) {
    auto found = by_text_.find(text);
    if (found == by_text_.end()) {
      Atom& added = atoms_.emplace_back(Atom{std::string(text)});
      found = by_text_.emplace(added.text, &added).first;
    }
    return tagged(found->second, Tag::Atom);
  }

  Cell functor(Cell name, std::size_t arity) {
    Functor*& first = atom_of(name).functors;
    for (const Functor* known = first; known != nullptr; known = known->next) {
      if (known->arity == arity) return tagged(known, Tag::Functor);
    }
    first = &functors_.emplace_back(Functor{name, arity, first});
    return tagged(first, Tag::Functor);
  }

  Cell functor(std::string_view name, std::size_t arity) { return functor(atom(name), arity); }

  // The functor of a compound, or name/0 for an atom.
  Functor& principal(Cell callable) {
    return is_atom(callable) ? as_functor(functor(callable, 0)) : functor_of(callable);
  }

  const std::deque<Atom>& atoms() const { return atoms_; }
  const std::deque<Functor>& functors() const { return functors_; }

 private:
  std::deque<Atom> atoms_;
  std::deque<Functor> functors_;
  std::unordered_map<std::string_view, const Atom*> by_text_;

 public:
  // The symbols that the system itself often needs.
  const Cell nil = atom("[]");
  const Cell truth = atom("true");
  const Cell failure = atom("fail");
  const Cell cut = atom("!");
  const Cell less = atom("<");
  const Cell greater = atom(">");
  const Cell tree = atom("t");
  const Cell cons = functor("[|]", 2);
  const Cell conjunction = functor(",", 2);
  const Cell disjunction = functor(";", 2);
  const Cell if_then = functor("->", 2);
  const Cell soft_if_then = functor("*->", 2);
  const Cell negation = functor("\\+", 1);
  const Cell rule = functor(":-", 2);
  const Cell equals = functor("=", 2);
  const Cell is = functor("is", 2);
  const Cell pair = functor("-", 2);
  const Cell indicator = functor("/", 2);
  const Cell qualified = functor(":", 2);
  const Cell braces = functor("{}", 1);
  const Cell call = functor("call", 1);
};

}  // namespace prolog
