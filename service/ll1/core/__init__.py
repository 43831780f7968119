"""The hot loops, over arrays of integers. They know nothing of grammars.

Each module that has a `.pxd` beside it is plain Python, which Cython compiles with the types given there and with
bounds checks on. Where that could not be done, the same code runs as it is.
"""
