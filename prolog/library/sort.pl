% Sorting by an order that the program gives.

%! predsort(:Compare, +List, -Sorted) is semidet: merge sort; of elements that are =, keeps one.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    ( Length =:= 0 -> Sorted = [] ; '$sort_front'(Length, Compare, List, Sorted, []) ).

%! '$sort_front'(+Count, :Compare, +List, -Sorted, -Rest) is semidet: sorts the first Count.
'$sort_front'(Count, Compare, List, Sorted, Rest) :-
    (   Count =:= 1
    ->  List = [Only|Rest], Sorted = [Only]
    ;   Half is Count // 2, Others is Count - Half,
        '$sort_front'(Half, Compare, List, Left, Middle),
        '$sort_front'(Others, Compare, Middle, Right, Rest),
        '$merge_runs'(Left, Right, Compare, Sorted)
    ).

%! '$merge_runs'(+Left, +Right, :Compare, -Merged) is semidet: merges two sorted lists.
'$merge_runs'([], Right, _, Right).
'$merge_runs'([X|Xs], Right, Compare, Merged) :-
    (   Right = [Y|Ys]
    ->  once(call(Compare, Order, X, Y)),
        (   Order == (<) -> Merged = [X|Rest], '$merge_runs'(Xs, Right, Compare, Rest)
        ;   Order == (>) -> Merged = [Y|Rest], '$merge_runs'([X|Xs], Ys, Compare, Rest)
        ;   Order == (=) -> '$merge_runs'([X|Xs], Ys, Compare, Merged)
        )
    ;   Merged = [X|Xs]
    ).
