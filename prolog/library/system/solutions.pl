% All the solutions of a goal, grouped by the values of its free variables.

%! bagof(?Template, :Goal, -Bag) is nondet: one Bag for each value of Goal's free variables.
bagof(Template, Goal, Bag) :-
    '$must_be_partial_list'(Bag),
    '$strip_quantifiers'(Goal, Template, Inner, Quantified),
    term_variables(Quantified, Bound),
    term_variables(Bound-Inner, All),
    append(Bound, Free, All),
    (   Free == []
    ->  findall(Template, Inner, Bag), Bag \== []
    ;   findall(Key-(Free-Template), ( call(Inner), '$variant_key'(Free, Key) ), Keyed),
        keysort(Keyed, Sorted),
        '$each_bag'(Sorted, Free, Bag)
    ).

%! setof(?Template, :Goal, -Set) is nondet: bagof/3, sorted and without duplicates.
setof(Template, Goal, Set) :-
    '$must_be_partial_list'(Set),
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

%! '$strip_quantifiers'(+Goal, ?Known, -Inner, -Quantified) is det: takes off each Variables^.
'$strip_quantifiers'(Goal, Known, Inner, Quantified) :-
    (   nonvar(Goal), Goal = Variables^Rest
    ->  '$strip_quantifiers'(Rest, Variables-Known, Inner, Quantified)
    ;   Inner = Goal, Quantified = Known
    ).

%! '$each_bag'(+Sorted, ?Free, -Bag) is nondet: each run of solutions that have the same key.
'$each_bag'([Key-(Witness-First)|Sorted], Free, Bag) :-
    '$same_witness'(Sorted, Key, Witness, Others, Rest),
    (   Rest == [] -> Free = Witness, Bag = [First|Others]
    ;   Free = Witness, Bag = [First|Others]
    ;   '$each_bag'(Rest, Free, Bag)
    ).

%! '$same_witness'(+Sorted, +Key, ?Witness, -Run, -Rest) is det: the first solutions with Key.
'$same_witness'(Sorted, Key, Witness, Run, Rest) :-
    (   Sorted = [Other-(Variant-Solution)|Later], Other == Key
    ->  Variant = Witness, Run = [Solution|More],
        '$same_witness'(Later, Key, Witness, More, Rest)
    ;   Run = [], Rest = Sorted
    ).

%! '$variant_key'(@Term, -Key) is det: a ground term that only the variants of Term share.
% Each variable becomes a very low number, so that keys keep the standard order. A second copy,
% numbered otherwise, tells the variables from such numbers in Term itself.
'$variant_key'(Term, Key) :-
    (   ground(Term)
    ->  Key = Term-Term
    ;   Lowest is -(1 << 59),
        '$numbered_copy'(Term, Lowest, Low), '$numbered_copy'(Term, 0, High), Key = Low-High
    ).

%! '$numbered_copy'(@Term, +First, -Copy) is det: integers from First replace the variables.
'$numbered_copy'(Term, First, Copy) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Variables),
    '$number_from'(Variables, First).

%! '$number_from'(-Variables, +First) is det: binds the variables to consecutive integers.
'$number_from'([], _).
'$number_from'([Number|Rest], Number) :- Next is Number + 1, '$number_from'(Rest, Next).
