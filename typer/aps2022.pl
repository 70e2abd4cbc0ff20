% The typing rules of APS0 to APS3 in the 2022 edition: those of common.pl, and the ones below.
%
%   aps parse --edition 2022 program.aps | swipl -s aps2022.pl -g main_stdin
%
% This edition tells a variable from a constant: the context gives it a type ref(T). No program can
% write that type, and no expression has it.

:- include(common).

%! expr(+G, +Expression, ?T) is semidet.

% (IDR, IDV) A name is looked up in the context.
expr(G, id(X), T) :-
    lookup(G, X, Bound),
    read_as(Bound, T).
% (VSET) Writing a T into a vector of T gives that vector.
expr(G, vset(Vector, Index, Value), vec(T)) :-
    expr(G, Vector, vec(T)),
    expr(G, Index, int),
    expr(G, Value, T).

%! read_as(+Bound, ?T) is semidet: reading a name that is bound to Bound gives a T.

% (IDR) A variable gives what its cell holds.
read_as(ref(Held), T) :- !,
    T = Held.
% (IDV) Any other name gives its own value.
read_as(T, T).

%! dec(+G, +Declaration, -G1) is semidet.

% (VAR) A variable holds an integer or a boolean.
dec(G, var(X, T), G1) :-
    storable(T),
    extend(G, X, ref(T), G1).

%! storable(+T) is semidet.
storable(int).
storable(bool).

%! parameter(+Param, -X, ?T) is semidet: a var parameter is a variable of any type.
parameter(vararg(X, T), X, ref(T)).

%! lval(+G, +LeftValue, ?T) is semidet.

% (LVAR) Only a variable can be assigned,
lval(G, id(X), T) :-
    lookup(G, X, Bound),
    variable(Bound, T).
% (LNTH) or a cell of any vector.
lval(G, nth(Vector, Index), T) :-
    expr(G, Vector, vec(T)),
    expr(G, Index, int).

%! variable(+Bound, ?T) is semidet: a name that is bound to Bound is a variable of type T.
variable(ref(T), T).

%! argument(+G, +Argument, ?T) is semidet.

% (REF) An address fits a var parameter.
argument(G, adr(LValue), Type) :- !,
    lval(G, LValue, T),
    Type = ref(T).
% (VAL) Nothing else does, not even an expression that could have any type.
argument(G, E, T) :-
    expr(G, E, T),
    \+ is_reference(T).

%! is_reference(?T) is semidet.
is_reference(T) :-
    nonvar(T),
    T = ref(_).
