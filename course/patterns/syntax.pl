% The grammar of APS with holes, from tokens to the trees of tree.cpp.
%
% A token is word(Atom), number(Integer), hole(Name, Value), holes(Name, Values) or a punctuation
% atom. The tokens of one named hole share their variable. The host defines command_keyword/1.

%! pattern(+Tokens, -Pattern) is semidet: reads one tree, or a run of commands.
pattern(Tokens, tree(Tree)) :- phrase(expression(Tree), Tokens), !.
pattern(Tokens, tree(Tree)) :- phrase(block(Tree), Tokens), !.
pattern(Tokens, tree(Tree)) :- phrase(type(Tree), Tokens), !.
pattern(Tokens, run(Commands)) :- phrase(separated(command, ';', Commands), Tokens), !.

%! hole(-Hole)// is semidet: a hole for one tree.
hole(hole(Value)) --> [hole(_, Value)].

%! item(+Sort, -Item)// is semidet: an element of a sequence, or a hole for several.
item(_, holes(Values)) --> [holes(_, Values)], !.
item(Sort, Item) --> call(Sort, Item), !.

%! separated(+Sort, +Separator, -Items)// is semidet: one item or more.
separated(Sort, Separator, [Item|Items]) -->
    item(Sort, Item),
    ( [Separator] -> separated(Sort, Separator, Items) ; { Items = [] } ).

%! arguments(-Items)// is semidet: one expression or more.
arguments([Item|Items]) --> item(expression, Item), ( arguments(Items) -> [] ; { Items = [] } ).

%! identifier(-Tree)// is semidet: a name.
identifier(Hole) --> hole(Hole), !.
identifier(id(Name)) --> [word(Name)], { \+ reserved(Name), \+ operands(Name, _) }.

%! reserved(+Word) is semidet: the word belongs to a command or a type.
reserved(Word) :- command_keyword(Word), !.
reserved(Word) :- memberchk(Word, ['REC', int, bool, void, vec]).

%! operands(+Keyword, -Count) is semidet: in both editions, this form has so many operands.
operands(Keyword, Count) :- memberchk(Keyword-Count, [if-3, and-2, or-2, alloc-1, len-1, nth-2]).

%! expression(-Tree)// is semidet: an expression.
expression(Name) --> identifier(Name), !.
expression(num(Value)) --> [number(Value)], !.
expression(abs(Parameters, Body)) --> parameters(Parameters), !, expression(Body).
expression(app(id(Keyword), Operands)) -->
    ['(', word(Keyword)], { operands(Keyword, Count) }, !, arguments(Operands), [')'],
    { memberchk(holes(_), Operands) -> true ; length(Operands, Count) }.
expression(app(Head, Arguments)) --> ['('], expression(Head), arguments(Arguments), [')'].

%! parameters(-Items)// is semidet: the parameters, in their brackets.
parameters(Items) --> ['['], separated(parameter, ',', Items), [']'].

%! parameter(-Tree)// is nondet: a parameter.
parameter(vararg(Name, Type)) --> [word(var)], identifier(Name), [':'], type(Type).
parameter(arg(Name, Type)) --> identifier(Name), [':'], type(Type).
parameter(Hole) --> hole(Hole).

%! type(-Tree)// is semidet: a type.
type(Hole) --> hole(Hole), !.
type(base(Name)) --> [word(Name)], !, { memberchk(Name, [int, bool, void]) }.
type(vec(Element)) --> ['(', word(vec)], !, type(Element), [')'].
type(arrow(Parameters, Result)) -->
    ['('], separated(type, '*', Parameters), ['->'], type(Result), [')'].

%! block(-Tree)// is semidet: a block.
block(Hole) --> hole(Hole), !.
block(block(Commands)) --> ['['], separated(command, ';', Commands), [']'].

%! recursion(-Flag)// is det: an optional REC.
recursion(rec) --> [word('REC')], !.
recursion(plain) --> [].

%! command(-Tree)// is nondet: a declaration or a statement.
command(Hole) --> hole(Hole).
command(const(Name, Type, Value)) -->
    [word('CONST')], identifier(Name), type(Type), expression(Value).
command(var(Name, Type)) --> [word('VAR')], identifier(Name), type(Type).
command(fun(Flag, Name, Type, Parameters, Body)) -->
    [word('FUN')], recursion(Flag), identifier(Name), type(Type), parameters(Parameters),
    ( expression(Body) -> [] ; block(Body) ).
command(proc(Flag, Name, Parameters, Body)) -->
    [word('PROC')], recursion(Flag), identifier(Name), parameters(Parameters), block(Body).
command(echo(Value)) --> [word('ECHO')], expression(Value).
command(set(Target, Value)) --> [word('SET')], expression(Target), expression(Value).
command(ifte(Condition, Consequent, Alternative)) -->
    [word('IF')], expression(Condition), block(Consequent), block(Alternative).
command(while(Condition, Body)) --> [word('WHILE')], expression(Condition), block(Body).
command(call(Name, Arguments)) --> [word('CALL')], identifier(Name), arguments(Arguments).
command(return(Value)) --> [word('RETURN')], expression(Value).
