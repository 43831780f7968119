"""A class of rules."""


class Rules:
    tokens = ("NUMBER", "PLUS")
    t_NUMBER = "[0-9]+"
    t_PLUS = r"\+"
    t_ignore = " "
