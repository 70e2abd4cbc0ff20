% Finding and counting subterms.

%! sub_term(?Part, @Term) is nondet: Term itself, then the subterms of its arguments.
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).

%! contains_term(?Part, @Term) is semidet: Part unifies with a subterm.
contains_term(Part, Term) :- sub_term(Part, Term), !.

%! free_of_term(@Part, @Term) is semidet: Part unifies with no subterm.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! sub_var(@Part, @Term) is semidet: Part is identical to a subterm.
sub_var(Part, Term) :- '$identical_sub_term'(Part, Term), !.

%! contains_var(@Part, @Term) is semidet: the same.
contains_var(Part, Term) :- sub_var(Part, Term).

%! free_of_var(@Part, @Term) is semidet: Part is identical to no subterm.
free_of_var(Part, Term) :- \+ sub_var(Part, Term).

%! occurrences_of_term(@Part, @Term, -Count) is det: how many subterms unify with Part.
occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, '$unifying_sub_term'(Part, Term), Count).

%! '$unifying_sub_term'(?Part, @Term) is nondet: sub_term/2, whatever a program defines.
'$unifying_sub_term'(Part, Term) :- sub_term(Part, Term).

%! occurrences_of_var(@Part, @Term, -Count) is det: how many subterms are identical to Part.
occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, '$identical_sub_term'(Part, Term), Count).

%! '$identical_sub_term'(@Part, @Term) is nondet: succeeds for each subterm identical to Part.
'$identical_sub_term'(Part, Term) :- sub_term(Found, Term), Found == Part.
