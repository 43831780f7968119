cimport cython

cdef int CLOSE, LINK, NO_PULL, OPEN, PLAIN


@cython.final
cdef class Splice:
    cdef int[::1] items, links, anchors, pulls
    cdef int size, last, top

    @cython.locals(new=int)
    cdef inline int insert(self, int anchor, int item) except -1

    cdef inline void push(self, int anchor, int pull) except *

    @cython.locals(ordered="int[::1]", count=int, at=int)
    cdef in_order(self)


@cython.locals(splice=Splice, index=Py_ssize_t, production=int)
cpdef left_parse_of(int[::1] reductions, int[::1] arities)


@cython.locals(
    starts="int[::1]", items="int[::1]", splice=Splice,
    index=Py_ssize_t, production=int, role=int, anchor=int, at=int,
)
cpdef regroup(int[::1] parse, scripts, int[::1] roles, int[::1] lefts, int[::1] rights)


@cython.locals(
    starts="int[::1]", items="int[::1]", outcomes="int[::1]", answers="int[::1]", written="int[::1]",
    waiting=Py_ssize_t, size=Py_ssize_t, index=Py_ssize_t, outcome=int, at=int,
)
cpdef unfactor(int[::1] parse, scripts, int[::1] firsts, int[::1] asks, int[::1] tells)
