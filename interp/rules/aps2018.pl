% The evaluation rules of the 2018 edition: those of common.pl, and the ones below.

:- include(common).

%! eval(+R, +S0, +W0, +Expression, -V, -S, -W) is semidet.

% (PRIM-AND) `and` is a primitive like the others: both operands are evaluated.
eval(R, S0, W0, and(Left, Right), V, S, W) :-
    operands(R, S0, W0, [Left, Right], Vs, S, W),
    apply_primitive(id(and), Vs, V).
% (PRIM-OR) So is `or`.
eval(R, S0, W0, or(Left, Right), V, S, W) :-
    operands(R, S0, W0, [Left, Right], Vs, S, W),
    apply_primitive(id(or), Vs, V).

%! exec(+R, +S0, +W0, +Statement, -V, -S, -W) is semidet.

% (SET) The left value first, then the right side.
exec(R, S0, W0, set(LValue, E), none, S, W) :-
    locate(R, S0, W0, LValue, A, S1, W1),
    eval(R, S1, W1, E, V, S2, W),
    update(S2, A, V, S).

%! valid_length(+N) is semidet: a vector may be empty.
valid_length(N) :-
    integer(N), N >= 0.
