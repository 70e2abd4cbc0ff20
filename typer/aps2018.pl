% The typing rules of APS0 to APS3 in the 2018 edition: those of common.pl, and the ones below.
%
%   aps parse program.aps | swipl -s aps2018.pl -g main_stdin

:- include(common).

%! expr(+G, +Expression, ?T) is semidet.

% (SYM) A name has the type that the context gives it.
expr(G, id(X), T) :-
    lookup(G, X, T).

%! dec(+G, +Declaration, -G1) is semidet.

% (VAR) A variable may have any type. The context does not tell it from a constant.
dec(G, var(X, T), G1) :-
    extend(G, X, T, G1).

%! lval(+G, +LeftValue, ?T) is semidet.

% (LVAL) A left value is typed as an expression, so a SET on a constant fails only when it runs.
lval(G, LValue, T) :-
    expr(G, LValue, T).

%! argument(+G, +Argument, ?T) is semidet: every argument is an expression.
argument(G, E, T) :-
    expr(G, E, T).
