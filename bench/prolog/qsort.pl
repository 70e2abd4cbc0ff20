% Quicksort of 20,000 pseudo-random numbers: comparisons that the processor cannot predict.

%! numbers(+Count, +Seed, -List) is det: draws from a linear congruential generator.
numbers(0, _, []) :- !.
numbers(Count, Seed, [Next|List]) :-
    Next is Seed * 48271 mod 2147483647,
    Left is Count - 1,
    numbers(Left, Next, List).

%! split(+List, +Pivot, -Low, -High) is det: parts the elements around the pivot.
split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).

%! qsort(+List, -Sorted, +Tail) is det: sorts into a difference list.
qsort([], Tail, Tail).
qsort([Pivot|Xs], Sorted, Tail) :-
    split(Xs, Pivot, Low, High),
    qsort(Low, Sorted, [Pivot|Middle]),
    qsort(High, Middle, Tail).

%! main is semidet: checks the order, and prints the least number.
main :-
    numbers(20000, 1, List),
    forall(between(1, 4, _), qsort(List, _, [])),
    qsort(List, Sorted, []),
    msort(List, Sorted),
    Sorted = [Least|_],
    write(Least), nl.
