% Our typer, on a program of 6,000 declarations that each use an earlier one.

:- include('../../typer/aps2018').

%! function_name(+Number, -Name) is det: f1, f2 and so on.
function_name(Number, Name) :-
    number_codes(Number, Digits),
    atom_codes(Name, [0'f|Digits]).

%! commands(+Number, +Last, -Commands) is det: a function and a procedure for each number.
commands(Last, Last, [echo(app(id(Name), [num(1), num(2)]))]) :-
    !,
    function_name(1, Name).
commands(Number, Last, [Function, Procedure|Rest]) :-
    function_name(Number, Name),
    Half is (Number + 1) // 2,
    function_name(Half, Earlier),
    Function = funrec(Name, int, [arg(a, int), arg(b, int)],
                      if(app(id(lt), [id(a), id(b)]),
                         app(id(Earlier), [app(id(sub), [id(b), id(a)]), num(Number)]),
                         app(abs([arg(c, int)], app(id(mul), [id(c), id(a)])), [id(b)]))),
    Procedure = proc(fill, [arg(cells, vec(int))],
                     [ var(i, int),
                       set(id(i), num(0)),
                       while(app(id(lt), [id(i), len(id(cells))]),
                             [ set(nth(id(cells), id(i)), app(id(Name), [id(i), num(2)])),
                               set(id(i), app(id(add), [id(i), num(1)]))
                             ])
                     ]),
    Next is Number + 1,
    commands(Next, Last, Rest).

%! main is det: prints the verdict.
main :-
    commands(1, 3001, Commands),
    (   forall(between(1, 2, _), prog(prog(Commands)))
    ->  write(ok)
    ;   write(ko)
    ),
    nl.
