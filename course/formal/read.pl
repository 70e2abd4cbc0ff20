% Reads a formal system, and the strings that are asked about.
%
% A text is a list of Character-at(Line, Column); line 0 is the command line.
% A form is a list of fields with a sign(Sign) between each two. A field is a list of letters and
% variables v(Name). A string is a form without variables.

:- dynamic symbol/3.  % symbol(FirstCharacter, Characters, Token)
:- dynamic rule/5.    % rule(Name, Kind, Premises, Conclusion, Conditions)

%! read_system(+Lines) is det: records the symbols and the rules, or throws fault(Place, Message).
read_system(Lines) :-
    findall(Text,
            (nth1(Number, Lines, Line), located(Line, Number, Text), \+ ignored(Text)),
            Texts),
    read_items(Texts),
    ( rule(_, _, _, _, _) -> true ; fault([x-at(1, 1)], "the system has no rule", []) ).

%! ignored(+Text) is semidet: the line is empty or a comment.
ignored([]).
ignored(['#'-_|_]).

%! fault(+Text, +Format, +Arguments) is det: throws an error placed at the start of Text.
fault([_-Place|_], Format, Arguments) :-
    format(string(Message), Format, Arguments),
    throw(fault(Place, Message)).

%! located(+Line, +Number, -Text) is det: the characters of a line, trimmed, with their places.
located(Line, Number, Text) :-
    string_chars(Line, Characters),
    findall(Character-at(Number, Column),
            ( nth1(Column, Characters, Written),
              ( Written == '\t' -> Character = ' ' ; Character = Written ) ),
            Padded),
    words(Padded, Words),
    joined(Words, Text).

%! words(+Text, -Words) is det: splits at blanks.
words([], []).
words([' '-_|Text], Words) :- !, words(Text, Words).
words([First|Text], [[First|Word]|Words]) :-
    ( append(Word, [' '-_|Rest], Text) -> words(Rest, Words) ; Word = Text, Words = [] ).

%! joined(+Words, -Text) is det: puts one blank between each two words.
joined([], []).
joined([Word], Word) :- !.
joined([Word|Words], Text) :- append(Word, [' '-none|Rest], Text), joined(Words, Rest).

%! spelling(+Text, ?Atom) is semidet: Atom has the characters of Text.
spelling(Text, Atom) :-
    pairs_keys(Text, Characters), atomic_list_concat(Characters, Joined), Atom = Joined.

%! headed(+Text, ?Keyword, -Words) is semidet: the line is Keyword and then Words.
headed(Text, Keyword, Words) :- words(Text, [First|Words]), spelling(First, Keyword).

%! declares(?Keyword, ?Name, ?Token) is nondet: what a declaration makes of a name.
declares(alphabet, Name, Name).
declares(signs, Name, sign(Name)).
declares(variables, Name, v(Name)).

%! starts_item(+Text) is semidet: the line is a declaration or the head of a rule.
starts_item(Text) :-
    headed(Text, Keyword, _), memberchk(Keyword, [alphabet, signs, variables, rule, final]).

%! read_items(+Texts) is det: records each declaration and rule.
read_items([]).
read_items([Text|Texts]) :-
    headed(Text, Keyword, Words),
    (   declares(Keyword, _, _)
    ->  maplist(declare(Keyword), Words), Rest = Texts
    ;   starts_item(Text)
    ->  ( append(Body, Rest, Texts), Rest = [Next|_], starts_item(Next) -> true ; Body = Texts, Rest = [] ),
        read_rule(Text, Body)
    ;   fault(Text, "expected alphabet, signs, variables, rule or final", [])
    ),
    read_items(Rest).

%! declare(+Keyword, +Word) is det: records a new symbol.
declare(Keyword, Word) :-
    spelling(Word, Name),
    atom_chars(Name, [First|Others]),
    ( symbol(First, [First|Others], _) -> fault(Word, "~w is declared twice", [Name]) ; true ),
    declares(Keyword, Name, Token),
    assertz(symbol(First, [First|Others], Token)).

%! read_rule(+Head, +Body) is det: records premises, a bar, a conclusion and conditions.
read_rule(Head, Body) :-
    (   headed(Head, Kind, [Word])
    ->  spelling(Word, Name)
    ;   fault(Head, "a rule takes one name", [])
    ),
    ( rule(Name, _, _, _, _) -> fault(Word, "there are two rules named ~w", [Name]) ; true ),
    (   append(Above, [Bar, Below|Provisos], Body), is_bar(Bar)
    ->  true
    ;   fault(Head, "rule ~w needs a line of --- and then a conclusion", [Name])
    ),
    maplist(read_form, Above, Premises),
    read_form(Below, Conclusion),
    maplist(read_condition, Provisos, Conditions),
    assertz(rule(Name, Kind, Premises, Conclusion, Conditions)).

%! is_bar(+Text) is semidet: the line is three dashes or more.
is_bar(Text) :- Text = [_, _, _|_], forall(member(Character-_, Text), Character == (-)).

%! read_form(+Text, -Form) is det: cuts a line into symbols, and these into fields.
read_form(Text, Form) :- tokens(Text, Tokens), fields(Tokens, Form).

%! tokens(+Text, -Tokens) is det: takes the longest declared symbol each time.
tokens([], []).
tokens([' '-_|Text], [' '|Tokens]) :- !, tokens(Text, Tokens).
tokens([First-Place|Text], [Token|Tokens]) :-
    findall(Length-Found,
            ( symbol(First, [_|Others], Found), spelt_first(Others, Text), length(Others, Length) ),
            Candidates),
    (   msort(Candidates, Sorted), last(Sorted, Longest-Token)
    ->  length(Taken, Longest), append(Taken, Rest, Text), tokens(Rest, Tokens)
    ;   fault([First-Place], "~w is not a declared letter, sign or variable", [First])
    ).

%! spelt_first(+Characters, +Text) is semidet: Text starts with Characters.
spelt_first([], _).
spelt_first([Character|Characters], [Character-_|Text]) :- spelt_first(Characters, Text).

%! fields(+Tokens, -Form) is det: splits at the signs, dropping the blanks beside them.
fields(Tokens, [Field|Form]) :-
    (   append(Before, [sign(Sign)|After], Tokens)
    ->  Form = [sign(Sign)|Rest], fields(After, Rest)
    ;   Before = Tokens, Form = []
    ),
    ( Before = [' '|Trimmed] -> true ; Trimmed = Before ),
    ( append(Field, [' '], Trimmed) -> true ; Field = Trimmed ).

%! read_condition(+Text, -Condition) is det: gives if(Test, Inputs, Tokens to show).
read_condition(Text, if(Test, Inputs, Shown)) :-
    (   headed(Text, if, Words), maplist(spelling, Words, Names), maplist(operand, Names, Shown),
        condition(Shown, Test, Inputs)
    ->  (   ( Test = in(_, Letters) ; Test = over(_, Letters) ; Test = balanced(_, Letters) ),
            member(Letter, Letters), \+ ( atom(Letter), symbol(_, _, Letter) )
        ->  fault(Text, "this condition lists something that is not a letter", [])
        ;   true
        )
    ;   fault(Text, "expected a condition, such as: if x nonempty, if x in a b, if x = y + z", [])
    ).

%! operand(+Name, -Token) is det: a variable if one is so named, else the word itself.
operand(Name, Token) :- ( symbol(_, _, v(Name)) -> Token = v(Name) ; Token = Name ).

%! condition(+Tokens, -Test, -Inputs) is nondet: the grammar of conditions.
condition([v(X), nonempty], nonempty(X), [X]).
condition([v(X), number], number(X), [X]).
condition([v(X), in, Letter|Letters], in(X, [Letter|Letters]), [X]).
condition([v(X), over, Letter|Letters], over(X, [Letter|Letters]), [X]).
condition([v(X), balanced, Open, Close], balanced(X, [Open, Close]), [X]).
condition([v(X), '!=', v(Y)], differ(X, Y), [X, Y]).
condition([v(X), <, v(Y)], less(X, Y), [X, Y]).
condition([v(X), =, v(Y), Operator, v(Z)], computed(X, Operator, Y, Z), [Y, Z]) :-
    memberchk(Operator, [+, -, *, /]).

%! read_argument(+Line, -Form) is det: reads a form from the command line.
read_argument(Line, Form) :- located(Line, 0, Text), read_form(Text, Form).

%! read_string_argument(+Line, -String) is det: the same, where variables make no sense.
read_string_argument(Line, String) :-
    read_argument(Line, String),
    (   member(Field, String), Field = [_|_], memberchk(v(Name), Field)
    ->  fault([x-at(0, 0)], "the variable ~w cannot stand in a given string", [Name])
    ;   true
    ).
