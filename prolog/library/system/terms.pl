% Unification, type tests, comparison and arithmetic.
% The compiler turns each body below into one instruction; the clauses serve call/N.

%! var(@Term) is semidet: Term is an unbound variable.
var(Term) :- var(Term).

%! nonvar(@Term) is semidet: Term is not an unbound variable.
nonvar(Term) :- nonvar(Term).

%! atom(@Term) is semidet: Term is an atom.
atom(Term) :- atom(Term).

%! integer(@Term) is semidet: Term is an integer.
integer(Term) :- integer(Term).

%! float(@Term) is semidet: Term is a float.
float(Term) :- float(Term).

%! number(@Term) is semidet: Term is an integer or a float.
number(Term) :- number(Term).

%! string(@Term) is semidet: Term is a string.
string(Term) :- string(Term).

%! atomic(@Term) is semidet: Term is bound, and not compound.
atomic(Term) :- atomic(Term).

%! compound(@Term) is semidet: Term is compound.
compound(Term) :- compound(Term).

%! callable(@Term) is semidet: Term is an atom or a compound.
callable(Term) :- callable(Term).

%! '='(?X, ?Y) is semidet: the terms unify.
X = Y :- X = Y.

%! '=='(@X, @Y) is semidet: the terms are identical.
X == Y :- X == Y.

%! '\=='(@X, @Y) is semidet: the terms are not identical.
X \== Y :- X \== Y.

%! '@<'(@X, @Y) is semidet: X comes before Y in the standard order.
X @< Y :- X @< Y.

%! '@>'(@X, @Y) is semidet: X comes after Y.
X @> Y :- X @> Y.

%! '@=<'(@X, @Y) is semidet: X does not come after Y.
X @=< Y :- X @=< Y.

%! '@>='(@X, @Y) is semidet: X does not come before Y.
X @>= Y :- X @>= Y.

%! '=:='(+X, +Y) is semidet: the values are equal.
X =:= Y :- X =:= Y.

%! '=\='(+X, +Y) is semidet: the values differ.
X =\= Y :- X =\= Y.

%! '<'(+X, +Y) is semidet: the value of X is less.
X < Y :- X < Y.

%! '>'(+X, +Y) is semidet: the value of X is greater.
X > Y :- X > Y.

%! '=<'(+X, +Y) is semidet: the value of X is not greater.
X =< Y :- X =< Y.

%! '>='(+X, +Y) is semidet: the value of X is not less.
X >= Y :- X >= Y.

%! is(?Value, +Expression) is semidet: Expression evaluates to Value.
Value is Expression :- Value is Expression.

%! '\='(@X, @Y) is semidet: the terms do not unify.
X \= Y :- \+ X = Y.

%! unify_with_occurs_check(?X, ?Y) is semidet: the terms unify into a finite tree.
unify_with_occurs_check(X, Y) :- X = Y, acyclic_term(X).

%! subsumes_term(@General, @Specific) is semidet: Specific is an instance of General.
subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before), General = Specific,
            term_variables(Before, After), Before == After ).

%! arg(?Number, +Compound, ?Argument) is nondet: Argument has that Number, counting from 1.
arg(Number, Compound, Argument) :-
    (   var(Number), compound(Compound), \+ '$iso'
    ->  functor(Compound, _, Arity), between(1, Arity, Number)
    ;   true
    ),
    '$arg'(Number, Compound, Argument).
