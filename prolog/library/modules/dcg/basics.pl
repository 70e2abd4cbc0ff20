% Small grammars on lists of codes, with the interface of SWI-Prolog's library(dcg/basics).
:- module(dcg_basics,
          [ blank//0, blanks//0, white//0, whites//0, nonblanks//1, digit//1, digits//1,
            integer//1, string//1, string_without//2, eos//0, remainder//1 ]).

%! blank// is semidet: a space, a tab or a line end.
blank --> [Code], { is_blank(Code) }.

%! is_blank(+Code) is semidet: Code is ASCII layout.
is_blank(Code) :- ( Code =:= 32 -> true ; between(9, 13, Code) ).

%! blanks// is det: as many blanks as there are.
blanks --> ( blank -> blanks ; [] ).

%! white// is semidet: a space or a tab.
white --> [Code], { memberchk(Code, [32, 9]) }.

%! whites// is det: as many spaces and tabs as there are.
whites --> ( white -> whites ; [] ).

%! nonblanks(-Codes)// is det: everything up to the next blank.
nonblanks([Code|Codes]) --> [Code], { \+ is_blank(Code) }, !, nonblanks(Codes).
nonblanks([]) --> [].

%! digit(?Code)// is semidet: a decimal digit.
digit(Code) --> [Code], { between(0'0, 0'9, Code) }.

%! digits(?Codes)// is det: as many digits as there are.
digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%! integer(?Value)// is semidet: reads or writes an integer, with an optional sign.
integer(Value, List, Rest) :-
    integer(Value), var(List), !, number_codes(Value, Codes), append(Codes, Rest, List).
integer(Value) -->
    sign(Sign), digits([First|Others]),
    { number_codes(Size, [First|Others]), Value is Sign * Size }.

%! sign(-Sign)// is det: -1 after a minus, and 1 otherwise.
sign(Sign) --> ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ).

%! string(-Codes)// is nondet: any codes, the fewest first.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Ends, -Codes)// is det: everything up to one of the codes of Ends.
string_without(Ends, Codes) -->
    { string(Ends) -> atom_codes(Ends, EndCodes) ; EndCodes = Ends },
    up_to(EndCodes, Codes).

%! up_to(+Ends, -Codes)// is det: the same, for a list of codes.
up_to(Ends, [Code|Codes]) --> [Code], { \+ memberchk(Code, Ends) }, !, up_to(Ends, Codes).
up_to(_, []) --> [].

%! eos// is semidet: the end of the input.
eos([], []).

%! remainder(-Rest)// is det: all the input that is left.
remainder(Rest, Rest, []).
