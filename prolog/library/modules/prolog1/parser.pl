% The syntax of Prolog I, from tokens to jobs and terms. A literal is +(Term) or -(Term), as
% programs see it. A fault throws prolog1_syntax(Line, Message).
:- module(prolog1_parser, [parse_job/2, parse_term/2]).

:- use_module(library(prolog1/terms)).

%! parse_job(+Tokens, -Job) is det: Job is command(Literals), clause(Head, Body) or rule(Left, Right).
parse_job(Tokens, Job) :- job(Job, _Variables, Tokens, []).

%! parse_term(+Tokens, -Term) is det: the term that Tokens spell before their full stop.
parse_term(Tokens, Term) :-
    expression(0, Term, _Variables, Tokens, Rest),
    expect(end('.'), '`.`', Rest, []).

%! job(-Job, ?Variables)// is det: one job; Variables is an open list of Name-Variable.
job(rule([nonterminal(Head)|Context], Right), Variables) -->
    [unit(:)-_], !,
    predicate(Head, Variables),
    terminals(Context, Variables),
    expect(unit(=), '`==`'), expect(unit(=), '`==`'),
    right_side(Right, Variables),
    expect(end('.'), '`:`, `#`, a literal or `.`').
job(Job, Variables) -->
    next(_-Line),
    literals(Literals, Variables),
    (   { Literals = [Head|Body] }
    ->  (   [end(!)-_]
        ->  { Job = command(Literals) }
        ;   expect(end('.'), 'a literal, `.` or `!`'),
            { arg(1, Head, Predicate), nonvar(Predicate) -> Job = clause(Head, Body)
            ; throw(prolog1_syntax(Line, 'the head of a clause cannot be a variable'))
            }
        )
    ;   unexpected('`+`, `-`, `:` or `*`')
    ).

%! literals(-Literals, ?Variables)// is det: as many literals as there are.
literals([Literal|Literals], Variables) --> literal(Literal, Variables), !, literals(Literals, Variables).
literals([], _) --> [].

%! literal(-Literal, ?Variables)// is semidet: a sign, then a predicate or a variable.
literal(Literal, Variables) -->
    [unit(Sign)-_], { memberchk(Sign, [+, -]) },
    symbol(Term, Variables),
    { Literal =.. [Sign, Term] }.

%! terminals(-Terminals, ?Variables)// is det: the terminals that follow the head of a rule.
terminals([Terminal|Terminals], Variables) -->
    [unit(#)-_], !, symbol(Terminal, Variables), terminals(Terminals, Variables).
terminals([], _) --> [].

%! right_side(-Items, ?Variables)// is det: terminals, non-terminals and conditions.
right_side([terminal(Term)|Items], Variables) -->
    [unit(#)-_], !, symbol(Term, Variables), right_side(Items, Variables).
right_side([nonterminal(Term)|Items], Variables) -->
    [unit(:)-_], !, predicate(Term, Variables), right_side(Items, Variables).
right_side([condition(Literal)|Items], Variables) -->
    literal(Literal, Variables), !,
    (   [unit(#)-Line]
    ->  { throw(prolog1_syntax(Line, 'a terminal cannot follow a condition')) }
    ;   right_side(Items, Variables)
    ).
right_side([], _) --> [].

%! symbol(-Term, ?Variables)// is det: a variable or a predicate.
symbol(Term, Variables) --> [variable(Name)-_], !, { memberchk(Name-Term, Variables) }.
symbol(Term, Variables) --> predicate(Term, Variables).

%! predicate(-Term, ?Variables)// is det: a unit, with or without arguments.
predicate(Term, Variables) -->
    ( [unit(Name)-_] -> [] ; unexpected('a name') ),
    ( ['('-_] -> arguments(Arguments, Variables) ; { Arguments = [] } ),
    { term_parts(Term, Name, Arguments) }.

%! arguments(-Terms, ?Variables)// is det: terms between commas, and the closing parenthesis.
arguments([Term|Terms], Variables) -->
    expression(0, Term, Variables),
    (   [','-_]
    ->  arguments(Terms, Variables)
    ;   expect(')', '`,`, `)` or an operator declared by AJOP'), { Terms = [] }
    ).

%! expression(+Least, -Term, ?Variables)// is det: a term whose operators have priority Least or more.
expression(Least, Term, Variables) --> operand(Left, Variables), operations(Least, Left, Term, Variables).

%! operand(-Term, ?Variables)// is det: what an expression starts with.
operand(Term, Variables) --> ['('-_], !, expression(0, Term, Variables), expect(')', '`)`').
operand(Characters, _) --> [string(Text)-_], !, { name_characters(Text, Characters) }.
operand(Term, Variables) -->
    [unit(Name)-_], { unit_operator(Name, prefix, _, [Least]) },
    next(Next-_), { Next \== '(', starts_operand(Next) }, !,
    expression(Least, Operand, Variables),
    { term_parts(Term, Name, [Operand]) }.
operand(Term, Variables) --> next(Next-_), { starts_operand(Next) }, !, symbol(Term, Variables).
operand(_, _) --> unexpected('a term').

%! starts_operand(+Token) is semidet: a term may start with Token.
starts_operand(Token) :- memberchk(Token, [unit(_), variable(_), string(_), '(']).

%! operations(+Least, +Left, -Term, ?Variables)// is det: applies the operators that follow Left.
operations(Least, Left, Term, Variables) -->
    [unit(Name)-_], { unit_operator(Name, infix, Priority, [_, RightLeast]), Priority >= Least },
    next(Next-_), { starts_operand(Next) }, !,
    expression(RightLeast, Right, Variables),
    { term_parts(Operation, Name, [Left, Right]) },
    operations(Least, Operation, Term, Variables).
operations(Least, Left, Term, Variables) -->
    [unit(Name)-_], { unit_operator(Name, postfix, Priority, _), Priority >= Least }, !,
    { term_parts(Operation, Name, [Left]) },
    operations(Least, Operation, Term, Variables).
operations(_, Term, Term, _) --> [].

%! next(?Token)// is semidet: the next token, which stays unread.
next(Token), [Token] --> [Token].

%! expect(+Token, +Description)// is det: reads Token, or throws.
expect(Token, Description) --> ( [Token-_] -> [] ; unexpected(Description) ).

%! unexpected(+Description)// is erroneous: throws an error about the next token.
unexpected(Description) -->
    [Token-Line],
    { describe(Token, Found),
      format(atom(Message), 'expected ~w, found ~w', [Description, Found]),
      throw(prolog1_syntax(Line, Message)) }.

%! describe(+Token, -Text) is det: Token as a message names it.
describe(end_of_file, 'the end of the input') :- !.
describe(unclosed_string, 'a string with no closing quote') :- !.
describe(string(_), 'a string') :- !.
describe(variable(Name), Text) :- !, format(atom(Text), '`*~w`', [Name]).
describe(Token, Text) :- ( Token =.. [_, Name] -> true ; Name = Token ), format(atom(Text), '`~w`', [Name]).
