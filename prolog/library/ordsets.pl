% Sets as lists in the standard order, without duplicates.

%! list_to_ord_set(+List, -Set) is det: the set of the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%! is_ordset(@Term) is semidet: Term is such a set.
is_ordset(Term) :- is_list(Term), sort(Term, Sorted), Term == Sorted.

%! ord_empty(?Set) is semidet: Set has no element.
ord_empty([]).

%! ord_memberchk(@Element, +Set) is semidet: Element is in Set.
ord_memberchk(Element, [Head|Tail]) :-
    ( Element @> Head -> ord_memberchk(Element, Tail) ; Element == Head ).

%! ord_union(+First, +Second, -Union) is det: the elements of either.
ord_union(First, Second, Union) :- append(First, Second, All), sort(All, Union).

%! ord_union(+Sets, -Union) is det: the elements of any.
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_add_element(+Set, +Element, -New) is det: Set, with Element.
ord_add_element(Set, Element, New) :- sort([Element|Set], New).

%! ord_del_element(+Set, +Element, -New) is det: Set, without Element.
ord_del_element(Set, Element, New) :- ord_subtract(Set, [Element], New).

%! ord_subtract(+First, +Second, -Only) is det: the elements of First that are not in Second.
ord_subtract(First, Second, Only) :- '$ord_split'(First, Second, _, Only).

%! ord_intersection(+First, +Second, -Common) is det: the elements of both.
ord_intersection(First, Second, Common) :- '$ord_split'(First, Second, Common, _).

%! ord_subset(+Part, +Whole) is semidet: each element of Part is in Whole.
ord_subset(Part, Whole) :- ord_subtract(Part, Whole, []).

%! ord_disjoint(+First, +Second) is semidet: no element is in both.
ord_disjoint(First, Second) :- ord_intersection(First, Second, []).

%! ord_intersect(+First, +Second) is semidet: some element is in both.
ord_intersect(First, Second) :- \+ ord_disjoint(First, Second).

%! ord_intersection(+Sets, -Common) is det: the elements of all.
ord_intersection([], []).
ord_intersection([First|Others], Common) :- foldl('$ord_common', Others, First, Common).

%! '$ord_common'(+First, +Second, -Common) is det: ord_intersection/3, whatever a program defines.
'$ord_common'(First, Second, Common) :- ord_intersection(First, Second, Common).

%! ord_union(+First, +Second, -Union, -New) is det: New is the elements of Second alone.
ord_union(First, Second, Union, New) :-
    ord_union(First, Second, Union), ord_subtract(Second, First, New).

%! ord_symdiff(+First, +Second, -Either) is det: the elements of just one.
ord_symdiff(First, Second, Either) :-
    ord_subtract(First, Second, Left), ord_subtract(Second, First, Right),
    ord_union(Left, Right, Either).

%! ord_selectchk(+Element, +Set, -Rest) is semidet: Set has Element, and Rest.
ord_selectchk(Element, Set, Rest) :- '$ord_split'(Set, [Element], [_], Rest).

%! ord_seteq(+First, +Second) is semidet: the sets have the same elements.
ord_seteq(First, Second) :- First == Second.

%! '$ord_split'(+First, +Second, -Common, -Only) is det: splits First by membership of Second.
'$ord_split'([], _, [], []).
'$ord_split'([X|Xs], Second, Common, Only) :-
    (   Second = [Y|Ys], Y @=< X
    ->  (   Y == X -> Common = [X|Rest], '$ord_split'(Xs, Ys, Rest, Only)
        ;   '$ord_split'([X|Xs], Ys, Common, Only)
        )
    ;   Only = [X|Rest], '$ord_split'(Xs, Second, Common, Rest)
    ).
