% Small grammars on lists of codes, with the interface of SWI-Prolog's library(dcg/basics).
:- module(dcg_basics,
          [ blank//0, blanks//0, white//0, whites//0, nonblank//1, nonblanks//1, blanks_to_nl//0,
            alpha_to_lower//1, csym//1, csymf//1, digit//1, digits//1, integer//1, number//1,
            float//1, atom//1, string//1, string_without//2, eol//0, eos//0, remainder//1 ]).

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

%! blanks_to_nl// is semidet: spaces and tabs, then the end of the line.
blanks_to_nl --> whites, eol.

%! nonblank(-Code)// is semidet: anything but a blank.
nonblank(Code) --> [Code], { \+ is_blank(Code) }.

%! nonblanks(-Codes)// is det: everything up to the next blank.
nonblanks([Code|Codes]) --> nonblank(Code), !, nonblanks(Codes).
nonblanks([]) --> [].

%! alpha_to_lower(?Lower)// is semidet: a letter, which in small is Lower.
alpha_to_lower(Lower) -->
    [Code], { code_type(Code, alpha), ( code_type(Code, upper(Small)) -> true ; Small = Code ) },
    { Lower = Small }.

%! csym(?Code)// is semidet: a letter, a digit or an underscore.
csym(Code) --> [Code], { code_type(Code, csym) }.

%! csymf(?Code)// is semidet: a letter or an underscore.
csymf(Code) --> [Code], { code_type(Code, csymf) }.

%! digit(?Code)// is semidet: a decimal digit.
digit(Code) --> [Code], { between(0'0, 0'9, Code) }.

%! digits(?Codes)// is det: as many digits as there are.
digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%! integer(?Value)// is semidet: reads or writes an integer, with an optional sign.
integer(Value) --> { integer(Value) }, unbound_input, !, atom(Value).
integer(Value) --> signed_digits(Codes), { number_codes(Value, Codes) }.

%! number(?Value)// is semidet: reads or writes an integer or a float.
number(Value) --> { number(Value) }, unbound_input, !, atom(Value).
number(Value) -->
    signed_digits(Whole),
    ( ".", digits([First|Others]) -> { Fraction = [0'., First|Others] } ; { Fraction = [] } ),
    ( ( "e" ; "E" ), signed_digits(Power) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { append([Whole, Fraction, Exponent], Codes), number_codes(Value, Codes) }.

%! float(?Value)// is semidet: reads a number as a float, or writes a float.
float(Value) --> { float(Value) }, unbound_input, !, atom(Value).
float(Value) --> number(Number), { Value is float(Number) }.

%! signed_digits(-Codes)// is semidet: an optional sign, and at least one digit.
signed_digits(Codes) -->
    ( "-" -> { Codes = [0'-|Digits] } ; "+" -> { Codes = Digits } ; { Codes = Digits } ),
    digits(Digits), { Digits \== [] }.

%! unbound_input// is semidet: the grammar is writing rather than reading.
unbound_input(List, List) :- var(List).

%! atom(+Atomic)// is semidet: the codes of Atomic.
atom(Atomic, List, Rest) :- atom_codes(Atomic, Codes), append(Codes, Rest, List).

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

%! eol// is semidet: the end of a line, or of the input.
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

%! eos// is semidet: the end of the input.
eos([], []).

%! remainder(-Rest)// is det: all the input that is left.
remainder(Rest, Rest, []).
