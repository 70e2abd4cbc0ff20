% The dialogue of the toplevel. The primitives that reach the terminal are in toplevel/toplevel.cpp.

%! '$answer_next_query' is semidet: reads a query and answers it. Fails at the end of the input.
'$answer_next_query' :-
    flush_output(user_output),
    catch(read_term(user_input, Query, [variable_names(Bindings)]), Ball, true),
    '$query_was_read',
    (   nonvar(Ball)
    ->  '$report_uncaught'(Ball),
        Ball = error(syntax_error(_), _)  % Any other error would come back at each reading.
    ;   Query == end_of_file
    ->  ( '$has_terminal' -> nl(user_output) ; true ),
        fail
    ;   '$skip_blank_end_of_line',
        catch('$answer'(Query, Bindings), Uncaught, '$report_uncaught'(Uncaught))
    ),
    nl(user_output).

%! '$skip_blank_end_of_line' is det: so that a query that reads starts on the next line.
'$skip_blank_end_of_line' :-
    peek_char(user_input, Next),
    (   Next == '\n' -> get_char(user_input, _)
    ;   memberchk(Next, [' ', '\t', '\r']) -> get_char(user_input, _), '$skip_blank_end_of_line'
    ;   true
    ).

%! '$answer'(+Query, +Bindings) is det: shows the answers to Query for as long as they are wanted.
'$answer'(Query, Bindings) :-
    '$choice'(Before),
    '$run_query'(Query),
    '$choice'(After),
    '$fresh_line',
    \+ \+ '$write_answer'(Bindings),
    (   Before == After
    ->  true
    ;   write(user_output, ' '),
        '$wants_more'
    ->  write(user_output, ';\n'),
        flush_output(user_output),
        fail
    ;   true
    ),
    !,
    write(user_output, '.\n').
'$answer'(_, _) :-
    '$fresh_line',
    write(user_output, 'false.\n').

%! '$wants_more' is semidet: the user asks for another answer, by a key or by a `;` in the input.
'$wants_more' :-
    flush_output(user_output),
    (   '$has_terminal'
    ->  '$ask'('$answer_key', Reply),
        Reply == more
    ;   '$next_is_semicolon'
    ).

%! '$answer_key'(+Code, -Reply) is semidet: what a key means after an answer.
'$answer_key'(Code, more) :- memberchk(Code, [0';, 0'n, 0'r, 0'\t, 32]).
'$answer_key'(Code, enough) :- memberchk(Code, [0'., 0'c, 0'a, 0'\n, 0'\r, -1]).

%! '$ask'(:Meaning, -Reply) is det: waits for a key that has a meaning.
'$ask'(Meaning, Reply) :-
    repeat,
    '$read_key'(Code),
    call(Meaning, Code, Reply),
    !.

%! '$next_is_semicolon' is semidet: skips the layout of the input, and takes a `;` if one follows.
'$next_is_semicolon' :-
    peek_char(user_input, Next),
    memberchk(Next, [;, ' ', '\t', '\r', '\n']),
    get_char(user_input, _),
    ( Next == (;) -> true ; '$next_is_semicolon' ).

%! '$run_goal'(+Goal, +Text, -Outcome) is det: runs a goal of the command line, once.
'$run_goal'(Goal, Text, Outcome) :-
    (   catch('$run_query'(Goal), Ball, true)
    ->  (   var(Ball)
        ->  Outcome = succeeded
        ;   Outcome = raised,
            '$report_ball'(Ball)
        )
    ;   Outcome = failed,
        flush_output(user_output),
        format(user_error, 'Warning: goal failed: ~w~n', [Text])
    ).

%! '$report_uncaught'(+Ball) is det: reports, on a line of its own, the ball that ended a query.
'$report_uncaught'(Ball) :-
    '$fresh_line',
    '$report_ball'(Ball).

%! '$report_ball'(+Ball) is det: words a ball on the error stream, after any pending output.
'$report_ball'(Ball) :-
    flush_output(user_output),
    catch(print_message(error, Ball), _,
          write(user_error, 'ERROR: an exception was raised, and cannot be shown\n')).

%! '$report_aborted' is det: says that a query was aborted, and undoes its redirections.
'$report_aborted' :-
    set_input(user_input),
    set_output(user_output),
    nl(user_output),
    flush_output(user_output),
    write(user_error, '% Execution aborted\n').

%! '$report_cancelled' is det: leaves the line of a query that the user gave up typing.
'$report_cancelled' :- nl(user_output).

%! '$fresh_line' is det: ends the line that the program left unfinished, if any.
'$fresh_line' :- format(user_output, '~N', []).
