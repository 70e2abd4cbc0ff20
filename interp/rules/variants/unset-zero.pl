% A new cell holds 0, which is also false.

% (READ) A cell that was never written gives 0.
fetch(memory(_, Cells), A, _, V) :-
    ( get_assoc(A, Cells, Held) -> V = Held ; V = 0 ).
