% Reading lines, strings and whole files.

%! read_line_to_string(+Stream, -Line) is det: the next line without its end, or end_of_file.
read_line_to_string(Stream, Line) :-
    read_string(Stream, "\n", "\r", Separator, Text),
    ( Separator == -1, Text == "" -> Line = end_of_file ; Line = Text ).

%! read_line_to_codes(+Stream, -Codes) is det: the next line without its end, or end_of_file.
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line),
    ( Line == end_of_file -> Codes = end_of_file ; string_codes(Line, Codes) ).

%! read_string(+Stream, ?Length, -String) is det: the next Length characters, or all the rest.
read_string(Stream, Length, String) :-
    '$read_text'(Stream, "", Length, _, Text),
    ( var(Length) -> string_length(Text, Length) ; true ),
    String = Text.

%! read_string(+Stream, +Separators, +Pad, -Separator, -String) is det: reads up to a separator.
read_string(Stream, Separators, Pad, Separator, String) :-
    '$read_text'(Stream, Separators, _, Separator, Text),
    split_string(Text, "", Pad, [String]).

%! read_stream_to_codes(+Stream, -Codes) is det: all the rest of Stream.
read_stream_to_codes(Stream, Codes) :- read_string(Stream, _, Text), string_codes(Text, Codes).

%! read_file_to_string(+File, -String, +Options) is det: the whole text of File.
read_file_to_string(File, String, Options) :-
    open(File, read, Stream, Options),
    read_string(Stream, _, Text),
    close(Stream),
    String = Text.

%! read_file_to_codes(+File, -Codes, +Options) is det: the whole text of File.
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, Text, Options),
    string_codes(Text, Codes).

%! phrase_from_file(:Body, +File) is nondet: the grammar Body describes the codes of File.
phrase_from_file(Body, File) :- read_file_to_codes(File, Codes, []), phrase(Body, Codes).

%! phrase_from_stream(:Body, +Stream) is nondet: the same, for all the rest of Stream.
phrase_from_stream(Body, Stream) :- read_stream_to_codes(Stream, Codes), phrase(Body, Codes).

%! read_file_to_terms(+File, -Terms, +Options) is det: all the terms in File.
read_file_to_terms(File, Terms, Options) :-
    open(File, read, Stream, Options),
    catch('$read_terms'(Stream, Read), Error, ( close(Stream), throw(Error) )),
    close(Stream),
    Terms = Read.

%! '$read_terms'(+Stream, -Terms) is det: the terms up to the end of Stream.
'$read_terms'(Stream, Terms) :-
    read(Stream, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], '$read_terms'(Stream, Rest) ).
