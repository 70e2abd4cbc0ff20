% Typing also accepts the sound uses of t + void that the notes have no rule for.

% (IF3) One block always returns and the other sometimes does, so the IF sometimes does.
branches(Then, Else, T + void) :-
    nonvar(Then), nonvar(Else),
    ( Then = T + void, Else = T ; Else = T + void, Then = T ), !.

% (STAT2) A statement that may return, then commands that never do.
sequence(First, Then, T + void) :-
    nonvar(First), First = T + void,
    Then == void, !.
