% Prolog II's active input and output units (the console, a file, the buffer) and its errors.
%
% A unit is a stream or buffer(Depth). '$p2_pending'(Unit, Char) queues what a buffer holds and
% what was put back on a stream. Dynamic tables belong to the program, so a library reaches them
% through call/1.
:- module(prolog2_units,
          [ p2_start_units/0, p2_select_input/1, p2_select_output/1, p2_close_output/0,
            p2_with_buffer/1, p2_get/1, p2_peek/1, p2_unget/1, p2_skip_blanks/0, p2_emit/1,
            p2_fresh_line/0, p2_error/1, p2_syntax_error/2, p2_report/1 ]).

%! p2_start_units is det: makes the console the active unit, both ways.
p2_start_units :-
    dynamic(['$p2_pending'/2, '$p2_file'/3]),
    nb_setval(p2_buffer, 0), nb_setval(p2_faultless, true), nb_setval(p2_line_end, ' '),
    p2_select_input("console"), p2_select_output("console").

%! p2_select_input(+Name) is det: a file is read on from where it was left, until its end.
p2_select_input(Name) :-
    (   call('$p2_file'(read, Name, Stream)), at_end_of_stream(Stream)
    ->  retractall('$p2_file'(read, Name, _)), close(Stream)
    ;   true
    ),
    unit(read, Name, Unit), nb_setval(p2_input, Unit).

%! p2_select_output(+Name) is det: makes the unit called Name receive what is written.
p2_select_output(Name) :- unit(write, Name, Unit), nb_setval(p2_output, Unit).

%! unit(+Mode, +Name, -Unit) is det: opens the file Name unless it is open.
unit(read, "console", user_input) :- !.
unit(write, "console", user_output) :- !.
unit(_, "tampon", buffer(Depth)) :- !, nb_getval(p2_buffer, Depth).
unit(Mode, Name, Stream) :- call('$p2_file'(Mode, Name, Stream)), !.
unit(Mode, Name, Stream) :-
    catch(open(Name, Mode, Stream), error(_, _), p2_error(51)),
    assertz('$p2_file'(Mode, Name, Stream)).

%! p2_close_output is det: closes the files being written, and returns to the console.
p2_close_output :-
    forall(retract('$p2_file'(write, _, Stream)), close(Stream)),
    p2_select_output("console").

%! p2_with_buffer(:Goal) is semidet: runs Goal once with a new buffer.
p2_with_buffer(Goal) :-
    nb_getval(p2_buffer, Outer), Inner is Outer + 1,
    setup_call_cleanup(nb_setval(p2_buffer, Inner), once(Goal),
        ( retractall('$p2_pending'(buffer(Inner), _)), nb_setval(p2_buffer, Outer) )).

%! p2_get(-Char) is det: takes the next character, or end_of_file.
p2_get(Char) :-
    nb_getval(p2_input, Unit),
    (   retract('$p2_pending'(Unit, Next)) -> true
    ;   p2_peek(end_of_file) -> Next = end_of_file
    ;   get_char(Unit, Next)
    ),
    Char = Next.

%! p2_peek(?Char) is semidet: looks at the next character.
p2_peek(Char) :-
    nb_getval(p2_input, Unit),
    (   call('$p2_pending'(Unit, Next)) -> true
    ;   Unit = buffer(_) -> Next = end_of_file
    ;   peek_char(Unit, Next)
    ),
    Char = Next.

%! p2_unget(+Char) is det: makes Char the next character.
p2_unget(Char) :- nb_getval(p2_input, Unit), asserta('$p2_pending'(Unit, Char)).

%! p2_skip_blanks is det: passes spaces and line ends.
p2_skip_blanks :-
    p2_peek(Char),
    ( Char \== end_of_file, char_type(Char, space) -> p2_get(_), p2_skip_blanks ; true ).

%! p2_emit(+Text) is det: writes on the active unit.
p2_emit(Text) :-
    nb_getval(p2_output, Unit),
    (   Unit = buffer(_)
    ->  atom_chars(Text, Chars), forall(member(Char, Chars), assertz('$p2_pending'(Unit, Char)))
    ;   write(Unit, Text)
    ).

%! p2_fresh_line is det: ends the console's line, if one is begun.
p2_fresh_line :- format(user_output, "~N", []), flush_output(user_output).

%! p2_error(+Number) is det: an error is `fin-bloc(Number)`, so that `bloc` can catch it.
p2_error(Number) :- message(Number, Text), throw(fin_bloc(Number, Text)).

%! p2_syntax_error(+Number, +Problem) is det: raises an error that names the line being read.
p2_syntax_error(Number, Problem) :-
    nb_getval(p2_input, Unit),
    (   Unit = buffer(_) -> Place = tampon
    ;   ( call('$p2_file'(read, Name, Unit)) -> true ; Name = console ),
        line_count(Unit, Line), format(string(Place), "~w:~d", [Name, Line])
    ),
    format(string(Text), "~w: syntax error: ~w", [Place, Problem]),
    throw(fin_bloc(Number, Text)).

%! p2_report(+Ball) is det: prints an error that no block caught.
p2_report(Ball) :-
    (   Ball = fin_bloc(_, program) -> Number = 60, message(Number, Text)
    ;   Ball = fin_bloc(Number, Text) -> true
    ;   Ball = error(resource_error(_), _) -> Number = 7, message(Number, Text)
    ;   Number = 54, message_to_string(Ball, Text)
    ),
    p2_fresh_line, nb_setval(p2_faultless, false),
    format(user_error, "~w (error ~d)~n", [Text, Number]).

%! message(+Number, -Text) is det: the numbers are those of the manual's supervisor.
message(7, "out of memory").
message(18, "a goal or a head must start with an identifier").
message(31, "a rule must be a finite <head,goals> whose goals end with nil").
message(33, "a predefined rule cannot be changed").
message(34, "a predefined rule got an argument of the wrong kind").
message(50, "the input has ended").
message(51, "the file cannot be opened").
message(60, "no bloc matches this fin-bloc").
message(70, "this term has no value").
message(71, "wrong number of arguments").
message(72, "unknown function").
message(73, "arithmetic error").
message(74, "this cannot be assigned").
message(80, "no such move or change is possible among the worlds").
