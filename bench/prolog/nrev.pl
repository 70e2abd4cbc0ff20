% Naive reverse of a list of 400 numbers: calls, indexing and list cells, with no choice.

%! concatenate(+Front, +Back, -Whole) is det: joins two lists.
concatenate([], Back, Back).
concatenate([X|Front], Back, [X|Whole]) :- concatenate(Front, Back, Whole).

%! nrev(+List, -Reversed) is det: reverses in quadratic time.
nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), concatenate(Rest, [X], Reversed).

%! main is det: prints the start of the reversed list.
main :-
    numlist(1, 400, List),
    forall(between(1, 100, _), nrev(List, _)),
    nrev(List, [A, B, C|_]),
    write([A, B, C]), nl.
