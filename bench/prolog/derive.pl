% Symbolic derivation: indexing on functors, cuts, and building terms.

%! d(+Expression, +X, -Derivative) is det: derives with respect to the atom X.
d(U + V, X, DU + DV) :- !, d(U, X, DU), d(V, X, DV).
d(U - V, X, DU - DV) :- !, d(U, X, DU), d(V, X, DV).
d(U * V, X, DU * V + U * DV) :- !, d(U, X, DU), d(V, X, DV).
d(U / V, X, (DU * V - U * DV) / (V * V)) :- !, d(U, X, DU), d(V, X, DV).
d(U ^ N, X, N * U ^ M * DU) :- !, M is N - 1, d(U, X, DU).
d(exp(U), X, exp(U) * DU) :- !, d(U, X, DU).
d(log(U), X, DU / U) :- !, d(U, X, DU).
d(X, X, 1) :- !.
d(_, _, 0).

%! third(-Derivative) is det: the third derivative of a sample.
third(D3) :-
    d((x ^ 5 + 3 * x) * log(x * x + 1) / (exp(x) - x ^ 4), x, D1),
    d(D1, x, D2),
    d(D2, x, D3).

%! leaves(+Term, -Count) is det: counts the atoms and numbers.
leaves(Term, 1) :- atomic(Term), !.
leaves(Term, Count) :-
    Term =.. [_|Arguments],
    maplist(leaves, Arguments, Counts),
    sum_list(Counts, Count).

%! main is det: prints the size of the derivative.
main :-
    forall(between(1, 3000, _), third(_)),
    third(Derivative),
    leaves(Derivative, Count),
    write(Count), nl.
