% Random numbers and random choices.

%! random(-Float) is det: a number strictly between 0 and 1.
random(Float) :- Float is random_float.

%! random_between(+Low, +High, -Integer) is semidet: Low =< Integer =< High.
random_between(Low, High, Integer) :-
    '$must_be_integer'(Low), '$must_be_integer'(High), Low =< High,
    Integer is Low + random(High - Low + 1).

%! random(+Low, +High, -Number) is semidet: Low =< Number < High; an integer if both bounds are.
random(Low, High, Number) :-
    (   integer(Low), integer(High) -> Last is High - 1, random_between(Low, Last, Number)
    ;   Number is Low + (High - Low) * random_float
    ).

%! maybe is semidet: succeeds half of the time.
maybe :- random(2) =:= 0.

%! random_member(-Element, +List) is semidet: any Element of List.
random_member(Element, List) :- random_select(Element, List, _).

%! random_select(-Element, +List, -Rest) is semidet: takes any Element out of List.
random_select(Element, List, Rest) :-
    must_be(list, List),
    length(List, Length),
    random_between(1, Length, Index),
    nth1(Index, List, Element, Rest).

%! random_permutation(+List, -Shuffled) is det: the same elements, in any order.
random_permutation(List, Shuffled) :-
    must_be(list, List),
    map_list_to_pairs('$random_key', List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

%! '$random_key'(@Element, -Key) is det: a key that owes nothing to Element.
'$random_key'(_, Key) :- Key is random_float.
