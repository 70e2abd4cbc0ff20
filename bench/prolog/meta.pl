% A meta-interpreter that runs Ackermann's function and counts its steps: clause/2 and call/1.

:- dynamic(ackermann/3).

%! ackermann(+M, +N, -Value) is det: the program that is interpreted.
ackermann(0, N, Value) :- Value is N + 1.
ackermann(M, 0, Value) :- M > 0, M1 is M - 1, ackermann(M1, 1, Value).
ackermann(M, N, Value) :-
    M > 0, N > 0, M1 is M - 1, N1 is N - 1,
    ackermann(M, N1, Inner),
    ackermann(M1, Inner, Value).

%! primitive(+Goal) is semidet: the goal is left to the system.
primitive(_ is _).
primitive(_ > _).

%! prove(+Goal, +Steps0, -Steps) is nondet: solves, counting the clauses used.
prove(true, Steps, Steps) :- !.
prove((First, Second), Steps0, Steps) :-
    !,
    prove(First, Steps0, Steps1),
    prove(Second, Steps1, Steps).
prove(Goal, Steps, Steps) :- primitive(Goal), !, call(Goal).
prove(Goal, Steps0, Steps) :-
    clause(Goal, Body),
    Steps1 is Steps0 + 1,
    prove(Body, Steps1, Steps).

%! main is det: prints the value and the number of steps.
main :-
    forall(between(1, 10, _), prove(ackermann(3, 4, _), 0, _)),
    once(prove(ackermann(3, 4, Value), 0, Steps)),
    write(Value-Steps), nl.
