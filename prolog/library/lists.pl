% Lists.

%! append(?Front, ?Back, ?Whole) is nondet: Whole is Front followed by Back.
append([], Back, Back).
append([Head|Front], Back, [Head|Whole]) :- append(Front, Back, Whole).

%! append(+Lists, ?Whole) is det: Whole is the Lists, end to end.
append(Lists, Whole) :- must_be(list, Lists), '$append_all'(Lists, Whole).

%! '$append_all'(+Lists, ?Whole) is det: the same, for a checked list.
'$append_all'([], []).
'$append_all'([List|Lists], Whole) :- append(List, Rest, Whole), '$append_all'(Lists, Rest).

%! member(?Element, ?List) is nondet: Element is in List; the last one leaves no choice.
member(Element, [Head|Tail]) :- '$member'(Tail, Head, Element).

%! '$member'(?Tail, ?Head, ?Element) is nondet: Element is Head, or is in Tail.
'$member'(_, Element, Element).
'$member'([Head|Tail], _, Element) :- '$member'(Tail, Head, Element).

%! memberchk(?Element, ?List) is semidet: the first solution of member/2.
memberchk(Element, [Head|Tail]) :- ( Element = Head -> true ; memberchk(Element, Tail) ).

%! reverse(+List, ?Reversed) is det: the same elements, from last to first.
reverse(List, Reversed) :- '$reverse'(List, [], Reversed).

%! '$reverse'(+List, +Seen, ?Reversed) is det: Reversed is List reversed, followed by Seen.
'$reverse'([], Reversed, Reversed).
'$reverse'([Head|Tail], Seen, Reversed) :- '$reverse'(Tail, [Head|Seen], Reversed).

%! nth0(?Index, ?List, ?Element) is nondet: Element is at Index, counting from 0.
nth0(Index, List, Element) :- '$nth'(0, Index, List, Element).

%! nth1(?Index, ?List, ?Element) is nondet: Element is at Index, counting from 1.
nth1(Index, List, Element) :- '$nth'(1, Index, List, Element).

%! '$nth'(+First, ?Index, ?List, ?Element) is nondet: Element is at Index, counting from First.
'$nth'(First, Index, [Head|Tail], Element) :-
    (   Index == First -> Element = Head
    ;   var(Index), Index = First, Element = Head
    ;   ( var(Index) -> true ; '$must_be_integer'(Index), Index > First ),
        Next is First + 1,
        '$nth'(Next, Index, Tail, Element)
    ).

%! last(?List, ?Last) is nondet: Last ends List.
last([Head|Tail], Last) :- '$last'(Tail, Head, Last).

%! '$last'(?Tail, ?Head, ?Last) is nondet: Last ends [Head|Tail].
'$last'([], Last, Last).
'$last'([Head|Tail], _, Last) :- '$last'(Tail, Head, Last).

%! select(?Element, ?List, ?Rest) is nondet: Rest is List without one occurrence of Element.
select(Element, [Element|Rest], Rest).
select(Element, [Head|Tail], [Head|Rest]) :- select(Element, Tail, Rest).

%! selectchk(?Element, +List, ?Rest) is semidet: the first solution of select/3.
selectchk(Element, List, Rest) :- select(Element, List, Found), !, Rest = Found.

%! same_length(?First, ?Second) is nondet: the lists are equally long.
same_length([], []).
same_length([_|First], [_|Second]) :- same_length(First, Second).

%! permutation(?List, ?Permuted) is nondet: the same elements, in any order.
permutation(List, Permuted) :- same_length(List, Permuted), '$permutation'(List, Permuted).

%! '$permutation'(+List, ?Permuted) is nondet: the same, once the length is known.
'$permutation'([], []).
'$permutation'(List, [Head|Tail]) :- select(Head, List, Rest), '$permutation'(Rest, Tail).

%! subtract(+List, +Unwanted, -Rest) is det: Rest is the elements of List not in Unwanted.
subtract([], _, []).
subtract([Head|Tail], Unwanted, Rest) :-
    ( memberchk(Head, Unwanted) -> Rest = Others ; Rest = [Head|Others] ),
    subtract(Tail, Unwanted, Others).

%! numlist(+Low, +High, -List) is semidet: List is Low, Low + 1, ..., High.
numlist(Low, High, List) :-
    '$must_be_integer'(Low), '$must_be_integer'(High), Low =< High,
    '$numlist'(Low, High, List).

%! '$numlist'(+Low, +High, -List) is det: the same, for checked bounds.
'$numlist'(Low, High, [Low|Tail]) :-
    ( Low =:= High -> Tail = [] ; Next is Low + 1, '$numlist'(Next, High, Tail) ).

%! sum_list(+Numbers, -Sum) is det: adds the Numbers.
sum_list(Numbers, Sum) :- '$sum_list'(Numbers, 0, Sum).

%! '$sum_list'(+Numbers, +Start, -Sum) is det: adds the Numbers to Start.
'$sum_list'([], Sum, Sum).
'$sum_list'([Number|Rest], Start, Sum) :- Next is Start + Number, '$sum_list'(Rest, Next, Sum).

%! sumlist(+Numbers, -Sum) is det: the older name of sum_list/2.
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).

%! max_list(+Numbers, -Max) is semidet: the greatest number.
max_list([First|Others], Max) :- foldl('$greater_number', Others, First, Max).

%! '$greater_number'(+X, +Y, -Max) is det: the greater of the two.
'$greater_number'(X, Y, Max) :- Max is max(Y, X).

%! min_list(+Numbers, -Min) is semidet: the least number.
min_list([First|Others], Min) :- foldl('$lesser_number', Others, First, Min).

%! '$lesser_number'(+X, +Y, -Min) is det: the lesser of the two.
'$lesser_number'(X, Y, Min) :- Min is min(Y, X).

%! max_member(-Max, +List) is semidet: the last element in the standard order.
max_member(Max, List) :- msort(List, Sorted), last(Sorted, Max).

%! min_member(-Min, +List) is semidet: the first element in the standard order.
min_member(Min, List) :- msort(List, [Min|_]).

%! max_member(:AtMost, -Max, +List) is semidet: the greatest element, in the order AtMost.
max_member(AtMost, Max, [First|Others]) :- foldl('$greater_by'(AtMost), Others, First, Max).

%! '$greater_by'(:AtMost, +New, +Old, -Max) is det: New, unless it is at most Old.
'$greater_by'(AtMost, New, Old, Max) :- ( call(AtMost, New, Old) -> Max = Old ; Max = New ).

%! min_member(:AtMost, -Min, +List) is semidet: the least element, in the order AtMost.
min_member(AtMost, Min, [First|Others]) :- foldl('$lesser_by'(AtMost), Others, First, Min).

%! '$lesser_by'(:AtMost, +New, +Old, -Min) is det: Old, if it is at most New.
'$lesser_by'(AtMost, New, Old, Min) :- ( call(AtMost, Old, New) -> Min = Old ; Min = New ).

%! proper_length(@List, -Length) is semidet: length/2, which fails unless List is a list.
proper_length(List, Length) :- is_list(List), length(List, Length).

%! prefix(?Front, ?Whole) is nondet: Whole begins with Front.
prefix(Front, Whole) :- append(Front, _, Whole).

%! nextto(?X, ?Y, ?List) is nondet: Y follows X in List.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Tail]) :- nextto(X, Y, Tail).

%! select(?Old, ?Olds, ?New, ?News) is nondet: News is Olds with one Old replaced by New.
select(Old, [Old|Tail], New, [New|Tail]).
select(Old, [Head|Olds], New, [Head|News]) :- select(Old, Olds, New, News).

%! selectchk(?Old, ?Olds, ?New, ?News) is semidet: the first solution of select/4.
selectchk(Old, Olds, New, News) :- select(Old, Olds, New, News), !.

%! nth0(?Index, ?List, ?Element, ?Rest) is nondet: Rest is List without the Element at Index.
nth0(Index, List, Element, Rest) :-
    ( var(Index) -> true ; must_be(nonneg, Index), length(Front, Index) ),
    '$split_around'(Front, List, Element, Rest),
    length(Front, Index).

%! '$split_around'(?Front, ?List, ?Element, ?Rest) is nondet: Element follows Front in List.
'$split_around'([], [Element|Rest], Element, Rest).
'$split_around'([Head|Front], [Head|List], Element, [Head|Rest]) :-
    '$split_around'(Front, List, Element, Rest).

%! nth1(?Index, ?List, ?Element, ?Rest) is nondet: the same, counting from 1.
nth1(Index, List, Element, Rest) :-
    ( var(Index) -> true ; succ(Before, Index) ),
    nth0(Before, List, Element, Rest),
    Index is Before + 1.

%! delete(+List, @Unwanted, -Rest) is det: drops the elements that unify with Unwanted.
delete(List, Unwanted, Rest) :- include(\=(Unwanted), List, Rest).

%! flatten(+Nested, -Flat) is det: the leaves of nested lists, in order.
flatten(Nested, Flat) :- '$leaves'(Nested, Leaves, []), Flat = Leaves.

%! '$leaves'(?Nested)// is det: the same, as a difference list.
'$leaves'(Nested) -->
    (   { Nested == [] } -> []
    ;   { nonvar(Nested), Nested = [Head|Tail] } -> '$leaves'(Head), '$leaves'(Tail)
    ;   [Nested]
    ).

%! list_to_set(+List, -Set) is det: keeps the first of identical elements.
list_to_set(List, Set) :-
    must_be(list, List),
    pairs_keys(Marked, List),
    keysort(Marked, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist('$mark_first', Groups),
    convlist('$marked_key', Marked, Set).

%! '$mark_first'(?Group) is det: binds the mark of the first occurrence.
'$mark_first'(_-[first|_]).

%! '$marked_key'(+Pair, -Key) is semidet: the mark of Key is bound.
'$marked_key'(Key-Mark, Key) :- nonvar(Mark).

%! is_set(@List) is semidet: List is a list without identical elements.
is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

%! subset(+Part, +Whole) is semidet: each element of Part is in Whole.
subset(Part, Whole) :- maplist('$is_in'(Whole), Part).

%! '$is_in'(+List, ?Element) is semidet: memberchk/2, with the list first.
'$is_in'(List, Element) :- memberchk(Element, List).

%! intersection(+First, +Second, -Common) is det: the elements of First that are in Second.
intersection(First, Second, Common) :- include('$is_in'(Second), First, Common).

%! union(+First, +Second, -All) is det: the elements of First not in Second, then Second.
union(First, Second, All) :- subtract(First, Second, Only), append(Only, Second, All).

%! clumped(+List, -Counts) is det: Element-Count for each run of identical elements.
clumped(List, Counts) :-
    pairs_keys(Pairs, List),
    group_pairs_by_key(Pairs, Groups),
    maplist('$group_size', Groups, Counts).

%! '$group_size'(+Group, -Count) is det: counts the values of a key.
'$group_size'(Key-Values, Key-Count) :- length(Values, Count).
