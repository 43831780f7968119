cimport cython

ctypedef unsigned char[::1] Out
ctypedef const unsigned char[::1] Bytes

cdef Py_ssize_t SPARE
cdef unsigned char QUOTE, BACKSLASH, COMMA, CLOSE_LIST, CLOSE_OBJECT
cdef Bytes START, END, LINE, COLUMN, CHILDREN, PARENT, NO_PARENT, HEX_DIGITS, ESCAPES


@cython.final
cdef class JSONWriter:
    cdef int[::1] nodes, parents, firsts, afters, codes, starts, ends, text_starts, text_ends
    cdef int[::1] inner_starts, leaf_starts, line_starts, path
    cdef Bytes inner_bytes, leaf_bytes
    cdef str text
    cdef Out out
    cdef Py_ssize_t line, depth, index
    cdef bint flat

    @cython.locals(out=Out, at=Py_ssize_t, count=Py_ssize_t, index=Py_ssize_t, needed=Py_ssize_t)
    cpdef bytes chunk(self)

    @cython.locals(code=int, characters=Py_ssize_t)
    cdef inline Py_ssize_t _most_bytes(self, int node) except -1

    @cython.locals(production=int, first=int, after=int, end=int)
    cdef inline Py_ssize_t _inner(self, Out out, Py_ssize_t at, Py_ssize_t index) except -1

    @cython.locals(leaf=int, code=int)
    cdef inline Py_ssize_t _leaf(self, Out out, Py_ssize_t at, Py_ssize_t index) except -1

    cdef inline Py_ssize_t _place(self, Out out, Py_ssize_t at, int start, int end) except -1

    cdef inline Py_ssize_t _close(self, Out out, Py_ssize_t at, Py_ssize_t index) except -1


@cython.locals(index=Py_ssize_t)
cdef Py_ssize_t _copy(Out out, Py_ssize_t at, Bytes source, Py_ssize_t first, Py_ssize_t last) except -1

cdef Py_ssize_t _word(Out out, Py_ssize_t at, Bytes word) except -1

@cython.locals(end=Py_ssize_t, power="unsigned long long", index=Py_ssize_t)
cdef Py_ssize_t _number(Out out, Py_ssize_t at, unsigned int number) except -1

@cython.locals(index=Py_ssize_t, code=int, tails=int, tail=int)
cdef Py_ssize_t _string(Out out, Py_ssize_t at, str text, Py_ssize_t first, Py_ssize_t last) except -1
