% The ISO predicates on atoms that have several answers.

%! atom_concat(?Start, ?End, ?Whole) is nondet: Whole is Start followed by End.
atom_concat(Start, End, Whole) :-
    '$optional_atom'(Start, First), '$optional_atom'(End, Second), '$optional_atom'(Whole, Both),
    (   nonvar(First), nonvar(Second) -> '$join_atoms'([First, Second], '', Both)
    ;   nonvar(Second) -> sub_atom(Both, Cut, _, 0, Second), '$slice_atom'(Both, 0, Cut, First)
    ;   sub_atom(Both, 0, Cut, Rest, First), '$slice_atom'(Both, Cut, Rest, Second)
    ).

%! '$optional_atom'(?Text, -Atom) is det: Text as an atom, or itself while it is unbound.
'$optional_atom'(Text, Atom) :- ( var(Text) -> Atom = Text ; '$as_atom'(Text, Atom) ).

%! sub_atom(+Text, ?Before, ?Length, ?After, ?Part) is nondet: Part stands there in Text.
sub_atom(Text, Before, Length, After, Part) :-
    '$as_atom'(Text, Atom), '$optional_atom'(Part, Sub),
    '$optional_size'(Before), '$optional_size'(Length), '$optional_size'(After),
    atom_length(Atom, Size),
    ( var(Sub) -> true ; atom_length(Sub, Length) ),
    (   nonvar(Sub), var(Before), var(After)
    ->  '$atom_positions'(Atom, Sub, Positions), member(Before, Positions),
        After is Size - Before - Length
    ;   '$three_parts'(Size, Before, Length, After), '$slice_atom'(Atom, Before, Length, Sub)
    ).

%! '$optional_size'(?Size) is semidet: Size is unbound or natural; ISO raises if it is negative.
'$optional_size'(Size) :-
    (   var(Size) -> true
    ;   '$iso' -> '$must_be_natural'(Size)
    ;   '$must_be_integer'(Size), Size >= 0
    ).

%! '$three_parts'(+Size, ?Before, ?Length, ?After) is nondet: three naturals that sum to Size.
'$three_parts'(Size, Before, Length, After) :-
    (   nonvar(Length), nonvar(After) -> Before is Size - Length - After, Before >= 0
    ;   between(0, Size, Before),
        Rest is Size - Before,
        (   nonvar(After) -> Length is Rest - After, Length >= 0
        ;   between(0, Rest, Length), After is Rest - Length
        )
    ).
