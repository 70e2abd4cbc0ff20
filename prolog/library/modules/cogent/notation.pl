% Reads and checks the texts that library(cogent) is given: grammars, words and patterns.
:- module(cogent_notation,
          [ cogent_read_grammar/3, cogent_read_word/3, cogent_read_pattern/4, cogent_reject/3 ]).

%! cogent_reject(+Source, +Format, +Arguments) is erroneous: Source is grammar, line(N) or pattern.
cogent_reject(line(Number), Format, Arguments) :-
    !,
    format(atom(Reason), Format, Arguments),
    cogent_reject(grammar, "line ~d: ~w", [Number, Reason]).
cogent_reject(Source, Format, Arguments) :-
    format(atom(Reason), Format, Arguments),
    atom_concat(bad_, Source, Kind),
    throw(error(syntax_error(Kind), context(_, Reason))).

%! characters(+Text, -Characters) is det: the characters of any kind of text.
characters(Text, Characters) :- text_to_string(Text, String), string_chars(String, Characters).

%! symbols(+Characters, +Source, -Symbols) is det: each is name(N), quoted(C) or a character.
symbols([], _, []).
symbols([Character|Characters], Source, [Symbol|Symbols]) :-
    symbol(Character, Characters, Source, Symbol, Rest),
    symbols(Rest, Source, Symbols).

%! symbol(+First, +Characters, +Source, -Symbol, -Rest) is det: the symbol that starts with First.
symbol('\\', Characters, Source, quoted(Character), Rest) :-
    !,
    ( Characters = [Character|Rest] -> true ; cogent_reject(Source, "nothing follows \\", []) ).
symbol('<', Characters, Source, name(Name), Rest) :-
    !,
    (   once(append(Inside, ['>'|Rest], Characters)),
        \+ memberchk('<', Inside),
        trimmed(Inside, Name)
    ->  true
    ;   cogent_reject(Source, "< opens no <name>; the character is written \\<", [])
    ).
symbol(Character, Rest, _, Character, Rest).

%! trimmed(+Characters, -Name) is semidet: Name has no layout at its ends, and is not empty.
trimmed(Characters, Name) :-
    string_chars(String, Characters),
    normalize_space(atom(Name), String),
    Name \== ''.

%! ignored(+Terminals, +Symbol) is semidet: Symbol is layout that the grammar has no use for.
ignored(Terminals, Symbol) :-
    atom(Symbol),
    char_type(Symbol, space),
    \+ memberchk(Symbol, Terminals).

%! cogent_read_word(+Text, +Terminals, -Tokens) is det: in a word, no character is special.
cogent_read_word(Text, Terminals, Tokens) :-
    characters(Text, Characters),
    exclude(ignored(Terminals), Characters, Tokens).

%! cogent_read_grammar(+Text, -Rules, -Terminals) is det: Rules maps a name to its Number-Body list.
cogent_read_grammar(Text, Rules, Terminals) :-
    text_to_string(Text, String),
    split_string(String, "\n", "", Lines),
    phrase(lines(Lines, 1, none), Found),
    ( Found == [] -> cogent_reject(grammar, "it has no rule", []) ; true ),
    numbered(Found, 1, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Rules),
    check_defined(Found, Rules),
    check_productive(Found, []),
    findall(Each, ( member(rule(_, _, Body), Found), member(terminal(Each), Body) ), All),
    sort(All, Terminals).

%! lines(+Lines, +Number, +Open)// is det: their rule(Line, Name, Body); a `|` continues Open.
lines([], _, _) --> [].
lines([Line|Lines], Number, Open) -->
    { string_chars(Line, Characters),
      symbols(Characters, line(Number), Spaced),
      exclude(ignored([]), Spaced, Symbols),
      Next is Number + 1 },
    (   { Symbols == [] }
    ->  lines(Lines, Next, Open)
    ;   { Symbols = [name(Name), ':', ':', '='|Right] ; Symbols = ['|'|Right], Open = name(Name) }
    ->  { check_line(Name, Right, line(Number)) },
        alternatives(Right, Number, Name),
        lines(Lines, Next, name(Name))
    ;   { cogent_reject(line(Number), "expected `<name> ::=`, or `|` after a rule", []) }
    ).

%! check_line(+Name, +Right, +Source) is det: Name can be a hole's, and Right hides no other rule.
check_line(Name, Right, Source) :-
    (   sub_atom(Name, _, _, _, '/')
    ->  cogent_reject(Source, "the name <~w> holds a /", [Name])
    ;   append(_, [':', ':', '='|_], Right)
    ->  cogent_reject(Source, "a second ::=; give each rule its line", [])
    ;   true
    ).

%! alternatives(+Symbols, +Line, +Name)// is det: a rule for each stretch between bars.
alternatives(Symbols, Line, Name) -->
    (   { append(First, ['|'|Rest], Symbols) }
    ->  alternatives(First, Line, Name),
        alternatives(Rest, Line, Name)
    ;   { maplist(body_symbol, Symbols, Body) },
        [rule(Line, Name, Body)]
    ).

%! body_symbol(+Written, -Symbol) is det: what Written means in a rule.
body_symbol(name(Name), nonterminal(Name)) :- !.
body_symbol(quoted(Character), terminal(Character)) :- !.
body_symbol(Character, terminal(Character)).

%! numbered(+Rules, +First, -Pairs) is det: each rule as Name-(Number-Body).
numbered([], _, []).
numbered([rule(_, Name, Body)|Rules], Number, [Name-(Number-Body)|Pairs]) :-
    Next is Number + 1,
    numbered(Rules, Next, Pairs).

%! check_defined(+Found, +Rules) is det: every nonterminal in use has a rule.
check_defined(Found, Rules) :-
    (   member(rule(Line, _, Body), Found),
        member(nonterminal(Name), Body),
        \+ get_assoc(Name, Rules, _)
    ->  cogent_reject(line(Line), "<~w> has no rule", [Name])
    ;   true
    ).

%! check_productive(+Rules, +Productive) is det: every nonterminal derives some word.
check_productive([], _).
check_productive([First|Others], Productive) :-
    (   member(rule(_, Name, Body), [First|Others]),
        \+ ( member(nonterminal(Used), Body), \+ memberchk(Used, Productive) )
    ->  exclude(defines(Name), [First|Others], Left),
        check_productive(Left, [Name|Productive])
    ;   First = rule(Line, Name, _),
        cogent_reject(line(Line), "<~w> derives no word", [Name])
    ).

%! defines(+Name, +Rule) is semidet: Rule is one of Name's.
defines(Name, rule(_, Name, _)).

%! cogent_read_pattern(+Text, +Rules, +Terminals, -Tokens) is det: characters and numbered holes.
cogent_read_pattern(Text, Rules, Terminals, Tokens) :-
    characters(Text, Characters),
    symbols(Characters, pattern, Spaced),
    exclude(ignored(Terminals), Spaced, Symbols),
    maplist(pattern_token(Rules), Symbols, Tokens),
    exclude(atom, Tokens, Holes),
    number_holes(Holes).

%! pattern_token(+Rules, +Symbol, -Token) is det: a hole with no number has a variable for it.
pattern_token(Rules, name(Written), hole(Name, Number)) :-
    !,
    atom_chars(Written, Characters),
    (   append(Before, ['/'|After], Characters)
    ->  (   trimmed(Before, Name), trimmed(After, Digits), atom_number(Digits, Number),
            integer(Number), between(1, 999, Number)
        ->  true
        ;   cogent_reject(pattern, "<~w> needs a name, then a number from 1 to 999", [Written])
        )
    ;   Name = Written
    ),
    ( get_assoc(Name, Rules, _) -> true ; cogent_reject(pattern, "<~w> has no rule", [Name]) ).
pattern_token(_, quoted(Character), Character) :- !.
pattern_token(_, Character, Character).

%! number_holes(?Holes) is det: numbers bare holes from the left, or checks the numbers given.
number_holes(Holes) :-
    term_variables(Holes, Missing),
    length(Holes, Count),
    (   Missing = [_|_]
    ->  (   numlist(1, Count, Missing)
        ->  true
        ;   cogent_reject(pattern, "number all the holes or none", [])
        )
    ;   member(hole(Name, Number), Holes), member(hole(Other, Number), Holes), Name \== Other
    ->  cogent_reject(pattern, "hole ~d is both <~w> and <~w>", [Number, Name, Other])
    ;   true
    ).
