% Input and output in the older style, where a file's name stands for its stream; stream queries.

%! see(+Source) is det: reads from the stream or file Source from now on.
see(Source) :- '$stream_for'(Source, read, input, Stream), set_input(Stream).

%! tell(+Sink) is det: writes to the stream or file Sink from now on.
tell(Sink) :- '$stream_for'(Sink, write, output, Stream), set_output(Stream).

%! append(+Sink) is det: as tell/1, but keeps what the file holds.
append(Sink) :- '$stream_for'(Sink, append, output, Stream), set_output(Stream).

%! '$stream_for'(+Name, +Mode, +Direction, -Stream) is det: opens the file unless it is open.
'$stream_for'(Name, Mode, Direction, Stream) :-
    (   ( Name == user ; is_stream(Name) ) -> Stream = Name
    ;   atom(Name), stream_property(Stream, file_name(Name)), stream_property(Stream, Direction)
    ->  true
    ;   open(Name, Mode, Stream)
    ).

%! seeing(-Stream) is det: the current input.
seeing(Stream) :- current_input(Stream).

%! telling(-Stream) is det: the current output.
telling(Stream) :- current_output(Stream).

%! seen is det: closes the current input.
seen :- current_input(Stream), close(Stream).

%! told is det: closes the current output.
told :- current_output(Stream), close(Stream).

%! get0(-Code) is det: the next character.
get0(Code) :- get_code(Code).

%! get(-Code) is det: the next character that is not blank.
get(Code) :- get_code(Next), ( Next >= 0, Next =< 32 -> get(Code) ; Code = Next ).

%! put(+Character) is det: writes a character, given as such or by its code.
put(Character) :- ( integer(Character) -> put_code(Character) ; put_char(Character) ).

%! display(@Term) is det: writes Term without operators.
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).

%! writef(+Format) is det: writef/2, without arguments.
writef(Format) :- writef(Format, []).

%! writef(+Format, +Arguments) is det: writes Format, with an argument for each %w or %d.
writef(Format, Arguments) :- string_chars(Format, Chars), '$writef'(Chars, Arguments).

%! '$writef'(+Chars, +Arguments) is det: the same, for a list of characters.
'$writef'([], _).
'$writef'([Char|Chars], Arguments) :-
    (   Char == '%', Chars = [Letter|Rest], memberchk(Letter, [w, d]), Arguments = [Term|Terms]
    ->  write(Term), '$writef'(Rest, Terms)
    ;   Char == (\), Chars = [Letter|Rest], memberchk(Letter, [n, l])
    ->  nl, '$writef'(Rest, Arguments)
    ;   put_char(Char), '$writef'(Chars, Arguments)
    ).

%! skip(+Code) is det: reads past the next such character.
skip(Code) :- current_input(Stream), skip(Stream, Code).

%! skip(+Stream, +Code) is det: reads past the next such character of Stream.
skip(Stream, Code) :- '$read_text'(Stream, [Code], _, _, _).

%! ttyflush is det: flushes the standard output.
ttyflush :- flush_output(user_output).

%! prompt(-Old, +New) is det: New is shown for each line that a program reads from a terminal.
prompt(Old, New) :-
    ( nb_current('$prompt', Current) -> Old = Current ; Old = '|: ' ),
    '$as_atom'(New, Prompt),
    nb_setval('$prompt', Prompt),
    ( '$predicate_kind'('$set_prompt'(_), _) -> '$set_prompt'(Prompt) ; true ).

%! is_stream(@Term) is semidet: Term names an open stream.
is_stream(Term) :- catch('$stream_properties'(Term, _), error(_, _), fail).

%! line_count(+Stream, -Line) is det: the line that Stream has reached, from 1.
line_count(Stream, Line) :- stream_property(Stream, position('$stream_position'(_, Line, _, _))).

%! line_position(+Stream, -Column) is det: the column that Stream has reached, from 0.
line_position(Stream, Column) :-
    stream_property(Stream, position('$stream_position'(_, _, Column, _))).

%! character_count(+Stream, -Count) is det: how many characters have gone through Stream.
character_count(Stream, Count) :-
    stream_property(Stream, position('$stream_position'(Count, _, _, _))).
