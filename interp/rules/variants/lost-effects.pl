% A mistake: what an argument writes to memory is dropped. The cells that it allocates are kept.

% (VAL) The cells that existed before the argument get their contents back.
pass(R, S0, W0, E, V, S, W) :-
    eval(R, S0, W0, E, V, S1, W),
    roll_back(S0, S1, S).

%! roll_back(+Before, +After, -S) is det.
roll_back(Before, After, Before) :-
    Before == After, !.
roll_back(memory(FirstNew, Old), memory(Next, Changed), memory(Next, Cells)) :-
    assoc_to_list(Changed, Pairs),
    foldl(keep_new(FirstNew), Pairs, Old, Cells).

%! keep_new(+FirstNew, +Pair, +Cells0, -Cells) is det.
keep_new(FirstNew, A-V, Cells0, Cells) :-
    ( A >= FirstNew -> put_assoc(A, Cells0, V, Cells) ; Cells = Cells0 ).
