// The CoreASM language. It has no separators, so where two readings are possible the longer one
// holds, as in CoreASM. Every choice here is decided by the next token (see GreedyPredictor), and
// operator precedence is applied when the syntax tree is built.
grammar Casm;

declaration
  : ('CoreASM' | 'CoreModule') ID                                   # heading
  | 'use' ID                                                        # use
  | 'include' STRING                                                # include
  | 'init' ID                                                       # init
  | 'option' ID ('.' ID)* term?                                     # option
  | 'check'? property='property' term                               # option
  | 'nosignature'                                                   # noSignature
  | kind=('enum' | 'universe') ID ('=' '{' names? '}')?             # domain
  | 'function' (derived | stored)                                   # function
  | derived                                                         # bareDerived
  | 'rule' ID parameters? '=' statement                             # ruleDefinition
  ;

derived    : 'derived' ID parameters? '=' term ;
stored     : kind=('controlled' | 'static' | 'monitored')? ID ':' (domain+=type ('*' domain+=type)*)?
             '->' range=type (('initially' | lazy='initialized' 'by') term)? ;
type       : ID | bracketed ;
parameters : '(' names? ')' ;
names      : ID (',' ID)* ;

statement
  : 'skip'                                                          # skip
  | (location ((':=' value=term) | ('<-' callee=location))?)        # updateOrCall
  | 'call' location                                                 # callValue
  | ('par' statement* 'endpar' | '{' statement* '}')                # parallel
  | ( 'seq' statement (('next' statement)+ 'endseq'? | statement* 'endseq')
    | 'seqblock' statement* 'endseqblock'
    | '[' statement* ']')                                           # sequence
  | ( steps='step' statement 'then'? statement
    | steps='stepwise' '{' statement+ '}')                          # sequence
  | 'if' term 'then' statement ('else' statement)? 'endif'?         # if
  | 'let' (bindings | '{' bindings '}' | inOrder='[' bindings ']')
    'in' statement                                                  # let
  | keyword='choose' iteration 'endchoose'?                         # over
  | keyword='forall' iteration 'endforall'?                         # over
  | keyword='foreach' iteration 'endforeach'?                       # over
  | 'case' term 'of' (term ':' statement)+ 'endcase'                # case
  | ('while' term 'do'? | 'iterate') statement                      # loop
  | 'local' localName (',' localName)* 'in' statement               # local
  | ('import' names | 'extend' universe=ID 'with' names) 'do' statement # fresh
  | 'print' term (target=('to' | 'into' | '>>') term)?              # print
  | 'debuginfo' ID term                                             # debug
  | verb='add' term 'to' term                                       # command
  | verb=('remove' | 'dequeue' | 'pop') term 'from' term            # command
  | verb=('enqueue' | 'push') term 'into' term                      # command
  | 'shift' verb=('left' | 'right') term 'into' term                # command
  | verb=('abstract' | 'suspend' | 'resume' | 'terminate') term     # command
  | verb='shutdown'                                                 # command
  ;

bindings   : binding (',' binding)* ;
binding    : ID ('=' term | '<-' location) ;
localName  : ID (':=' term)? ;
iteration  : generators ('with' term)? 'do' statement ('ifnone' statement)? ;
generators : generator (',' generator)* ;
generator  : ID 'in' term ;

term       : operand (operators+=operator operand)* ('?' term ':' term)? ;
operator   : '^' | '*' | '/' | 'div' | '%' | '+' | '-' | 'subset' | 'intersect' | 'union' | 'diff'
           | '<' | '<=' | '>' | '>=' | '=' | '!=' | 'not'? 'memberof' | 'notmemberof'
           | 'and' | 'implies' | 'or' | 'xor' | 'U' | 'V' ;

operand
  : prefix=('not' | '-') operand                                    # prefixed
  | temporal=('G' | 'F' | 'X') operand                              # prefixed
  | value=(NUMBER | STRING | 'true' | 'false' | 'undef' | 'self')   # constant
  | location                                                        # named
  | ('@' | 'ruleelement') ID                                        # quoted
  | '|' term '|'                                                    # size
  | bracketed                                                       # listOrRange
  | '{' ('->' | items)? '}'                                         # setOrMap
  | '<<' items? '>>'                                                # bag
  | 'if' term 'then' term 'else' term                               # conditional
  | 'pick' generator ('with' term)?                                 # pick
  | quantifier='exists' generators 'with' term                      # quantified
  | quantifier='forall' generators 'holds' term                     # quantified
  | 'return' term 'in' statement                                    # return
  ;

location   : (ID | '(' term ')') arguments* ;
arguments  : '(' (term (',' term)*)? ')' ;
bracketed  : '[' (items ('..' end=term (('step' | ':') step=term)?)?)? ']' ;
items      : item ((',' item)+ | '|' generators ('with' guard=term)?)? ;
item       : term (link=('->' | 'is') term)? ;

NUMBER        : [0-9]+ ('.' [0-9]+)? ;
STRING        : '"' (~["\\] | '\\' .)* '"' ;
ID            : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* ;
LINE_COMMENT  : '//' ~[\n]* -> channel(HIDDEN) ;
BLOCK_COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE         : [\p{White_Space}\uFEFF]+ -> skip ;

// These exist to be reported.
OPEN_COMMENT  : '/*' ;
STRAY         : . ;
