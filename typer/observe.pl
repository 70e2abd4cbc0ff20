% Runs the typing rules as they are, and notes the type that the proof gives each expression.
% check.cpp loads the rules' clauses for expr/3 and lval/3 as expr_rule/3 and lval_rule/3.

:- nb_setval(typings, []).

%! typings(+Program, -Typings) is semidet: Typings is a list of Expression-Type.
typings(Program, Typings) :-
    prog(Program),
    b_getval(typings, Typings).

%! expr(+G, +Expression, ?T) is semidet.
expr(G, E, T) :-
    note_typing(E, T),
    expr_rule(G, E, T).

%! lval(+G, +LeftValue, ?T) is semidet.
lval(G, LValue, T) :-
    note_typing(LValue, T),
    lval_rule(G, LValue, T).

%! note_typing(+Expression, ?T) is det: T is noted as it stands, and unification completes it.
note_typing(E, T) :-
    b_getval(typings, Typings),
    b_setval(typings, [E-T|Typings]).
