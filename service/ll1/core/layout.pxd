cimport cython

cdef int NONTERMINAL, END, OMITTED, SKIPPED


@cython.locals(
    starts="int[::1]", steps="int[::1]", nodes="int[::1]", parents="int[::1]", firsts="int[::1]", afters="int[::1]",
    stack="int[::1]", room=Py_ssize_t, index=Py_ssize_t, height=Py_ssize_t, used=Py_ssize_t, spans=Py_ssize_t,
    leaves=int, size=int, leaf=int, parent=int, at=int, step=int, production=int, fate=int,
)
cpdef tuple lay_out(int[::1] parse, bodies, int[::1] shown, int[::1] codes, int[::1] fates, bint with_spans)


@cython.locals(children="int[::1]", moved="int[::1]", size=int, index=Py_ssize_t, parent=int, spans=Py_ssize_t)
cpdef tuple collapse(int[::1] nodes, int[::1] parents, int[::1] firsts, int[::1] afters, int[::1] labelled)
