% A vector is copied when it is named, passed or stored, so that no two names share one.

% (CONST) The name is bound to a copy.
declare(R, S0, W0, const(X, _, E), R1, S, W) :-
    eval(R, S0, W0, E, V, S1, W),
    copy(S1, V, Copy, S),
    bind(R, X, Copy, R1).

% (VAL) So is a parameter.
pass(R, S0, W0, E, Copy, S, W) :-
    eval(R, S0, W0, E, V, S1, W),
    copy(S1, V, Copy, S).

% (WRITE) A cell takes a copy.
update(S0, A, V, memory(Next, Cells)) :-
    copy(S0, V, Copy, memory(Next, Cells0)),
    put_assoc(A, Cells0, Copy, Cells).

%! copy(+S0, +V, -Copy, -S) is det: any other value than a vector is its own copy.
copy(S0, vector(From, N), vector(To, N), S) :- !,
    allocate(S0, N, To, S1),
    copy_cells(N, From, To, S1, S).
copy(S, V, V, S).

%! copy_cells(+N, +From, +To, +S0, -S) is det: a cell that holds any stays so.
copy_cells(0, _, _, S, S) :- !.
copy_cells(N, From, To, S0, S) :-
    I is N - 1, Source is From + I, Target is To + I,
    ( fetch(S0, Source, I, V) -> update(S0, Target, V, S1) ; S1 = S0 ),
    copy_cells(I, From, To, S1, S).
