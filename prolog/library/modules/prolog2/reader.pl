% Reads Prolog II's syntax from the active unit, never taking a character beyond what it returns.
% Names is an open list of Name=Variable, in order of appearance.
:- module(prolog2_reader,
          [ p2_read_statement/1, p2_read_command/1, p2_read_term/1, p2_read_constant/2,
            p2_read_sentence/1 ]).

%! p2_read_statement(-Statement) is det: rule(Head, Goals), comment, empty or end_of_file.
p2_read_statement(Statement) :-
    next(Char),
    (   Char == end_of_file -> Statement = end_of_file
    ;   accept(;) -> Statement = empty
    ;   accept('"') -> string_rest(_), Statement = comment
    ;   catch(( term(Names, Head), arrow, goals(Names, Goals) ),
              fin_bloc(Number, Text), recover(Number, Text)),
        Statement = rule(Head, Goals)
    ).

%! p2_read_command(-Command) is det: command(Goals, Names) or end_of_file.
p2_read_command(Command) :-
    (   next(end_of_file) -> Command = end_of_file
    ;   catch(goals(Names, Goals), fin_bloc(Number, Text), recover(Number, Text)),
        once(length(Names, _)), Command = command(Goals, Names)
    ).

%! p2_read_term(-Term) is det: the longest term ahead.
p2_read_term(Term) :- ( next(end_of_file) -> p2_error(50) ; term(_, Term) ).

%! recover(+Number, +Text) is det: passes the rest of the statement, then raises the error again.
recover(Number, Text) :- skip_statement, throw(fin_bloc(Number, Text)).

%! skip_statement is det: reads up to a `;` that is in no string.
skip_statement :-
    p2_get(Char),
    (   memberchk(Char, [;, end_of_file]) -> true
    ;   Char == '"' -> catch(string_rest(_), fin_bloc(_, _), true), skip_statement
    ;   skip_statement
    ).

%! next(?Char) is semidet: looks at the next character that is not blank.
next(Char) :- p2_skip_blanks, p2_peek(Char).

%! accept(+Char) is semidet: takes Char if it comes next.
accept(Char) :- next(Char), p2_get(_).

%! expect(+Char, +Number) is det: takes Char, or raises the error Number.
expect(Char, Number) :-
    ( accept(Char) -> true ; format(string(Wanted), "`~w`", [Char]), unexpected(Wanted, Number) ).

%! unexpected(+Wanted, +Number) is det: raises a syntax error about the next character.
unexpected(Wanted, Number) :-
    (   next(end_of_file) -> Found = "the end of the input"
    ;   next(Char), format(string(Found), "`~w`", [Char])
    ),
    format(string(Problem), "expected ~w, found ~w", [Wanted, Found]),
    p2_syntax_error(Number, Problem).

%! arrow is det: takes `->`.
arrow :- ( accept(-), accept(>) -> true ; unexpected("`->`", 31) ).

%! goals(?Names, -Goals) is det: the terms and cuts up to `;`.
goals(Names, Goals) :-
    (   accept(;) -> Goals = []
    ;   accept(/) -> Goals = [/|Rest], goals(Names, Rest)
    ;   ( next(end_of_file) ; next(-) ) -> unexpected("`;`", 31)
    ;   term(Names, Goal), Goals = [Goal|Rest], goals(Names, Rest)
    ).

%! term(?Names, -Term) is det: simple terms joined by dots, which group to the right.
term(Names, Term) :-
    simple_term(Names, First),
    ( accept('.') -> Term = [First|Rest], term(Names, Rest) ; Term = First ).

%! simple_term(?Names, -Term) is det: a variable, a constant, a tuple or a term in parentheses.
simple_term(Names, Term) :-
    (   accept('(') -> term(Names, Term), expect(')', 22)
    ;   accept(<)
    ->  ( accept(>) -> Term = tuple([])
    ; fields(Names, Fields), expect(>, 24), Term =.. [tuple|Fields] )
    ;   ( p2_read_constant(string, Term) ; p2_read_constant(integer, Term) ) -> true
    ;   name_chars(Chars)
    ->  atom_chars(Name, Chars),
        (   is_identifier(Chars)
        ->  p2_identifier(Name, Identifier), call_form(Names, Identifier, Term)
        ;   memberchk(Name=Term, Names)
        )
    ;   unexpected("a term", 23)
    ).

%! call_form(?Names, +Identifier, -Term) is det: `ff(x)` abbreviates `<ff,x>`.
call_form(Names, Identifier, Term) :-
    (   accept('(') -> fields(Names, Fields), expect(')', 22), Term =.. [tuple, Identifier|Fields]
    ;   Term = Identifier
    ).

%! fields(?Names, -Terms) is det: terms between commas.
fields(Names, [Term|Terms]) :-
    term(Names, Term), ( accept(',') -> fields(Names, Terms) ; Terms = [] ).

%! p2_read_constant(+Kind, -Constant) is semidet: takes nothing if no such constant comes next.
p2_read_constant(string, String) :- accept('"'), string_rest(String).
p2_read_constant(integer, Integer) :-
    p2_skip_blanks, span(digit, Digits, []), Digits \== [], number_chars(Integer, Digits).
p2_read_constant(identifier, Identifier) :-
    p2_skip_blanks, name_chars(Chars),
    (   is_identifier(Chars) -> atom_chars(Name, Chars), p2_identifier(Name, Identifier)
    ;   reverse(Chars, Backwards), forall(member(Char, Backwards), p2_unget(Char)), fail
    ).

%! is_identifier(+Chars) is semidet: an identifier starts with two letters, a variable with one.
is_identifier([_, Second|_]) :- in_class(letter, Second).

%! name_chars(-Chars) is semidet: words joined by hyphens; a word is letters, digits, then primes.
name_chars(Chars) :-
    p2_peek(First), in_class(letter, First),
    span(letter, Chars, Digits), span(digit, Digits, Primes), span(prime, Primes, Rest),
    (   p2_peek(-)
    ->  p2_get(_), ( name_chars(More) -> Rest = [-|More] ; p2_unget(-), Rest = [] )
    ;   Rest = []
    ).

%! span(+Class, -Chars, ?Tail) is det: takes all the characters of Class that come next.
span(Class, Chars, Tail) :-
    (   p2_peek(Char), in_class(Class, Char)
    ->  p2_get(_), Chars = [Char|Rest], span(Class, Rest, Tail)
    ;   Chars = Tail
    ).

%! in_class(+Class, +Char) is semidet: Class is letter, digit or prime.
in_class(letter, Char) :-
    Char \== end_of_file, Char \== '_', char_type(Char, alpha), \+ in_class(digit, Char).
in_class(digit, Char) :- Char @>= '0', Char @=< '9'.
in_class(prime, '\'').

%! string_rest(-String) is det: what follows an opening quote; a quote within is doubled.
string_rest(String) :- quoted_chars(none, Chars), string_chars(String, Chars).

%! quoted_chars(+Last, -Chars) is det: an unclosed string gives back the `;` that ends its line.
quoted_chars(Last, Chars) :-
    (   p2_peek(End), memberchk(End, ['\n', '\r', end_of_file])
    ->  ( Last == (;) -> p2_unget(;) ; true ),
        p2_syntax_error(21, "the string is not closed on its line")
    ;   p2_get(Char),
        (   Char == '"', \+ ( p2_peek('"'), p2_get(_) ) -> Chars = []
        ;   Chars = [Char|Rest], quoted_chars(Char, Rest)
        )
    ).

%! p2_read_sentence(-Sentence) is det: the words, integers and signs up to `.`, `?` or `!`.
p2_read_sentence([Item|Items]) :-
    (   next(end_of_file) -> p2_error(50)
    ;   p2_read_constant(integer, Item) -> true
    ;   span(letter, Letters, []), Letters \== []
    ->  atom_chars(Name, [a, t, -|Letters]), p2_identifier(Name, Item)
    ;   p2_get(Char), atom_string(Char, Item)
    ),
    ( memberchk(Item, [".", "?", "!"]) -> Items = nil ; p2_read_sentence(Items) ).
