% Every way to place ten queens: backtracking and comparisons.

%! pick(?X, +List, -Rest) is nondet: takes one element out.
pick(X, [X|Rest], Rest).
pick(X, [Y|Ys], [Y|Rest]) :- pick(X, Ys, Rest).

%! safe(+Placed, +Row, +Distance) is semidet: no queen placed shares a diagonal with Row.
safe([], _, _).
safe([Other|Placed], Row, Distance) :-
    Row =\= Other + Distance,
    Row =\= Other - Distance,
    Further is Distance + 1,
    safe(Placed, Row, Further).

%! place(+FreeRows, +Placed, -Board) is nondet: fills the remaining columns.
place([], Board, Board).
place([Free|Others], Placed, Board) :-
    pick(Row, [Free|Others], Rest),
    safe(Placed, Row, 1),
    place(Rest, [Row|Placed], Board).

%! main is det: prints the number of solutions.
main :-
    numlist(1, 10, Rows),
    findall(Board, place(Rows, [], Board), Boards),
    length(Boards, Count),
    write(Count), nl.
