% The evaluation rules of the 2022 edition: those of common.pl, and the ones below.

:- include(common).

%! exec(+R, +S0, +W0, +Statement, -V, -S, -W) is semidet.

% (SET) The right side first, then the left value.
exec(R, S0, W0, set(LValue, E), none, S, W) :-
    eval(R, S0, W0, E, V, S1, W1),
    locate(R, S1, W1, LValue, A, S2, W),
    update(S2, A, V, S).

%! valid_length(+N) is semidet: a vector has at least one cell.
valid_length(N) :-
    integer(N), N > 0.

%! eval(+R, +S0, +W0, +Expression, -V, -S, -W) is semidet.

% (VSET) All three operands come before the bounds check.
eval(R, S0, W0, vset(Vector, Index, E), B, S, W) :-
    operands(R, S0, W0, [Vector, Index, E], [B, I, V], S1, W),
    cell(B, I, A),
    update(S1, A, V, S).
% (AND0, AND1) The first operand comes first.
eval(R, S0, W0, and(Left, Right), V, S, W) :-
    eval(R, S0, W0, Left, B, S1, W1),
    conjoin(R, S1, W1, B, Right, V, S, W).
% (OR0, OR1) The first operand comes first.
eval(R, S0, W0, or(Left, Right), V, S, W) :-
    eval(R, S0, W0, Left, B, S1, W1),
    disjoin(R, S1, W1, B, Right, V, S, W).

%! conjoin(+R, +S0, +W0, +B, +Right, -V, -S, -W) is semidet: the first operand of `and` gave B.

% (AND0) False decides.
conjoin(_, S, W, 0, _, 0, S, W).
% (AND1) After true, the second operand does.
conjoin(R, S0, W0, 1, Right, V, S, W) :-
    eval(R, S0, W0, Right, V, S, W).

%! disjoin(+R, +S0, +W0, +B, +Right, -V, -S, -W) is semidet: the first operand of `or` gave B.

% (OR1) True decides.
disjoin(_, S, W, 1, _, 1, S, W).
% (OR0) After false, the second operand does.
disjoin(R, S0, W0, 0, Right, V, S, W) :-
    eval(R, S0, W0, Right, V, S, W).
