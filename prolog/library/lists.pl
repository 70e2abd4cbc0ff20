% Lists.

%! append(?Front, ?Back, ?Whole) is nondet: Whole is Front followed by Back.
append([], Back, Back).
append([Head|Front], Back, [Head|Whole]) :- append(Front, Back, Whole).

%! append(+Lists, ?Whole) is det: Whole is the Lists, end to end.
append([], []).
append([List|Lists], Whole) :- append(List, Rest, Whole), append(Lists, Rest).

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
