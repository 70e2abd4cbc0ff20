% Takeuchi's function: arithmetic, deep recursion, and a choice at each call.

%! tak(+X, +Y, +Z, -Value) is det: the function, with one clause for each case.
tak(X, Y, Z, Z) :- X =< Y, !.
tak(X, Y, Z, Value) :-
    X1 is X - 1, tak(X1, Y, Z, A),
    Y1 is Y - 1, tak(Y1, Z, X, B),
    Z1 is Z - 1, tak(Z1, X, Y, C),
    tak(A, B, C, Value).

%! main is det: prints one value.
main :-
    forall(between(1, 15, _), tak(18, 12, 6, _)),
    tak(18, 12, 6, Value),
    write(Value), nl.
