"""The parser of an ordinary PLY project, which knows nothing of ll1."""

import operator

import calclex
from ply import yacc

tokens = calclex.tokens
precedence = [("left", "+", "-"), ("left", "*"), ("right", "SIGN")]

OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def p_operation(p):
    """expr : expr '+' expr
    | expr '-' expr
    | expr '*' expr"""
    p[0] = OPERATORS[p[2]](p[1], p[3])


def p_sign(p):
    "expr : '-' expr %prec SIGN"
    p[0] = -p[2]


def p_brackets(p):
    "expr : '(' expr ')'"
    p[0] = p[2]


def p_number(p):
    "expr : NUMBER"
    p[0] = p[1]


def p_error(token):
    raise SyntaxError(f"unexpected {token.value if token else 'end of input'}")


parser = yacc.yacc()

if __name__ == "__main__":
    print(parser.parse(input("> "), lexer=calclex.lexer))
