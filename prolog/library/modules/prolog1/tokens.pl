% The input of Prolog I: characters, the tokens of one job, and errors with their line.
% Nothing is read beyond the end of a job, since LU goes on from there.
% A token is Kind-Line: unit(Name), variable(Name), string(Name), a reserved character,
% end(Character), unclosed_string or end_of_file.
:- module(prolog1_tokens,
          [read_from/2, next_character/1, skip_blanks/0, job_tokens/1, term_tokens/1, report/3]).

:- use_module(library(prolog1/terms)).

%! read_from(+Stream, +Name) is det: Stream, called Name in messages, becomes the input.
read_from(Stream, Name) :-
    set_input(Stream),
    nb_setval(prolog1_source, Name),
    nb_setval(prolog1_line, 1).

%! report(+Line, +Kind, +Message) is det: writes an error, and remembers that there was one.
report(Line, Kind, Message) :-
    nb_getval(prolog1_source, Source),
    nb_setval(prolog1_faultless, false),
    flush_output,
    format(user_error, '~w:~d: ~w: ~w~n', [Source, Line, Kind, Message]).

%! next_character(-Character) is semidet: reads a character; fails at the end of the input.
next_character(Character) :-
    \+ peek_char(end_of_file),
    get_char(Character),
    (   Character == '\n'
    ->  nb_getval(prolog1_line, Line), Next is Line + 1, nb_setval(prolog1_line, Next)
    ;   true
    ).

%! comes_next(?Class) is semidet: the next character, which stays unread, is of this class.
comes_next(Class) :- peek_char(Next), Next \== end_of_file, name_class(Next, Class).

%! skip_blanks is det: reads up to the next character that is not blank.
skip_blanks :- ( comes_next(blank) -> next_character(_), skip_blanks ; true ).

%! job_tokens(-Tokens) is det: the tokens of the next job that is not a comment.
job_tokens(Tokens) :-
    skip_blanks,
    nb_getval(prolog1_line, Line),
    (   \+ peek_char(*) -> tokens(job, 0, start, Tokens)
    ;   skip_comment -> job_tokens(Tokens)
    ;   report(Line, 'syntax error', 'this comment has no full stop'),
        Tokens = [end_of_file-Line]
    ).

%! skip_comment is semidet: reads up to a full stop; fails if there is none.
skip_comment :- next_character(Character), ( Character == '.' -> true ; skip_comment ).

%! term_tokens(-Tokens) is det: the tokens of a term that a full stop and a blank end.
term_tokens(Tokens) :- tokens(term, 0, start, Tokens).

%! tokens(+Goal, +Depth, +Previous, -Tokens) is det: the rest of a job or term, inside Depth parentheses.
tokens(Goal, Depth, Previous, [Token-Line|Tokens]) :-
    nb_getval(prolog1_line, PreviousLine),
    skip_blanks,
    nb_getval(prolog1_line, NextLine),
    (   next_character(First)
    ->  Line = NextLine,
        ( ends(Goal, First, Depth, Previous) -> Token = end(First) ; token(First, Token) )
    ;   Line = PreviousLine, Token = end_of_file
    ),
    (   memberchk(Token, [end(_), end_of_file, unclosed_string])
    ->  Tokens = []
    ;   depth_after(Token, Depth, NextDepth),
        tokens(Goal, NextDepth, Token, Tokens)
    ).

%! depth_after(+Token, +Depth, -Next) is det: counts the open parentheses.
depth_after('(', Depth, Next) :- !, Next is Depth + 1.
depth_after(')', Depth, Next) :- !, Next is max(0, Depth - 1).
depth_after(_, Depth, Depth).

%! ends(+Goal, +Character, +Depth, +Previous) is semidet: Character, just read, ends the job or term.
% Inside parentheses "." and "!" are units, except where they close a line as a job would: so a
% missing parenthesis spoils one job, not all that follow.
ends(term, '.', 0, _) :- ( comes_next(Class) -> Class == blank ; true ).
ends(job, Character, 0, Previous) :- memberchk(Character, ['.', !]), Previous \== unit(#).
ends(job, !, Depth, _) :- Depth > 0, ends_line.
ends(job, '.', Depth, _) :- Depth > 0, ends_line, peek_char(Next), memberchk(Next, [+, -, :]).

%! ends_line is semidet: reads blanks up to and with the line's end; fails if something else comes first.
ends_line :- comes_next(blank), next_character(Blank), ( Blank == '\n' -> true ; ends_line ).

%! token(+First, -Token) is det: reads the rest of the token that starts with First.
token(First, First) :- memberchk(First, ['(', ')', ',']), !.
token('"', Token) :- !,
    ( string_rest(Characters) -> atomic_list_concat(Characters, Text), Token = string(Text)
    ; Token = unclosed_string
    ).
token(*, variable(Name)) :-
    skip_blanks, comes_next(Class), Class \== other, !,
    next_character(First),
    token(First, unit(Name)).
token(First, unit(Name)) :-
    name_class(First, Class),
    unit_rest(Class, Rest),
    atomic_list_concat([First|Rest], Name).

%! unit_rest(+Class, -Characters) is det: digits follow a digit; letters and digits follow a letter.
unit_rest(Class, [Character|Characters]) :-
    Class \== other, comes_next(Next), memberchk(Next, [Class, digit]), !,
    next_character(Character),
    unit_rest(Class, Characters).
unit_rest(_, []).

%! string_rest(-Characters) is semidet: up to the closing quote, on this line; "" stands for a quote.
string_rest(Characters) :-
    next_character(Character),
    Character \== '\n',
    (   Character \== '"' -> Characters = [Character|Rest], string_rest(Rest)
    ;   peek_char('"') -> next_character(_), Characters = ['"'|Rest], string_rest(Rest)
    ;   Characters = []
    ).
