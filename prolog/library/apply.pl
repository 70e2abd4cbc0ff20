% Applying a goal to the elements of lists.

%! maplist(:Goal, ?As) is nondet: Goal holds of each element.
maplist(_, []).
maplist(Goal, [A|As]) :- call(Goal, A), maplist(Goal, As).

%! maplist(:Goal, ?As, ?Bs) is nondet: Goal holds of the elements at each position.
maplist(_, [], []).
maplist(Goal, [A|As], [B|Bs]) :- call(Goal, A, B), maplist(Goal, As, Bs).

%! maplist(:Goal, ?As, ?Bs, ?Cs) is nondet: the same, on three lists.
maplist(_, [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs]) :- call(Goal, A, B, C), maplist(Goal, As, Bs, Cs).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds) is nondet: the same, on four lists.
maplist(_, [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds]) :-
    call(Goal, A, B, C, D),
    maplist(Goal, As, Bs, Cs, Ds).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es) is nondet: the same, on five lists.
maplist(_, [], [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es]) :-
    call(Goal, A, B, C, D, E),
    maplist(Goal, As, Bs, Cs, Ds, Es).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es, ?Fs) is nondet: the same, on six lists.
maplist(_, [], [], [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs]) :-
    call(Goal, A, B, C, D, E, F),
    maplist(Goal, As, Bs, Cs, Ds, Es, Fs).

%! foldl(:Goal, ?As, ?Start, ?End) is nondet: threads a state through the list, from the left.
foldl(_, [], State, State).
foldl(Goal, [A|As], Start, End) :- call(Goal, A, Start, Next), foldl(Goal, As, Next, End).

%! foldl(:Goal, ?As, ?Bs, ?Start, ?End) is nondet: the same, on two lists.
foldl(_, [], [], State, State).
foldl(Goal, [A|As], [B|Bs], Start, End) :-
    call(Goal, A, B, Start, Next),
    foldl(Goal, As, Bs, Next, End).

%! partition(:Test, +List, -Passed, -Failed) is det: splits List by Test.
partition(_, [], [], []).
partition(Test, [Head|Tail], Passed, Failed) :-
    (   call(Test, Head)
    ->  Passed = [Head|Rest], partition(Test, Tail, Rest, Failed)
    ;   Failed = [Head|Rest], partition(Test, Tail, Passed, Rest)
    ).

%! partition(:Order, +List, -Less, -Equal, -Greater) is semidet: Order gives <, = or > for each.
partition(Order, List, Less, Equal, Greater) :-
    once(map_list_to_pairs(Order, List, Pairs)),
    convlist('$value_if_key'(<), Pairs, Less),
    convlist('$value_if_key'(=), Pairs, Equal),
    convlist('$value_if_key'(>), Pairs, Greater).

%! '$value_if_key'(+Key, +Pair, -Value) is semidet: Pair is Key-Value.
'$value_if_key'(Key, Key-Value, Value).

%! include(:Test, +List, -Passed) is det: the elements that pass Test.
include(Test, List, Passed) :- partition(Test, List, Passed, _).

%! exclude(:Test, +List, -Failed) is det: the elements that fail Test.
exclude(Test, List, Failed) :- partition(Test, List, _, Failed).

%! convlist(:Goal, +List, -Results) is det: maps the elements on which Goal succeeds.
convlist(_, [], []).
convlist(Goal, [Head|Tail], Results) :-
    ( call(Goal, Head, Result) -> Results = [Result|Rest] ; Results = Rest ),
    convlist(Goal, Tail, Rest).

%! foldl(:Goal, ?As, ?Bs, ?Cs, ?Start, ?End) is nondet: threads a state through three lists.
foldl(_, [], [], [], State, State).
foldl(Goal, [A|As], [B|Bs], [C|Cs], Start, End) :-
    call(Goal, A, B, C, Start, Next),
    foldl(Goal, As, Bs, Cs, Next, End).

%! scanl(:Goal, ?As, ?Start, ?States) is nondet: foldl/4, keeping every state.
scanl(_, [], State, [State]).
scanl(Goal, [A|As], Start, [Start|States]) :-
    call(Goal, A, Start, Next),
    scanl(Goal, As, Next, States).
